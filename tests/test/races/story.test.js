// @vitest-environment jsdom
import { findRaces } from 'blocwork/test';
import mermaid from 'mermaid';
import { expect, test } from 'vitest';
import { Box } from '../../support/blocs.js';

const raceIn = (options) => findRaces(options).then(expect.unreachable, (error) => error);

const loading = (name, cities, wrap = (city) => city) => ({
  build: (defer) => ({ page: new Box(''), get: defer(name, (city) => city) }),
  events: cities.map(
    (city) =>
      async function load({ page, get }) {
        page.set(wrap(await get(city)));
      },
  ),
});

test('the diagram tells the story', async () => {
  const race = await raceIn(loading('get', ['Oslo', 'Rome']));
  expect(race.mermaid.split('\n  ')).toEqual([
    'sequenceDiagram',
    'participant T as Test',
    'participant B as page',
    'participant F1 as get',
    'T->>B: event 1, load',
    'B-)F1: call 1, get("Oslo")',
    'T->>B: event 2, load',
    'B-)F1: call 2, get("Rome")',
    'F1-->>B: call 2 answers "Rome"',
    'Note over B: state of page becomes "Rome"',
    'F1-->>B: call 1 answers "Oslo"',
    'Note over B: state of page becomes "Oslo"',
    'Note over T,B: it ends in state { page: "Oslo" }, but one at a time the events give { page: "Rome" }',
  ]);
});

test.each([
  'a; end',
  '#1 %% b',
  '<b>x</b><br>',
  'x\nNote over T: y',
  'wrap: a',
  '%%{init: {}}%%',
  '@{ a }',
])('the text %j stays text for Mermaid', async (text) => {
  const race = await raceIn(loading(text, [text, 'Rome']));
  await mermaid.parse(race.mermaid);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(race.mermaid);
  expect([...db.getActors().keys()]).toEqual(['T', 'B', 'F1']);
  expect(db.getMessages()).toHaveLength(race.story.length);
  expect(race.mermaid.replace(/-?->>/g, '')).not.toMatch(/[<>%]/);
});

test('the story is equally short among many events, for any seed', async () => {
  for (const seed of [1, 2, 3]) {
    const race = await raceIn({ ...loading('get', [...'abcdefghij']), seed });
    expect([race.events.length, race.story.length]).toEqual([2, 9]);
  }
});

test('the field in which long states differ is named', async () => {
  const wrap = (city) => ({ text: 'long '.repeat(50), places: [{ city }] });
  const race = await raceIn(loading('get', ['Oslo', 'Rome'], wrap));
  expect(race.story.at(-1)).toMatch(/: state\.page\.places\[0\]\.city is "Oslo", not "Rome"$/);
});
