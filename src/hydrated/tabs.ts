import { isObject } from '../core/state/equality.js';

export interface Tabs {
  /** Without a text, it only asks the others to read the storage again. */
  send(key: string, text?: string): void;
  close(): void;
}

/**
 * Connects to the blocs that sync `name` in other tabs. Without BroadcastChannel, to none.
 *
 * Pages pass the entry along, because another tab's `localStorage` can lag behind. Anywhere else a
 * message only says to read the storage again: on a server the other bloc may be another user's.
 */
export function connectTabs(
  name: string,
  receive: (key: string, text: string | undefined) => void,
): Tabs | undefined {
  if (typeof BroadcastChannel !== 'function') return undefined;
  const channel = new BroadcastChannel(`blocwork:${name}`);
  // Node would otherwise stay alive for it.
  (channel as { unref?(): void }).unref?.();
  const isPage = typeof document !== 'undefined';
  channel.onmessage = ({ data }: MessageEvent<unknown>) => {
    if (!isObject(data) || typeof data.key !== 'string') return;
    receive(data.key, typeof data.text === 'string' ? data.text : undefined);
  };
  return {
    send: (key, text) => channel.postMessage(isPage ? { key, text } : { key }),
    close() {
      // The browser can hold a closed channel for a while, and the bloc must not go with it.
      channel.onmessage = null;
      channel.close();
    },
  };
}
