// @vitest-environment jsdom
import { droppable, restartable, withOverrides } from 'blocwork';
import { recorder } from 'blocwork/devtools';
import fc from 'fast-check';
import mermaid from 'mermaid';
import { expect, test, vi } from 'vitest';
import { Box, OpenBloc, statesOf, tick } from '../support/blocs.js';

test('a run becomes a diagram that shows dropped and cancelled events', async () => {
  const observer = recorder();
  const bloc = withOverrides({ observer }, () => new OpenBloc(0));
  bloc.on('save', () => tick(), { transformer: droppable() });
  bloc.on('find', async (_, emit) => (await tick(), emit(1)), { transformer: restartable() });
  for (const type of ['save', 'save', 'find', 'find']) bloc.add({ type });
  await bloc.idle();
  expect(observer.toMermaid().split('\n  ')).toEqual([
    'sequenceDiagram',
    'actor View',
    'participant B1 as OpenBloc',
    'participant States',
    'Note over B1: created',
    'View->>B1: { type: "save" }',
    'View->>B1: { type: "save" }',
    'B1--xView: dropped { type: "save" }',
    'View->>B1: { type: "find" }',
    'View->>B1: { type: "find" }',
    'B1--xView: cancelled { type: "find" }',
    'B1->>States: 1',
  ]);
});

test("any text stays one message, as Mermaid's own parser reads it", async () => {
  const pieces = [
    '\n',
    ';',
    '#',
    '#59;',
    '%%{init: {"theme":"dark"}}%%',
    '<br>',
    '<b x="y">',
    'end',
    'A->>B: x',
    'style a:#f00;',
    'wrap:',
    '$$x$$',
    '`',
    '\\',
    '"',
    'ﬂ°',
    '¶ß',
    '\u2028',
    '&amp;',
    '🌧',
    ' ',
  ];
  const text = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 3 })), {
    maxLength: 5,
  });
  const decode = (parsed) => parsed.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code));
  const property = fc.asyncProperty(text, async (parts) => {
    const observer = recorder();
    const Named = Object.defineProperty(class extends Box {}, 'name', {
      value: `N${parts.join('')}.`,
    });
    const box = withOverrides({ observer }, () => new Named(0));
    box.set(parts.join(''));
    box.send({ [parts.join('')]: 1 });
    await mermaid.parse(observer.toMermaid());
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(observer.toMermaid());
    const [, state, effect] = observer.state;
    expect(db.getMessages().map(({ message }) => decode(message))).toEqual([
      'created',
      state.text,
      `effect ${effect.text}`,
    ]);
    expect([...db.getActors().values()].map(({ description }) => decode(description))).toEqual([
      'View',
      Named.name,
      'States',
    ]);
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

test('it keeps only the latest entries, each short, and tells watchers once for a burst', async () => {
  const observer = recorder({ limit: 3 });
  const heard = statesOf(observer);
  const box = withOverrides({ observer }, () => new Box(0));
  for (let n = 0; n < 100; n++) box.set(Array(10_000).fill(`${n}`.repeat(500)));
  await tick();
  expect(heard.map((entries) => entries.map((entry) => entry.id))).toEqual([[99, 100, 101]]);
  expect(Math.max(...observer.state.map((entry) => entry.text.length))).toBeLessThanOrEqual(200);
  observer.clear();
  expect(observer.state).toEqual([]);
});

test('recording an error does not keep it from the console', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const observer = recorder();
  withOverrides({ observer }, () => new Box(0)).addError('boom');
  expect([observer.state.at(-1).kind, log.mock.calls]).toEqual(['error', [['boom']]]);
  log.mockRestore();
});
