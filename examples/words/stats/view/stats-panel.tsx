import { useBloc, useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import { StatsCubit } from '../bloc/stats-cubit';

export function StatsPanel(): ReactNode {
  const stats = useBloc(StatsCubit);
  const { played, won, streak, longestStreak } = useBlocState(StatsCubit);
  const figures = {
    Played: played,
    'Win %': played === 0 ? 0 : Math.round((100 * won) / played),
    'Current streak': streak,
    'Longest streak': longestStreak,
  };
  return (
    <section className="card center" aria-label="Statistics">
      <dl className="stats">
        {Object.entries(figures).map(([name, value]) => (
          <div key={name}>
            <dt className="soft">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <button onMouseDown={(event) => event.preventDefault()} onClick={() => stats.reset()}>
        Reset statistics
      </button>
    </section>
  );
}
