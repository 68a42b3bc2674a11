import { readFileSync } from 'node:fs';
import { findRaces, RaceError } from 'blocwork/test';
import { describe, expect, test } from 'vitest';
import { corpus } from './corpus.js';

const manual = readFileSync(new URL('../../../docs/races.md', import.meta.url), 'utf8');
const rows = [...manual.matchAll(/^\| (.+?) +\|.*\| (found|missed) +\|$/gm)];
const published = Object.fromEntries(rows.map(([, race, blind]) => [race.toLowerCase(), blind]));

const verdictOf = (options) =>
  findRaces(options).then(
    () => 'missed',
    (error) => (error instanceof RaceError ? 'found' : Promise.reject(error)),
  );

describe.each(Object.entries(corpus))('%s', (name, optionsFor) => {
  test('is found', async () => {
    expect(await verdictOf(optionsFor(false))).toBe('found');
  });

  test('is found without an invariant if the manual says so', async () => {
    const blind = { ...optionsFor(false), invariant: undefined, exhaustive: true };
    expect(await verdictOf(blind)).toBe(published[name]);
  });

  test('has a fix that is proved, with its invariant and without', async () => {
    await findRaces({ ...optionsFor(true), exhaustive: true });
    await findRaces({ ...optionsFor(true), invariant: undefined, exhaustive: true });
  });
});

test('the manual counts them right', () => {
  const found = Object.values(published).filter((blind) => blind === 'found').length;
  expect(Object.keys(published)).toEqual(Object.keys(corpus));
  expect(manual).toContain(`${found} of the ${rows.length}`);
});
