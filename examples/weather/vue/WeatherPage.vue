<script setup lang="ts">
import { useBloc, useBlocState } from 'blocwork/vue';
import { onUnmounted } from 'vue';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { forecastOf } from '../shared/view/labels';
import { onPullDown } from '../shared/view/pull-to-refresh';

const weather = useBloc(WeatherCubit);
const forecast = useBlocState(WeatherCubit, forecastOf);
onUnmounted(onPullDown(() => void weather.refresh()));
</script>

<template>
  <section class="forecast stack center" aria-live="polite">
    <h1>{{ forecast.title }}</h1>
    <template v-if="forecast.now">
      <p class="soft">{{ forecast.now.area }}</p>
      <p class="condition">{{ forecast.now.condition }}</p>
      <p class="huge">{{ forecast.now.temperature }}</p>
      <p class="soft">{{ forecast.now.updated }}</p>
      <button @click="weather.refresh()">Refresh</button>
    </template>
    <p v-if="forecast.problem" class="card error" role="alert">{{ forecast.problem }}</p>
    <a v-if="forecast.canSearch" class="button primary" href="#/search">Find a city</a>
  </section>
</template>
