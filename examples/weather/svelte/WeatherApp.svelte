<script lang="ts">
  import { blocState, provideBloc, provideRepository } from 'blocwork/svelte';
  import { RouteCubit } from '../shared/bloc/route-cubit';
  import { WeatherCubit } from '../shared/bloc/weather-cubit';
  import { createRepository, storageKey } from '../shared/data/service';
  import { WeatherRepository } from '../shared/data/weather-repository';
  import { credit, licence, links, themeOf } from '../shared/view/labels';
  import SearchPage from './SearchPage.svelte';
  import SettingsPage from './SettingsPage.svelte';
  import WeatherPage from './WeatherPage.svelte';

  provideRepository(WeatherRepository, createRepository);
  provideBloc(RouteCubit, () => new RouteCubit());
  provideBloc(WeatherCubit, (read) => new WeatherCubit(read(WeatherRepository), storageKey), {
    onMount: (weather) => weather.refresh(),
  });

  const page = blocState(RouteCubit);
  const theme = blocState(WeatherCubit, themeOf);
</script>

<div class="sky" data-theme={theme.current}>
  <div class="page">
    <nav class="bar">
      <a href="../../apps/">← Apps</a>
      {#each links as { route, label } (route)}
        <a href="#/{route}" aria-current={route === page.current && 'page'}>{label}</a>
      {/each}
    </nav>
    <main>
      {#if page.current === 'search'}
        <SearchPage />
      {:else if page.current === 'settings'}
        <SettingsPage />
      {:else}
        <WeatherPage />
      {/if}
      <p class="credit soft center">
        {credit.before} <a href={credit.href}>{credit.name}</a> (<a href={licence}>CC BY 4.0</a>).
      </p>
    </main>
  </div>
</div>
