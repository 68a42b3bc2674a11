<script>
  import { blocState, provideBloc } from 'blocwork/svelte';
  import { LookCubit, SessionCubit } from '../../shop.js';

  provideBloc(LookCubit, () => new LookCubit());
  const user = blocState(SessionCubit);
  const look = blocState(LookCubit);
</script>

<h1>Preview for {user.current}: {look.current.label}</h1>
