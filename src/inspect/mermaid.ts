/** One thing that a bloc did, as a line of a diagram. */
export interface DiagramEntry {
  readonly bloc: string;
  readonly kind: string;
  readonly text: string;
}

// Ranges of letters, because Hermes has no `\p{L}`. They leave out the marks that Mermaid uses itself.
const LETTERS = 'a-z\\d\\xc0-\\xde\\xe0-\\u1fff\\u3040-\\ud7a3';
const UNSAFE = `[^${LETTERS} .,_'"()[\\]{}:!?=/…-]|:(?! )|^\\s*(no)?wrap:`;

/**
 * Turns all but plainly harmless characters into Mermaid's entity codes. A colon is harmless only
 * before a space, and not after a leading "wrap".
 */
const escape = (text: string): string =>
  text.replace(new RegExp(UNSAFE, 'giu'), (found) =>
    [...found].map((character) => `#${character.codePointAt(0)};`).join(''),
  );

/** A sequence diagram with the view on the left, each bloc, and the states on the right. */
export function toMermaid(entries: readonly DiagramEntry[]): string {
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
