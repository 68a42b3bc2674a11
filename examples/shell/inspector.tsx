import { useBlocState } from 'blocwork/react';
import { type ReactNode, use, useState } from 'react';
import { EventLog } from './event-log';
import { RecorderContext } from './recorder-context';

export function Inspector(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <aside className="inspector">
      <details onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary>Inspector</summary>
        {isOpen && <Panel />}
      </details>
    </aside>
  );
}

function Panel(): ReactNode {
  const recorder = use(RecorderContext);
  const diagram = useBlocState(recorder, () => recorder.toMermaid());
  const [showsDiagram, setShowsDiagram] = useState(false);
  return (
    <div className="card stack">
      <div className="row">
        <button onClick={() => setShowsDiagram(!showsDiagram)}>
          {showsDiagram ? 'Show as list' : 'Show as Mermaid'}
        </button>
        <button onClick={() => recorder.clear()}>Clear</button>
      </div>
      {showsDiagram ? (
        <pre className="log" tabIndex={0}>
          {diagram}
        </pre>
      ) : (
        <EventLog label="Recorded entries" />
      )}
    </div>
  );
}
