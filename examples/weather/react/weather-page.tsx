import { useBloc, useBlocState } from 'blocwork/react';
import { type ReactNode, useEffect } from 'react';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { forecastOf } from '../shared/view/labels';
import { onPullDown } from '../shared/view/pull-to-refresh';

export function WeatherPage(): ReactNode {
  const weather = useBloc(WeatherCubit);
  const { title, problem, canSearch, now } = useBlocState(WeatherCubit, forecastOf);
  useEffect(() => onPullDown(() => void weather.refresh()), [weather]);
  return (
    <section className="forecast stack center" aria-live="polite">
      <h1>{title}</h1>
      {now && (
        <>
          <p className="soft">{now.area}</p>
          <p className="condition">{now.condition}</p>
          <p className="huge">{now.temperature}</p>
          <p className="soft">{now.updated}</p>
          <button onClick={() => void weather.refresh()}>Refresh</button>
        </>
      )}
      {problem && (
        <p className="card error" role="alert">
          {problem}
        </p>
      )}
      {canSearch && (
        <a className="button primary" href="#/search">
          Find a city
        </a>
      )}
    </section>
  );
}
