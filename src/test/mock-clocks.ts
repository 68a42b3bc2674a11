import { isNode } from './node.js';

/** The mock timers of Jasmine or `node:test`. `tick` throws unless they are on. */
export interface MockClock {
  tick(ms: number): void;
}

/** The latest `mock.timers` and `t.mock.timers` that tests have used, newest first. */
let used: MockClock[] = [];
const KEPT = 20;

/**
 * `node:test` gives each test mock timers of its own, and no way to find them from outside. So this
 * notes them as tests ask for them, which may be before any `blocTest` is declared.
 */
function noteNodeClocks(): void {
  if (!isNode()) return;
  const tracker = Object.getPrototypeOf(process.getBuiltinModule('node:test').mock) as object;
  const original = Object.getOwnPropertyDescriptor(tracker, 'timers');
  if (!original?.get || !original.configurable) return;
  Object.defineProperty(tracker, 'timers', {
    get(this: unknown) {
      const clock = original.get?.call(this) as MockClock;
      used = [clock, ...used.filter((other) => other !== clock)].slice(0, KEPT);
      return clock;
    },
  });
}

// Jest loads this anew for each file, and the process would keep every copy.
if (isNode() && !process.env.JEST_WORKER_ID) noteNodeClocks();

/** The mock timers that are on, if any. */
export function findMockClock(): MockClock | undefined {
  const { jasmine } = globalThis as { jasmine?: { clock?(): MockClock } };
  return [jasmine?.clock?.(), ...used].find((clock) => {
    try {
      clock?.tick(0);
      return clock;
    } catch {
      return false;
    }
  });
}
