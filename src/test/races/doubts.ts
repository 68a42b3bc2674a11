import type { Lessons } from './lessons.js';

// Why a search that found no race has not shown that there is none.

export const HANGS =
  'findRaces: a handler waits for something that is not wrapped in defer and never answers.';

export const NEVER_SETTLED =
  'findRaces: a handler went on calling or waiting in every order, so the invariant was never asked ' +
  'with settled: true. End the loop with a last event.';

export const UNJUDGED =
  'findRaces: there are too many ways to play these events one at a time, so not every order could ' +
  'be judged. Give an invariant, or use fewer events.';

export const UNCONTROLLED =
  'findRaces cannot give a proof: the bloc waits for something that is not wrapped in defer, such as ' +
  'a file, a request or setImmediate. Wrap it, or leave out exhaustive.';

export const unrepeatable = (reason: string): string =>
  `findRaces: the bloc does not repeat itself: ${reason}. So its orders can be neither counted nor ` +
  'compared. Pass it a fixed clock and fixed random numbers or ids, and make all that it changes, ' +
  'such as a fake server or a storage, inside build.';

export const endless = (isExhaustive: boolean): string =>
  'findRaces: the bloc never comes to rest, as when it polls or retries without end, so ' +
  (isExhaustive
    ? 'there are too many orders to try them all. Bound the loop, or leave out exhaustive.'
    : 'it has no final state to compare. Give an invariant, or bound the loop.');

export function tooMany(estimate: number, limit: number, { isEntangled }: Lessons): string {
  const about = estimate < 1e9 ? Number(estimate.toPrecision(2)) : estimate.toExponential(0);
  const count = estimate > limit && Number.isFinite(estimate) ? `about ${about}` : 'more';
  return (
    `findRaces: there are too many orders to try them all: ${count}, and the limit is ${limit}. ` +
    (isEntangled ? 'None can be skipped, since a fake and a bloc share more than calls. ' : '') +
    'No race was found in a sample. Use fewer events, raise runs, or leave out exhaustive.'
  );
}

export const LEFT_TIMERS =
  'findRaces did not fire a setTimeout or setInterval of 1,000 ms or more, so a race with it would be ' +
  'missed. Pass exhaustive: true, or wait with emit.delay.';

export const falsy = (shown: string): string =>
  `findRaces: the invariant returned ${shown}, which counts as a pass. Only false or a throw fails.`;

export const opaque = (name: string): string =>
  `findRaces cannot compare the final states: a ${name} in them does not show what it holds. Give it ` +
  'an equals method, or give an invariant.';
