import { useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';
import type { TimelineBloc } from '../bloc/timeline-bloc';

const ROWS = 4;

export function Timeline(props: {
  name: string;
  bloc: TimelineBloc;
  from: number;
  to: number;
  now: number;
}): ReactNode {
  const { name, bloc, from, to, now } = props;
  const presses = useBlocState(bloc);
  const share = (ms: number): string => `${(100 * ms) / (to - from)}%`;
  return (
    <section className="card lane" aria-label={name}>
      <h2>
        <code>{name}</code>
      </h2>
      <ol className="plain">
        {presses.map(
          ({ id, status, addedAt, endedAt = Math.max(now, addedAt), startedAt = endedAt }) => (
            <li
              key={id}
              data-status={status}
              aria-label={`Press ${id} ${status}`}
              style={{
                left: share(addedAt - from),
                width: share(endedAt - addedAt),
                top: `${((id - 1) % ROWS) * 1.1}rem`,
              }}
            >
              <span className="waited" style={{ flexGrow: startedAt - addedAt }} />
              <span className="ran" style={{ flexGrow: Math.max(0, endedAt - startedAt) }} />
            </li>
          ),
        )}
      </ol>
    </section>
  );
}
