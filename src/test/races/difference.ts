import { isObject, isPlain } from '../../core/state/equality.js';
import { preview } from '../../inspect/preview.js';

/** Up to this length, two states are told apart at a glance. */
const SHORT = 60;

/** Points to the first field in which two long states differ, since their previews may be cut. */
export function pointOut(
  actual: unknown,
  expected: unknown,
  fingerprint: (value: unknown) => string,
): string {
  if (preview(actual).length <= SHORT) return '';
  const open = new Set<unknown>();
  let path = '';
  while (hasFields(actual) && hasFields(expected) && !open.has(actual)) {
    const [a, e] = [actual, expected];
    const key = Object.keys({ ...a, ...e }).find(
      (key) => fingerprint(a[key]) !== fingerprint(e[key]),
    );
    if (key === undefined) break;
    open.add(a);
    path += Array.isArray(a) ? `[${key}]` : `.${key}`;
    [actual, expected] = [a[key], e[key]];
  }
  return path && `: state${path} is ${preview(actual)}, not ${preview(expected)}`;
}

const hasFields = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && (Array.isArray(value) || isPlain(value));
