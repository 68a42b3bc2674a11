import * as z from 'zod/mini';

export const placeSchema = z.object({
  id: z.number(),
  name: z.string(),
  /** The region and the country, as far as they are known. */
  area: z.string(),
  latitude: z.number(),
  longitude: z.number(),
});

export const weatherSchema = z.object({
  place: placeSchema,
  celsius: z.number(),
  condition: z.enum(['clear', 'cloudy', 'rainy', 'snowy', 'unknown']),
  updatedAt: z.date(),
});

export type Place = z.infer<typeof placeSchema>;
export type Weather = z.infer<typeof weatherSchema>;
export type Condition = Weather['condition'];

export interface Failure {
  readonly kind: 'locationRequest' | 'locationNotFound' | 'weatherRequest' | 'weatherNotFound';
  readonly isRateLimit: boolean;
}

export class WeatherError extends Error {
  readonly failure: Failure;

  constructor(kind: Failure['kind'], details: { status?: number; cause?: unknown } = {}) {
    super(kind, { cause: details.cause });
    this.failure = { kind, isRateLimit: details.status === 429 };
  }
}
