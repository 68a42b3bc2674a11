<script>
  import { provideBloc } from 'blocwork/svelte';
  import { Count } from '../blocs/counted.js';
  import { CounterCubit } from '../blocs/counter-cubit.js';
  import ScaledPanel from './ScaledPanel.svelte';

  provideBloc(Count, () => new CounterCubit(0));
</script>

<ScaledPanel />
