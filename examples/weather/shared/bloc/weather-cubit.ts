import { HydratedCubit } from 'blocwork/hydrated';
import { type Place, WeatherError } from '../data/models';
import type { WeatherRepository } from '../data/weather-repository';
import { stateFrom, type Stored, storedSchema, type WeatherState } from './weather-state';

export class WeatherCubit extends HydratedCubit<WeatherState> {
  readonly #repository: WeatherRepository;
  #request: AbortController | undefined;

  constructor(repository: WeatherRepository, key = 'weather') {
    super(stateFrom({ units: 'celsius', weather: null }), {
      key,
      schema: storedSchema,
      toJson: ({ units, weather }): Stored => ({ units, weather }),
      fromJson: stateFrom,
    });
    this.#repository = repository;
    this.signal.addEventListener('abort', () => this.#request?.abort());
  }

  async fetchWeather(where: Place | string): Promise<void> {
    this.emit({ ...this.state, status: 'loading', failure: null, isRefreshing: false });
    await this.#load(where, 'failure');
  }

  /** Keeps the last weather on show, also if it fails. */
  async refresh(): Promise<void> {
    const { status, weather, isRefreshing } = this.state;
    if (status !== 'success' || !weather || isRefreshing) return;
    this.emit({ ...this.state, failure: null, isRefreshing: true });
    await this.#load(weather.place, 'success');
  }

  toggleUnits(): void {
    this.emit({ ...this.state, units: this.state.units === 'celsius' ? 'fahrenheit' : 'celsius' });
  }

  // A Cubit has no transformers, so it cancels its earlier request itself.
  async #load(where: Place | string, statusOnFailure: WeatherState['status']): Promise<void> {
    this.#request?.abort();
    const { signal } = (this.#request = new AbortController());
    try {
      const weather = await this.#repository.weatherAt(where, signal);
      if (!signal.aborted) this.emit(stateFrom({ units: this.state.units, weather }));
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof WeatherError)) this.addError(error);
      const { failure } =
        error instanceof WeatherError ? error : new WeatherError('weatherRequest');
      this.emit({ ...this.state, status: statusOnFailure, failure, isRefreshing: false });
    }
  }
}
