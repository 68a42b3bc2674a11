import { guard } from '../core/state/report.js';
import type { EffectSource } from '../core/state/source.js';
import type { Prepared } from './listen.js';

/** A point in the row of a source's effects. What no listener has yet to pass is garbage. */
interface Mark<Effect> {
  next?: Mark<Effect> & { readonly effect: Effect };
}

/** The one subscription that all of a source's listeners in components share. */
interface Hub<Effect> {
  readonly listeners: Set<() => void>;
  last: Mark<Effect>;
  /** Where the first listener came in, for as long as others may still be mounting with it. */
  start?: Mark<Effect> | undefined;
  /** Whether listeners that are set up from now on belong to that mount too. */
  isMounting?: boolean;
  stop?: (() => void) | undefined;
}

const hubs = /* @__PURE__ */ new WeakMap<object, Hub<unknown>>();

/**
 * A bloc gives the effects that waited to its first listener only. This gives them, and those that
 * are sent during the mount, to all listeners that mount together.
 *
 * @param afterMount - For a framework that attaches a listener before it sets up the children.
 */
export function prepareEffects<Effect>(
  source: EffectSource<Effect>,
  listener: (effect: Effect) => unknown,
  afterMount?: (callback: () => void) => void,
): Prepared {
  const hub = (hubs.get(source) ?? { listeners: new Set(), last: {} }) as Hub<Effect>;
  hubs.set(source, hub);
  let mark = hub.isMounting ? hub.start : hub.last;
  let isReading = false;

  const read = (): void => {
    if (isReading) return;
    isReading = true;
    for (let next; hub.listeners.has(read) && (next = mark?.next);) {
      const { effect } = (mark = next);
      guard(source, () => listener(effect));
    }
    isReading = false;
  };

  const close = (): void => void (hub.listeners.has(read) || (mark = undefined));

  const connect = (): void => {
    const start = (hub.start = hub.last);
    const end = (): void => void (hub.start === start && (hub.start = undefined));
    hub.isMounting = !!afterMount;
    if (afterMount) afterMount(() => (hub.start === start && (hub.isMounting = false), end()));
    else void Promise.resolve().then(end);
    afterMount = undefined;
    // What waited is only noted here, so that no listener runs before `stop` is known.
    hub.stop = source.onEffect((effect) => {
      hub.last.next = { effect };
      hub.last = hub.last.next;
      if (hub.stop) for (const other of [...hub.listeners]) other();
    });
  };

  return {
    attach() {
      if (!hub.stop) connect();
      afterMount = undefined;
      mark ??= hub.start ?? hub.last;
      hub.listeners.add(read);
      read();
      return () => {
        void Promise.resolve().then(close);
        if (!hub.listeners.delete(read) || hub.listeners.size > 0) return;
        hub.stop?.();
        hub.stop = hub.start = undefined;
        hub.isMounting = false;
      };
    },
    close,
  };
}
