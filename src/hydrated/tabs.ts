import type { BlocStorage } from '../core/config.js';
import { traitsOf } from './storages/traits.js';

/** A storage that lags behind the message about it gets a second look after this long. */
const SECOND_LOOK_MS = 250;

export interface Tabs {
  /** Asks the others to read their storage again. */
  tell(): void;
  close(): void;
}

/**
 * Calls `look` whenever another tab or process may have changed the entry.
 *
 * A message never holds a state. States travel through the storage alone, so none can reach a bloc
 * whose storage is another one, or get past an encrypting adapter.
 */
export function connectTabs(storage: BlocStorage, key: string, look: () => void): Tabs {
  const traits = traitsOf(storage);
  const page = typeof document !== 'undefined' && (globalThis as Partial<EventTarget>);
  let channel: BroadcastChannel | undefined;
  try {
    if (typeof BroadcastChannel !== 'undefined') channel = new BroadcastChannel(`blocwork:${key}`);
  } catch {
    // Firefox refuses one where cookies are blocked.
  }
  let timer: ReturnType<typeof setTimeout> | undefined;
  if (channel) {
    // Node would otherwise stay alive for it.
    (channel as { unref?(): void }).unref?.();
    channel.onmessage = () => {
      look();
      clearTimeout(timer);
      if (page && !traits.isCoherent) timer = setTimeout(look, SECOND_LOOK_MS);
    };
  }
  // Another tab's write to `localStorage` can arrive after its message, and comes with this event.
  const stored = (event: Event) => ((event as StorageEvent).key ?? key).includes(key) && look();
  if (page) page.addEventListener?.('storage', stored);
  const unwatch = traits.watch?.(key, look);
  return {
    tell: () => channel?.postMessage({ key }),
    close() {
      if (page) page.removeEventListener?.('storage', stored);
      clearTimeout(timer);
      unwatch?.();
      // The browser can hold a closed channel for a while, and the bloc must not go with it.
      if (channel) channel.onmessage = null;
      channel?.close();
    },
  };
}
