<script lang="ts">
  import { blocState, getBloc } from 'blocwork/svelte';
  import { WeatherCubit } from '../shared/bloc/weather-cubit';

  const weather = getBloc(WeatherCubit);
  const units = blocState(WeatherCubit, (state) => state.units);
</script>

<section class="card stack">
  <h1>Settings</h1>
  <label class="row">
    <input
      type="checkbox"
      role="switch"
      checked={$units === 'fahrenheit'}
      onchange={() => weather.toggleUnits()}
    />
    Show temperatures in °F
  </label>
</section>
