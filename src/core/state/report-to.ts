import { REPORT } from '../internal.js';
import type { AnyBloc } from '../observer.js';

/** Reports an error where this source's errors go or, if it is not one of ours, to the console. */
export function reportTo(source: object | undefined, error: unknown): void {
  const bloc = source as Partial<AnyBloc> | undefined;
  if (bloc?.[REPORT]) bloc[REPORT](error);
  else console.error(error);
}
