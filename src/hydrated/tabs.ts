import { isObject } from '../core/equality.js';

export interface Tabs {
  send(key: string, text: string): void;
  close(): void;
}

/** Connects to the blocs that sync `name` in other tabs. Without BroadcastChannel, to none. */
export function connectTabs(
  name: string,
  receive: (key: string, text: string) => void,
): Tabs | undefined {
  if (typeof BroadcastChannel !== 'function') return undefined;
  const channel = new BroadcastChannel(`blocwork:${name}`);
  // Node would otherwise stay alive for it.
  (channel as { unref?(): void }).unref?.();
  channel.onmessage = ({ data }: MessageEvent<unknown>) => {
    if (isObject(data) && typeof data.key === 'string' && typeof data.text === 'string') {
      receive(data.key, data.text);
    }
  };
  return { send: (key, text) => channel.postMessage({ key, text }), close: () => channel.close() };
}
