import type { Recorder } from 'blocwork/devtools';
import { useBlocState } from 'blocwork/react';
import type { ReactNode } from 'react';

/** What the recording observer has heard, newest first. */
export function EventLog({ recorder }: { recorder: Recorder }): ReactNode {
  const entries = useBlocState(recorder);
  return (
    <ol className="log plain" aria-label="Observer log" tabIndex={0}>
      {entries.toReversed().map(({ id, bloc, kind, text }) => (
        <li key={id}>
          <b>{bloc}</b> {kind} {text}
        </li>
      ))}
    </ol>
  );
}
