import { useBloc, useBlocState } from 'blocwork/react';
import { type ReactNode, useRef } from 'react';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { SearchBloc } from '../shared/bloc/search-bloc';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import type { Place } from '../shared/data/models';
import { searchStatusOf } from '../shared/view/labels';

export function SearchPage(): ReactNode {
  const search = useBloc(SearchBloc);
  const weather = useBloc(WeatherCubit);
  const route = useBloc(RouteCubit);
  const state = useBlocState(SearchBloc);
  const input = useRef<HTMLInputElement>(null);
  const choose = (where: Place | string): void => {
    void weather.fetchWeather(where);
    route.open('weather');
  };
  return (
    <section className="card stack">
      <h1>Search</h1>
      <form
        className="row"
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          choose(input.current?.value ?? '');
        }}
      >
        <input
          ref={input}
          autoFocus
          required
          className="grow"
          aria-label="City"
          placeholder="City"
          autoComplete="off"
          onChange={(event) => search.add({ type: 'typed', query: event.target.value })}
        />
        <button className="primary">Show</button>
      </form>
      <p className="soft" role="status">
        {searchStatusOf(state)}
      </p>
      <ul className="places plain">
        {state.places.map((place) => (
          <li key={place.id}>
            <button onClick={() => choose(place)}>
              {place.name} <span className="soft">{place.area}</span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
