import { Component } from '@angular/core';
import { injectBloc, injectBlocState } from 'blocwork/angular';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import { credit, licence, links, themeOf } from '../shared/view/labels';
import { SearchPage } from './search-page';
import { SettingsPage } from './settings-page';
import { WeatherPage } from './weather-page';

@Component({
  selector: 'weather-app',
  imports: [SearchPage, SettingsPage, WeatherPage],
  template: `
    <div class="sky" [attr.data-theme]="theme()">
      <div class="page">
        <nav class="bar">
          <a href="../../apps/">← Apps</a>
          @for (link of links; track link.route) {
            <a href="#/{{ link.route }}" [attr.aria-current]="link.route === current() && 'page'">{{
              link.label
            }}</a>
          }
        </nav>
        <main>
          @switch (current()) {
            @case ('search') {
              <search-page />
            }
            @case ('settings') {
              <settings-page />
            }
            @default {
              <weather-page />
            }
          }
          <p class="credit soft center">
            {{ credit.before }} <a [href]="credit.href">{{ credit.name }}</a> (<a [href]="licence"
              >CC BY 4.0</a
            >).
          </p>
        </main>
      </div>
    </div>
  `,
})
export class App {
  protected readonly current = injectBlocState(RouteCubit);
  protected readonly theme = injectBlocState(WeatherCubit, themeOf);
  protected readonly links = links;
  protected readonly credit = credit;
  protected readonly licence = licence;

  constructor() {
    void injectBloc(WeatherCubit).refresh();
  }
}
