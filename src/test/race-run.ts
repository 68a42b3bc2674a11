import type { Scheduler } from 'fast-check';
import { activityOf } from '../core/events/activity.js';
import type { AnyBloc } from '../core/observer.js';
import { preview } from '../inspect/preview.js';
import type { EventOfBloc } from './bloc-test-options.js';
import { buildObserved } from './build-observed.js';
import type { MockCall } from './mocks.js';
import type { Defer, FindRacesOptions } from './race-options.js';
import { Deadline, turn, waitUntil } from './time.js';
import { VirtualClock } from './virtual-clock.js';

/** Ends an order in which the bloc keeps calling, as one that polls does. */
const MAX_STEPS = 500;

export interface Violation {
  readonly events: readonly unknown[];
  readonly story: readonly string[];
  readonly cause?: unknown;
}

/** Plays one order: the scheduler picks, step by step, the next event, an answer or a timer. */
export async function playOrder<Bloc extends AnyBloc>(
  options: FindRacesOptions<Bloc>,
  script: readonly EventOfBloc<Bloc>[],
  scheduler: Scheduler,
): Promise<Violation | undefined> {
  const story: string[] = [];
  const events: EventOfBloc<Bloc>[] = [];
  const calls: MockCall[] = [];
  const rejections = new Set<unknown>();
  const clock = new VirtualClock();
  let violation: Violation | undefined;
  let isOver = false;
  let isTimerScheduled = false;

  const later = (): Promise<void> => scheduler.schedule(Promise.resolve());
  const fail = (line: string, cause?: unknown): void => {
    if (!isOver) violation ??= { events: [...events], story: [...story, line], cause };
  };

  const defer: Defer =
    (method, answer) =>
    async (...args): Promise<never> => {
      const shown = args.filter((arg) => !(arg instanceof AbortSignal)).map((arg) => preview(arg));
      const call = `call ${calls.push({ method, args })}, ${method}(${shown.join(', ')}),`;
      story.push(`${call} starts`);
      const outcome = Promise.allSettled([(async () => await answer(...args))()]);
      await later();
      const [result] = await outcome;
      if (result.status === 'fulfilled') {
        story.push(`${call} answers ${preview(result.value)}`);
        return result.value as never;
      }
      story.push(`${call} fails with ${preview(result.reason)}`);
      rejections.add(result.reason);
      throw result.reason;
    };

  const bloc = buildObserved(
    () => options.build(defer),
    {
      onDone: (_, event, { status }) => {
        if (status === 'dropped' || status === 'cancelled')
          story.push(`event ${preview(event)} is ${status}`);
      },
      onError: (_, error) => {
        if (!rejections.has(error)) fail(`the bloc reports ${preview(error)}`, error);
      },
    },
    { clock: clock.start },
  );

  const check = (state: unknown, settled = false): void => {
    const line = (): string => `the invariant breaks on state ${preview(state)}`;
    try {
      const holds = options.invariant(state, { bloc, events, calls, settled });
      if (holds instanceof Promise) throw new TypeError('the invariant must be synchronous');
      if (holds === false) fail(line());
    } catch (error) {
      fail(`${line()}: ${String(error)}`, error);
    }
  };

  const addNext = async (): Promise<void> => {
    for (const event of script) {
      await later();
      events.push(event);
      story.push(`event ${preview(event)} is added`);
      (bloc as unknown as { add(event: unknown): void }).add(event);
    }
  };

  const deadline = new Deadline(
    4000,
    'findRaces: a handler waits for something that is not wrapped in defer and never answers.',
  );
  try {
    bloc.subscribe((state) => (story.push(`state becomes ${preview(state)}`), check(state)));
    addNext().catch((error: unknown) => fail(`add throws ${preview(error)}`, error));
    for (let step = 0; step < MAX_STEPS && !violation; step++) {
      if (clock.isPending && !isTimerScheduled) {
        isTimerScheduled = true;
        void later().then(() => {
          isTimerScheduled = false;
          clock.fireNext((ms) => story.push(`${ms} ms pass`));
        });
      }
      if (scheduler.count() > 0) await scheduler.waitNext(1).then(turn);
      else {
        const hasWork = (): boolean => scheduler.count() > 0 || clock.isPending;
        await waitUntil(() => hasWork() || activityOf(bloc) !== 'busy', deadline);
        if (hasWork()) continue;
        check(bloc.state, true);
        break;
      }
      check(bloc.state);
    }
    return violation;
  } finally {
    isOver = true;
    deadline.clear();
    await bloc.close();
  }
}
