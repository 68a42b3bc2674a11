import { UNHANDLED } from './internal.js';
import type { AnyBloc, BlocObserver } from './observer.js';
import { guard } from './state/report.js';

type Hook = (bloc: AnyBloc, ...details: unknown[]) => unknown;

const HOOKS = [
  'onCreate',
  'onEvent',
  'onTransition',
  'onChange',
  'onEffect',
  'onDone',
  'onIgnored',
  'onError',
  'onClose',
] as const;

/** One observer that calls several in order. One that throws or rejects does not stop the others. */
export function combineObservers(...observers: (BlocObserver | undefined)[]): BlocObserver {
  const combined: Record<string, Hook> = {};
  for (const hook of HOOKS) {
    const members = observers.filter(
      (observer) => typeof observer?.[hook] === 'function',
    ) as Record<typeof hook, Hook>[];
    if (members.length === 0) continue;
    combined[hook] = (bloc, ...details) => {
      let handled = false;
      for (const member of members) {
        guard(hook === 'onError' ? undefined : bloc, () => {
          const result = member[hook](bloc, ...details);
          handled ||= result !== UNHANDLED;
          return result;
        });
      }
      return handled || UNHANDLED;
    };
  }
  return combined;
}
