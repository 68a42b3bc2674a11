import { derive } from 'blocwork';
import { useBlocState } from 'blocwork/react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { type TimelineBloc, WORK_MS } from '../bloc/timeline-bloc';
import { Timeline } from './timeline';

const WINDOW_MS = 5000;

export function Timelines({ blocs }: { blocs: Record<string, TimelineBloc> }): ReactNode {
  const summary = useMemo(
    () =>
      derive(Object.values(blocs), (...lanes) => ({
        firstAt: lanes[0]?.[0]?.addedAt ?? 0,
        isBusy: lanes.flat().some((press) => press.endedAt === undefined),
      })),
    [blocs],
  );
  const { firstAt, isBusy } = useBlocState(summary);
  const now = useNow(isBusy);
  const to = Math.max(now + 200, firstAt + WINDOW_MS - 100);
  return (
    <>
      <div className="row">
        <button
          autoFocus
          className="primary"
          onClick={() => Object.values(blocs).forEach((bloc) => bloc.add({ type: 'pressed' }))}
        >
          Press me quickly
        </button>
        <p className="soft">
          Each press is {WORK_MS} ms of work. Dotted: waiting. Bar: running. ✓ done, × cancelled, ○
          dropped.
        </p>
      </div>
      {Object.entries(blocs).map(([name, bloc]) => (
        <Timeline key={name} name={name} bloc={bloc} from={to - WINDOW_MS} to={to} now={now} />
      ))}
    </>
  );
}

/** The time, renewed on each frame while something is running. */
function useNow(isRunning: boolean): number {
  const [now, setNow] = useState(0);
  useEffect(() => {
    if (!isRunning) return;
    let frame = requestAnimationFrame(function step() {
      setNow(Date.now());
      frame = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(frame);
  }, [isRunning]);
  return now;
}
