import { AsyncPipe } from '@angular/common';
import { Component } from '@angular/core';
import { injectBloc, toStateObservable } from 'blocwork/angular';
import { WeatherCubit } from '../shared/bloc/weather-cubit';

@Component({
  selector: 'settings-page',
  imports: [AsyncPipe],
  template: `
    <section class="card stack">
      <h1>Settings</h1>
      <label class="row">
        <input
          type="checkbox"
          role="switch"
          [checked]="(state$ | async)?.units === 'fahrenheit'"
          (change)="weather.toggleUnits()"
        />
        Show temperatures in °F
      </label>
    </section>
  `,
})
export class SettingsPage {
  protected readonly weather = injectBloc(WeatherCubit);
  protected readonly state$ = toStateObservable(this.weather);
}
