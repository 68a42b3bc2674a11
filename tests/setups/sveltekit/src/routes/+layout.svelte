<script>
  import { provideBloc, provideBlocOverrides, provideRepository } from 'blocwork/svelte';
  import { untrack } from 'svelte';
  import { Lines, linesOf, SessionCubit, Shop } from '../shop.js';

  const { data, children } = $props();
  const shop = new Shop(untrack(() => data.user));
  provideRepository(Shop, () => shop, { lazy: false, dispose: () => shop.dispose() });
  provideBlocOverrides({ observer: shop.observer });
  provideRepository(Lines, (read) => linesOf(read(Shop)));
  provideBloc(SessionCubit, (read) => new SessionCubit(read(Shop).user));
</script>

{@render children()}
