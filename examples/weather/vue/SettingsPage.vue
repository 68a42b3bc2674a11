<script setup lang="ts">
import { useBloc, useBlocState } from 'blocwork/vue';
import { WeatherCubit } from '../shared/bloc/weather-cubit';

const weather = useBloc(WeatherCubit);
const units = useBlocState(WeatherCubit, (state) => state.units);
</script>

<template>
  <section class="card stack">
    <h1>Settings</h1>
    <label class="row">
      <input
        type="checkbox"
        role="switch"
        :checked="units === 'fahrenheit'"
        @change="weather.toggleUnits()"
      />
      Show temperatures in °F
    </label>
  </section>
</template>
