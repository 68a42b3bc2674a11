import { useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { WeatherCubit } from '../shared/bloc/weather-cubit';

export function SettingsPage(): ReactNode {
  const weather = useBloc(WeatherCubit);
  const units = useBlocState(WeatherCubit, (state) => state.units);
  return (
    <section className="card stack">
      <h1>Settings</h1>
      <label className="row">
        <input
          type="checkbox"
          role="switch"
          checked={units === 'fahrenheit'}
          onChange={() => weather.toggleUnits()}
        />
        Show temperatures in °F
      </label>
    </section>
  );
}
