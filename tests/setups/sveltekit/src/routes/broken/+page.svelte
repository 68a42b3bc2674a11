<script>
  import { createBloc } from 'blocwork/svelte';
  import { BasketCubit } from '../../shop.js';

  createBloc(() => new BasketCubit({}));
  throw new Error('This page fails on purpose.');
</script>
