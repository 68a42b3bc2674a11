<script setup lang="ts">
import { provideBloc, provideRepository, useBlocState } from 'blocwork/vue';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { createRepository, storageKey } from '../shared/data/service';
import { WeatherRepository } from '../shared/data/weather-repository';
import { credit, licence, links, themeOf } from '../shared/view/labels';
import SearchPage from './SearchPage.vue';
import SettingsPage from './SettingsPage.vue';
import WeatherPage from './WeatherPage.vue';

provideRepository(WeatherRepository, createRepository);
provideBloc(RouteCubit, () => new RouteCubit());
provideBloc(WeatherCubit, (read) => new WeatherCubit(read(WeatherRepository), storageKey), {
  onMount: (weather) => weather.refresh(),
});

const current = useBlocState(RouteCubit);
const theme = useBlocState(WeatherCubit, themeOf);
</script>

<template>
  <div class="sky" :data-theme="theme">
    <div class="page">
      <nav class="bar">
        <a href="../../apps/">← Apps</a>
        <a
          v-for="{ route, label } in links"
          :key="route"
          :href="`#/${route}`"
          :aria-current="route === current && 'page'"
          >{{ label }}</a
        >
      </nav>
      <main>
        <SearchPage v-if="current === 'search'" />
        <SettingsPage v-else-if="current === 'settings'" />
        <WeatherPage v-else />
        <p class="credit soft center">
          {{ credit.before }} <a :href="credit.href">{{ credit.name }}</a> (<a :href="licence"
            >CC BY 4.0</a
          >).
        </p>
      </main>
    </div>
  </div>
</template>
