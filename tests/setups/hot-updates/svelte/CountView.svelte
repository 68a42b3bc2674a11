<script>
  import { blocState, createBloc, getBloc } from 'blocwork/svelte';
  import { Count } from '../blocs/counted.js';
  import { LocalCubit } from '../blocs/local-cubit.js';
  import { ScaledCubit } from '../blocs/scaled-cubit.js';

  const counter = getBloc(Count);
  const own = createBloc(() => new LocalCubit(0));
  const count = blocState(Count);
  const scaled = blocState(ScaledCubit);
  const local = blocState(own);
  const step = () => (counter.step(), own.step());
</script>

<button onclick={step}>count {count.current} scaled {scaled.current} local {$local}</button>
