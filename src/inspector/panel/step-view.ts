import { diff } from '../../inspect/diff.js';
import type { Redact } from '../../inspect/redact.js';
import { framesOf } from '../../inspect/stack.js';
import { jump } from '../recording/jump.js';
import { type Step, subjectOf } from '../recording/model.js';
import { duration } from './describe.js';
import { button, element } from './dom.js';
import { Tree } from './tree.js';

const MAX_DIFFERENCES = 30;

const TITLES = {
  state: 'State',
  effect: 'Effect',
  error: 'Error',
  ignored: 'Ignored, as nothing could take it',
  attempt: 'Attempt',
};

export interface StepView {
  readonly root: HTMLElement;
  readonly jump: HTMLButtonElement | undefined;
}

/** A state with its diff, an effect, an error or a new attempt. */
export function stepView(step: Step, redact: Redact | undefined): StepView {
  const { kind, value, span, at } = step;
  const title = kind === 'attempt' ? `${TITLES[kind]} ${value}` : TITLES[kind];
  const go =
    kind === 'state'
      ? button('Jump here', () => jump(subjectOf(span), value), { class: 'small' })
      : undefined;
  const time = element('span', 'soft', `+${duration(at.time - span.added.time)}`);
  const frames = kind === 'error' ? framesOf(value) : [];
  const root = element(
    'li',
    { class: 'step', 'data-kind': kind },
    element('div', 'step-head', element('b', {}, title), time, go),
    kind === 'state' && diffOf(step.before, value, redact),
    kind !== 'attempt' &&
      new Tree(kind === 'ignored' ? 'value' : kind, redact, kind !== 'state').show(value).root,
    frames.length > 0 &&
      element(
        'details',
        'node',
        element('summary', {}, element('span', 'key', 'stack')),
        element('pre', 'soft', frames.map((frame) => frame.trim()).join('\n')),
      ),
  );
  return { root, jump: go };
}

function diffOf(before: unknown, after: unknown, redact: Redact | undefined): HTMLElement {
  const { differences, omitted } = diff(before, after, redact, MAX_DIFFERENCES);
  const lines = differences.map(({ path, before, after }) =>
    element(
      'div',
      'difference',
      element('span', 'key', `${path.replace(/^state\.?(?=.)/, '')} `),
      before === undefined ? '+ ' : after === undefined && '− ',
      before !== undefined && element('del', {}, before),
      before !== undefined && after !== undefined && ' → ',
      after !== undefined && element('ins', {}, after),
    ),
  );
  const note =
    omitted > 0
      ? `And ${omitted.toLocaleString('en')} more differences.`
      : lines.length === 0 && 'No difference to show: a copy, or a redacted or private field.';
  return element('div', 'diff', ...lines, note && element('div', 'soft', note));
}
