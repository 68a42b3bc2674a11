<script lang="ts">
  import { blocState, createBloc, getBloc } from 'blocwork/svelte';
  import { RouteCubit } from '../shared/bloc/route-cubit';
  import { SearchBloc } from '../shared/bloc/search-bloc';
  import { WeatherCubit } from '../shared/bloc/weather-cubit';
  import type { Place } from '../shared/data/models';
  import { WeatherRepository } from '../shared/data/weather-repository';
  import { searchStatusOf } from '../shared/view/labels';

  const search = createBloc((read) => new SearchBloc(read(WeatherRepository)));
  const weather = getBloc(WeatherCubit);
  const route = getBloc(RouteCubit);
  const results = blocState(search);
  let input: HTMLInputElement;
  $effect(() => input.focus());

  function choose(where: Place | string): void {
    void weather.fetchWeather(where);
    route.open('weather');
  }
</script>

<section class="card stack">
  <h1>Search</h1>
  <form
    class="row"
    role="search"
    onsubmit={(event) => {
      event.preventDefault();
      choose(input.value);
    }}
  >
    <input
      bind:this={input}
      required
      class="grow"
      aria-label="City"
      placeholder="City"
      autocomplete="off"
      oninput={() => search.add({ type: 'typed', query: input.value })}
    />
    <button class="primary">Show</button>
  </form>
  <p class="soft" role="status">{searchStatusOf(results.current)}</p>
  <ul class="places plain">
    {#each results.current.places as place (place.id)}
      <li>
        <button onclick={() => choose(place)}>
          {place.name} <span class="soft">{place.area}</span>
        </button>
      </li>
    {/each}
  </ul>
</section>
