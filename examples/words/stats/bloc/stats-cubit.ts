import { HydratedCubit } from 'blocwork/hydrated';
import * as z from 'zod/mini';
import type { GameRepository } from '../../game/data/game-repository';

const schema = z.object({
  played: z.number(),
  won: z.number(),
  streak: z.number(),
  longestStreak: z.number(),
});

export type Stats = Readonly<z.infer<typeof schema>>;

const none: Stats = { played: 0, won: 0, streak: 0, longestStreak: 0 };

export class StatsCubit extends HydratedCubit<Stats> {
  constructor(repository: GameRepository) {
    super(none, { key: 'words.stats', schema, sync: true });
    repository.onResult((won) => this.#count(won), this.signal);
  }

  reset(): void {
    this.emit(none);
  }

  #count(isWin: boolean): void {
    const { played, won, longestStreak } = this.state;
    const streak = isWin ? this.state.streak + 1 : 0;
    this.emit({
      played: played + 1,
      won: won + Number(isWin),
      streak,
      longestStreak: Math.max(longestStreak, streak),
    });
  }
}
