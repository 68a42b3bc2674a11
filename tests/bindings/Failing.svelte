<script>
  import { untrack } from 'svelte';

  const { setUp, data } = $props();
  untrack(() => setUp)();
</script>

{data.user.name}
