import { useBlocState } from 'blocwork/react';
import { type ReactNode, use } from 'react';
import { RecorderContext } from './recorder-context';

/** What the recording observer has heard, newest first. */
export function EventLog({ label }: { label: string }): ReactNode {
  const entries = useBlocState(use(RecorderContext));
  return (
    <ol className="log plain" aria-label={label} tabIndex={0}>
      {entries.toReversed().map(({ id, bloc, kind, text }) => (
        <li key={id}>
          <b>{bloc}</b> {kind} {text}
        </li>
      ))}
    </ol>
  );
}
