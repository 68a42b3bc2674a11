<script>
  import Failing from './Failing.svelte';

  const { setUp, data, onerror } = $props();
</script>

<svelte:boundary {onerror}><Failing {setUp} {data} /></svelte:boundary>
