<script setup lang="ts">
import { useBloc, useBlocState, useCreateBloc } from 'blocwork/vue';
import { onMounted, ref, useTemplateRef, watch } from 'vue';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { SearchBloc } from '../shared/bloc/search-bloc';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import type { Place } from '../shared/data/models';
import { WeatherRepository } from '../shared/data/weather-repository';
import { searchStatusOf } from '../shared/view/labels';

const search = useCreateBloc((read) => new SearchBloc(read(WeatherRepository)));
const weather = useBloc(WeatherCubit);
const route = useBloc(RouteCubit);
const state = useBlocState(search);
const text = ref('');
const input = useTemplateRef<HTMLInputElement>('input');

watch(text, (query) => search.add({ type: 'typed', query }));
onMounted(() => input.value?.focus());

function choose(where: Place | string): void {
  void weather.fetchWeather(where);
  route.open('weather');
}
</script>

<template>
  <section class="card stack">
    <h1>Search</h1>
    <form class="row" role="search" @submit.prevent="choose(text)">
      <input
        ref="input"
        v-model="text"
        required
        class="grow"
        aria-label="City"
        placeholder="City"
        autocomplete="off"
      />
      <button class="primary">Show</button>
    </form>
    <p class="soft" role="status">{{ searchStatusOf(state) }}</p>
    <ul class="places plain">
      <li v-for="place in state.places" :key="place.id">
        <button @click="choose(place)">
          {{ place.name }} <span class="soft">{{ place.area }}</span>
        </button>
      </li>
    </ul>
  </section>
</template>
