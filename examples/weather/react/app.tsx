import { BlocProvider, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { SearchBloc } from '../shared/bloc/search-bloc';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { WeatherRepository } from '../shared/data/weather-repository';
import { credit, licence, links, themeOf } from '../shared/view/labels';
import { SearchPage } from './search-page';
import { SettingsPage } from './settings-page';
import { WeatherPage } from './weather-page';

export function App(): ReactNode {
  const current = useBlocState(RouteCubit);
  const theme = useBlocState(WeatherCubit, themeOf);
  return (
    <div className="sky" data-theme={theme}>
      <div className="page">
        <nav className="bar">
          <a href="../../apps/">← Apps</a>
          {links.map(({ route, label }) => (
            <a key={route} href={`#/${route}`} aria-current={route === current && 'page'}>
              {label}
            </a>
          ))}
        </nav>
        <main>
          {current === 'weather' && <WeatherPage />}
          {current === 'settings' && <SettingsPage />}
          {current === 'search' && (
            <BlocProvider
              of={SearchBloc}
              create={(read) => new SearchBloc(read(WeatherRepository))}
            >
              <SearchPage />
            </BlocProvider>
          )}
          <p className="credit soft center">
            {credit.before} <a href={credit.href}>{credit.name}</a> (<a href={licence}>CC BY 4.0</a>
            ).
          </p>
        </main>
      </div>
    </div>
  );
}
