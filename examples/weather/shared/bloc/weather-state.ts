import * as z from 'zod/mini';
import { type Failure, weatherSchema } from '../data/models';

/** The part of the state that survives a reload. */
export const storedSchema = z.object({
  units: z.enum(['celsius', 'fahrenheit']),
  weather: z.nullable(weatherSchema),
});

export type Stored = Readonly<z.infer<typeof storedSchema>>;

export interface WeatherState extends Stored {
  readonly status: 'initial' | 'loading' | 'success' | 'failure';
  /** Why the last fetch failed or, beside `success`, the last refresh. */
  readonly failure: Failure | null;
  readonly isRefreshing: boolean;
}

export const stateFrom = ({ units, weather }: Stored): WeatherState => ({
  status: weather ? 'success' : 'initial',
  units,
  weather,
  failure: null,
  isRefreshing: false,
});
