import type { EffectSource } from 'blocwork';
import { type BlocRef, useBlocEffect } from 'blocwork/react';
import { type ReactNode, useState } from 'react';

const SHOWN_MS = 4000;
let lastId = 0;

/** Shows each one-shot effect of a bloc for a few seconds. */
export function Toasts({ bloc }: { bloc: BlocRef<EffectSource<{ message: string }>> }): ReactNode {
  const [toasts, setToasts] = useState<{ id: number; message: string }[]>([]);
  useBlocEffect(bloc, ({ message }) => {
    const id = ++lastId;
    setToasts((all) => [...all, { id, message }]);
    setTimeout(() => setToasts((all) => all.filter((toast) => toast.id !== id)), SHOWN_MS);
  });
  return (
    <div className="toasts">
      {toasts.map(({ id, message }) => (
        <p key={id} className="toast" role="alert">
          {message}
        </p>
      ))}
    </div>
  );
}
