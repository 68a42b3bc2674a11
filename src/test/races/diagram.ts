import type { Line } from './story.js';

/** Mermaid reads `;`, `#`, `%%`, `<br>` and more as syntax, so all but plain marks become entities. */
const escape = (text: string): string =>
  text.replace(/[^\w ,.:()[\]{}"'=\u00a1-\u2027\u2030-\uffff-]|:(?! )|^(?:no)?wrap:/g, (found) =>
    found.replace(/\W/, (mark) => `#${mark.charCodeAt(0)};`),
  );

/** A story as a Mermaid sequence diagram of the test, the blocs and each fake. */
export function toDiagram(blocs: string, lines: readonly Line[]): string {
  const fakes = [...new Set(lines.flatMap(({ fake }) => fake ?? []))];
  const steps = lines.map(({ kind, fake, label }) => {
    const far = `F${fakes.indexOf(fake as string) + 1}`;
    const lead = {
      event: 'T->>B',
      state: 'Note over B',
      lost: 'Note over B',
      time: 'Note over T,B',
      verdict: 'Note over T,B',
      starts: `B-)${far}`,
      reaches: `Note over ${far}`,
      answers: `${far}-->>B`,
      sends: `${far}-->>B`,
      ends: `${far}-->>B`,
      fails: `${far}--xB`,
    }[kind];
    return `${lead}: ${escape(label)}`;
  });
  return [
    'sequenceDiagram',
    'participant T as Test',
    `participant B as ${escape(blocs)}`,
    ...fakes.map((name, index) => `participant F${index + 1} as ${escape(name)}`),
    ...steps,
  ].join('\n  ');
}
