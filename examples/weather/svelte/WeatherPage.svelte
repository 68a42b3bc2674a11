<script lang="ts">
  import { blocState, getBloc } from 'blocwork/svelte';
  import { WeatherCubit } from '../shared/bloc/weather-cubit';
  import { forecastOf } from '../shared/view/labels';
  import { onPullDown } from '../shared/view/pull-to-refresh';

  const weather = getBloc(WeatherCubit);
  const forecast = blocState(WeatherCubit, forecastOf);
  const { title, problem, canSearch, now } = $derived(forecast.current);
  $effect(() => onPullDown(() => void weather.refresh()));
</script>

<section class="forecast stack center" aria-live="polite">
  <h1>{title}</h1>
  {#if now}
    <p class="soft">{now.area}</p>
    <p class="condition">{now.condition}</p>
    <p class="huge">{now.temperature}</p>
    <p class="soft">{now.updated}</p>
    <button onclick={() => weather.refresh()}>Refresh</button>
  {/if}
  {#if problem}<p class="card error" role="alert">{problem}</p>{/if}
  {#if canSearch}<a class="button primary" href="#/search">Find a city</a>{/if}
</section>
