import { follow, type Target } from './changing.js';
import type { Prepared } from './listen.js';

/** A component's listener, which moves along when its bloc is replaced. */
export interface Listening {
  readonly start: () => void;
  /** Notes each change for the next `start`. */
  readonly wait: () => void;
  /** Notes nothing, so the next `start` catches up once. */
  readonly pause: () => void;
  readonly stop: () => void;
}

export function listenTo<Source>(
  target: Target<Source>,
  prepare: (source: Source) => Prepared,
): Listening {
  let prepared: Prepared | undefined;
  let detach: (() => void) | undefined;
  let isOn = false;
  let isOver = false;
  const attach = (): void => {
    if (!isOn || !prepared || detach) return;
    const attached = prepared;
    const undo = attached.attach();
    // What waited has been delivered by now, and may have ended or replaced this listener.
    if (isOn && prepared === attached) detach = undo;
    else undo();
  };
  const release = (): void => {
    detach?.();
    detach = undefined;
    prepared?.close();
  };
  let renew: (() => void) | undefined;
  const unfollow = follow(target, (source) => {
    renew = () => void (prepared = prepare(source));
    renew();
    attach();
    return release;
  });
  return {
    start: () => ((isOn = !isOver), attach()),
    wait: () => ((isOn = false), release(), renew?.()),
    pause: () => ((isOn = false), release()),
    stop: () => ((isOver = true), (isOn = false), release(), unfollow()),
  };
}
