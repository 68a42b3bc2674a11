<!-- For tests: the weather page over a given Cubit. -->
<script lang="ts">
  import { provideBloc } from 'blocwork/svelte';
  import { untrack } from 'svelte';
  import { WeatherCubit } from '../shared/bloc/weather-cubit';
  import WeatherPage from './WeatherPage.svelte';

  const { value }: { value: WeatherCubit } = $props();
  provideBloc(WeatherCubit, { value: untrack(() => value) });
</script>

<WeatherPage />
