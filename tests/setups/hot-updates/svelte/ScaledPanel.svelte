<script>
  import { provideBloc } from 'blocwork/svelte';
  import { Count } from '../blocs/counted.js';
  import { ScaledCubit } from '../blocs/scaled-cubit.js';
  import CountView from './CountView.svelte';

  provideBloc(ScaledCubit, (read) => new ScaledCubit(read(Count)));
</script>

<CountView />
