import type { RecordedEntry } from './recorded-entry.js';

/**
 * Turns all but plainly harmless characters into Mermaid's entity codes. A colon is harmless only
 * before a space, and not after a leading "wrap".
 */
const escape = (text: string): string =>
  text.replace(
    /[^\p{L}\p{N} .,_'"()[\]{}:!?=/…-]|:(?! )|(?<=^\s*(no)?wrap):/giu,
    (c) => `#${c.codePointAt(0)};`,
  );

/** A sequence diagram with the view on the left, each bloc, and the states on the right. */
export function toMermaid(entries: readonly RecordedEntry[]): string {
  const ids = new Map<string, string>();
  for (const { bloc } of entries) if (!ids.has(bloc)) ids.set(bloc, `B${ids.size + 1}`);
  const lines = entries.flatMap(({ bloc, kind, text }) => {
    const id = ids.get(bloc);
    const shown = escape(text);
    if (kind === 'done') return [];
    if (kind === 'event') return `View->>${id}: ${shown}`;
    if (kind === 'state') return `${id}->>States: ${shown}`;
    if (kind === 'effect') return `${id}--)View: effect ${shown}`;
    if (kind === 'dropped' || kind === 'cancelled' || kind === 'failed')
      return `${id}--xView: ${kind} ${shown}`;
    return `Note over ${id}: ${kind} ${shown}`.trimEnd();
  });
  const participants = [...ids].map(([name, id]) => `participant ${id} as ${escape(name)}`);
  return ['sequenceDiagram', 'actor View', ...participants, 'participant States', ...lines].join(
    '\n  ',
  );
}
