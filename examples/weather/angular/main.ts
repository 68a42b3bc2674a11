import { bootstrapApplication } from '@angular/platform-browser';
import { provideBloc, provideRepository } from 'blocwork/angular';
import { observe } from '../../shell/observe';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { createRepository, storageKey } from '../shared/data/service';
import { WeatherRepository } from '../shared/data/weather-repository';
import { App } from './app';

observe();
void bootstrapApplication(App, {
  providers: [
    provideRepository(WeatherRepository, createRepository),
    provideBloc(RouteCubit, () => new RouteCubit()),
    provideBloc(WeatherCubit, (read) => new WeatherCubit(read(WeatherRepository), storageKey)),
  ],
});
