import { cancel, droppable, type Emitter, restartable, task } from 'blocwork';
import { HydratedCubit } from 'blocwork/hydrated';
import { type Place, WeatherError } from '../data/models';
import type { WeatherRepository } from '../data/weather-repository';
import { stateFrom, type Stored, storedSchema, type WeatherState } from './weather-state';

export class WeatherCubit extends HydratedCubit<WeatherState> {
  readonly #repository: WeatherRepository;

  constructor(repository: WeatherRepository, key = 'weather') {
    super(stateFrom({ units: 'celsius', weather: null }), {
      key,
      schema: storedSchema,
      toJson: ({ units, weather }): Stored => ({ units, weather }),
      fromJson: stateFrom,
    });
    this.#repository = repository;
  }

  readonly fetchWeather = task(
    this,
    async (emit, where: Place | string) => {
      cancel(this, this.refresh);
      emit({ ...this.state, status: 'loading', failure: null, isRefreshing: false });
      await this.#load(emit, where, 'failure');
    },
    { name: 'fetchWeather', transformer: restartable() },
  );

  /** Keeps the last weather on show, also if it fails. */
  readonly refresh = task(
    this,
    async (emit) => {
      const { weather } = this.state;
      if (!weather) return;
      emit({ ...this.state, failure: null, isRefreshing: true });
      await this.#load(emit, weather.place, 'success');
    },
    { name: 'refresh', transformer: droppable(), when: ({ status }) => status === 'success' },
  );

  toggleUnits(): void {
    this.emit({ ...this.state, units: this.state.units === 'celsius' ? 'fahrenheit' : 'celsius' });
  }

  async #load(
    emit: Emitter<WeatherState>,
    where: Place | string,
    statusOnFailure: WeatherState['status'],
  ): Promise<void> {
    try {
      const weather = await this.#repository.weatherAt(where, emit.signal);
      emit(stateFrom({ units: this.state.units, weather }));
    } catch (error) {
      const { failure } =
        error instanceof WeatherError ? error : new WeatherError('weatherRequest');
      emit({ ...this.state, status: statusOnFailure, failure, isRefreshing: false });
      if (!(error instanceof WeatherError)) throw error;
    }
  }
}
