import { Bloc, debounce, restartable } from 'blocwork';
import { type Failure, type Place, WeatherError } from '../data/models';
import type { WeatherRepository } from '../data/weather-repository';

export type SearchEvent = { type: 'typed'; query: string };

export interface SearchState {
  readonly status: 'idle' | 'loading' | 'done' | 'failure';
  readonly query: string;
  readonly places: readonly Place[];
  readonly failure?: Failure;
}

export class SearchBloc extends Bloc<SearchEvent, SearchState> {
  constructor(repository: Pick<WeatherRepository, 'suggest'>) {
    super({ status: 'idle', query: '', places: [] });
    this.on(
      'typed',
      async (event, emit) => {
        const query = event.query.trim();
        if (query.length < 2) return emit({ status: 'idle', query, places: [] });
        emit({ status: 'loading', query, places: this.state.places });
        try {
          emit({ status: 'done', query, places: await repository.suggest(query, emit.signal) });
        } catch (error) {
          if (!(error instanceof WeatherError)) throw error;
          emit({ status: 'failure', query, places: [], failure: error.failure });
        }
      },
      { transformer: debounce(250, restartable()), finishOnClose: false },
    );
  }
}
