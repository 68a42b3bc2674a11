import { BlocProvider, MultiBlocProvider, RepositoryProvider } from 'blocwork/react';
import { mount } from '../../shell/mount';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { createRepository, storageKey } from '../shared/data/service';
import { WeatherRepository } from '../shared/data/weather-repository';
import '../shared/view/weather.css';
import { App } from './app';

mount(
  <RepositoryProvider of={WeatherRepository} create={createRepository}>
    <MultiBlocProvider
      providers={[
        <BlocProvider of={RouteCubit} create={() => new RouteCubit()} />,
        <BlocProvider
          of={WeatherCubit}
          create={(read) => new WeatherCubit(read(WeatherRepository), storageKey)}
          onMount={(weather) => weather.refresh()}
        />,
      ]}
    >
      <App />
    </MultiBlocProvider>
  </RepositoryProvider>,
);
