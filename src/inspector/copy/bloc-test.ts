import type { Redact } from '../../inspect/redact.js';
import { type Moment, type Span, type Step, subjectOf } from '../recording/model.js';
import { toAct } from './act.js';
import { sceneAround } from './scene.js';
import { indent, list, quote, SourceWriter } from './source-writer.js';

/** What `blocTest` allows by default. */
const TIMEOUT_MS = 4000;

/** A `blocTest` that plays the recording of one bloc again: the part of it that `chosen` is in. */
export function toBlocTest(
  chosen: Span,
  all: readonly Span[],
  now: Moment,
  redact: Redact | undefined,
): string {
  const scene = sceneAround(chosen, all);
  const writer = new SourceWriter(redact);
  const name = writer.nameOf(subjectOf(chosen).name.replace(/#\d+$/, ''));
  const { lines, ms } = toAct(scene, now, writer);
  const valuesOf = (kind: Step['kind'], write = writer.write): string[] =>
    scene.steps.filter((step) => step.kind === kind).map(({ value }) => write(value));
  const effects = valuesOf('effect');
  // By class, because a fake seldom fails in the very words of the real thing.
  const errors = valuesOf('error', (error) =>
    error instanceof Error ? 'Error' : writer.write(error),
  );
  const act = indent(lines.join('\n'));
  const lasted =
    (scene.steps[scene.steps.length - 1]?.at.time ?? 0) - (scene.spans[0]?.added.time ?? 0);
  const slow = Math.max(ms, Math.min(lasted, busyTimeOf(scene.spans)));
  const options = [
    `build: () => new ${name}(/* its dependencies, faked */)`,
    scene.seed && `seed: ${writer.write(scene.seed.state)}`,
    `act: ${/^\s*await /m.test(act) ? 'async ' : ''}(bloc) => {\n${act}\n}`,
    `expect: ${list('[', valuesOf('state'), ']')}`,
    effects.length > 0 && `effects: ${list('[', effects, ']')}`,
    errors.length > 0 && `errors: ${list('[', errors, ']')}`,
    slow > TIMEOUT_MS / 2 && `timeout: ${Math.ceil(slow / 1000) * 1000 + TIMEOUT_MS}`,
  ];
  const body = list(
    '{',
    options.filter((option) => typeof option === 'string'),
    '}',
  );
  return [
    /^\s*cancel\(/m.test(act) && `import { cancel } from 'blocwork';`,
    `import { blocTest } from 'blocwork/test';`,
    `// Import ${[...writer.classes].join(', ')} here.`,
    body.includes('[redacted') &&
      '// Where it matters, put values of your own for the redacted ones.',
    writer.isLossy &&
      '// Functions, symbols, cycles and live objects, such as elements, stand as undefined.',
    ms > 0 && '\nconst pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));',
    `\nblocTest(${quote(`${name} does what was recorded`)}, ${body});\n`,
  ]
    .filter(Boolean)
    .join('\n');
}

const busyTimeOf = (spans: readonly Span[]): number =>
  spans.reduce((sum, { added, ended = added }) => sum + ended.time - added.time, 0);
