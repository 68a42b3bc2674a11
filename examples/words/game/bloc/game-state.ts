import * as z from 'zod/mini';

export const LENGTH = 5;
export const TRIES = 5;

export const gameSchema = z.object({
  status: z.enum(['new', 'playing', 'won', 'lost']),
  answer: z.string(),
  guesses: z.array(z.string()),
  typed: z.string(),
});

export type GameState = Readonly<z.infer<typeof gameSchema>>;

export const noGame: GameState = { status: 'new', answer: '', guesses: [], typed: '' };
