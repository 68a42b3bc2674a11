import { afterNextRender, Component, type ElementRef, viewChild } from '@angular/core';
import { injectBloc, injectBlocState, provideBloc } from 'blocwork/angular';
import { RouteCubit } from '../shared/bloc/route-cubit';
import { SearchBloc } from '../shared/bloc/search-bloc';
import { WeatherCubit } from '../shared/bloc/weather-cubit';
import type { Place } from '../shared/data/models';
import { WeatherRepository } from '../shared/data/weather-repository';
import { searchStatusOf } from '../shared/view/labels';

@Component({
  selector: 'search-page',
  providers: [provideBloc(SearchBloc, (read) => new SearchBloc(read(WeatherRepository)))],
  template: `
    <section class="card stack">
      <h1>Search</h1>
      <form class="row" role="search" (submit)="$event.preventDefault(); choose(city.value)">
        <input
          #city
          required
          class="grow"
          aria-label="City"
          placeholder="City"
          autocomplete="off"
          (input)="search.add({ type: 'typed', query: city.value })"
        />
        <button class="primary">Show</button>
      </form>
      <p class="soft" role="status">{{ status() }}</p>
      <ul class="places plain">
        @for (place of places(); track place.id) {
          <li>
            <button (click)="choose(place)">
              {{ place.name }} <span class="soft">{{ place.area }}</span>
            </button>
          </li>
        }
      </ul>
    </section>
  `,
})
export class SearchPage {
  protected readonly search = injectBloc(SearchBloc);
  protected readonly status = injectBlocState(SearchBloc, searchStatusOf);
  protected readonly places = injectBlocState(SearchBloc, (state) => state.places);
  private readonly weather = injectBloc(WeatherCubit);
  private readonly route = injectBloc(RouteCubit);
  private readonly input = viewChild.required<ElementRef<HTMLInputElement>>('city');

  constructor() {
    afterNextRender(() => this.input().nativeElement.focus());
  }

  protected choose(where: Place | string): void {
    void this.weather.fetchWeather(where);
    this.route.open('weather');
  }
}
