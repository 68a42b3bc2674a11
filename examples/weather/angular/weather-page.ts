import { Component, DestroyRef, inject } from '@angular/core';
import { injectBloc, injectBlocState } from 'blocwork/angular';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { forecastOf } from '../shared/view/labels';
import { onPullDown } from '../shared/view/pull-to-refresh';

@Component({
  selector: 'weather-page',
  template: `
    <section class="forecast stack center" aria-live="polite">
      <h1>{{ forecast().title }}</h1>
      @if (forecast().now; as now) {
        <p class="soft">{{ now.area }}</p>
        <p class="condition">{{ now.condition }}</p>
        <p class="huge">{{ now.temperature }}</p>
        <p class="soft">{{ now.updated }}</p>
        <button (click)="weather.refresh()">Refresh</button>
      }
      @if (forecast().problem; as problem) {
        <p class="card error" role="alert">{{ problem }}</p>
      }
      @if (forecast().canSearch) {
        <a class="button primary" href="#/search">Find a city</a>
      }
    </section>
  `,
})
export class WeatherPage {
  protected readonly weather = injectBloc(WeatherCubit);
  protected readonly forecast = injectBlocState(WeatherCubit, forecastOf);

  constructor() {
    inject(DestroyRef).onDestroy(onPullDown(() => void this.weather.refresh()));
  }
}
