<script>
  import { blocState, getBloc, getFamily, provideBloc } from 'blocwork/svelte';
  import { onDestroy } from 'svelte';
  import { browser } from '$app/environment';
  import { resolve } from '$app/paths';
  import { BasketCubit, Lines, LookCubit, SessionCubit } from '../shop.js';

  const { data } = $props();
  provideBloc(BasketCubit, (read) => new BasketCubit({ user: read(SessionCubit).state, items: 0 }));
  provideBloc(LookCubit, () => new LookCubit());
  const [baskets, looks] = [getBloc(BasketCubit), getBloc(LookCubit)];
  const basket = blocState(BasketCubit);
  const look = blocState(LookCubit);
  const line = blocState(getFamily(Lines, () => `Line ${basket.current.items}`));
  onDestroy(() => browser && looks.choose('left behind'));
</script>

<h1>Hello, {data.user}: {basket.current.items} in the basket of {$basket.user}</h1>
<p id="line">{line.current}</p>
<p id="label">{look.current.label}</p>
<img src={look.current.picture} alt="" />
<!-- eslint-disable-next-line svelte/no-at-html-tags -->
<div id="html">{@html $look.html}</div>
<button onclick={() => baskets.add()}>Add</button>
<button onclick={() => looks.choose('fancy')}>Fancy</button>
<a href={resolve('/preview')}>Preview</a>
