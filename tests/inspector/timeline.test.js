// @vitest-environment jsdom
import {
  cancel,
  debounce,
  droppable,
  keepLatest,
  restartable,
  retry,
  sequential,
  task,
  throttle,
  timeout,
} from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Saved } from '../hydrated/saved.js';
import { Box, deferred, OpenBloc, tick } from '../support/blocs.js';
import { openInspector } from './panel.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void (vi.useRealTimers(), vi.restoreAllMocks()));

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const go = (id) => ({ type: 'go', id });

function worker(options, handler = async ({ id }, emit) => (await emit.delay(100), emit(id))) {
  const bloc = new OpenBloc(0);
  bloc.on('go', handler, options);
  return bloc;
}

test('an event goes from waiting to running to done, in the lane of its handler or task', async () => {
  const panel = await openInspector();
  const bloc = worker({ transformer: sequential() });
  bloc.on(['a', 'b'], () => {});
  const box = new Box(0);
  box.load = task(box, () => {});
  [go(1), go(2), { type: 'b' }].forEach((event) => bloc.add(event));
  box.load('x');
  box.set(7);
  expect(panel.texts('.lane:not(.axis) .label')).toEqual(['go', 'a, b', 'load', 'methods']);
  expect(panel.events()).toEqual([
    'OpenBloc go 1: running',
    'OpenBloc go 2: waiting',
    'OpenBloc b: done',
    'Box load "x": done',
    'Box emit 7: done',
  ]);
  await pass(200);
  expect(panel.choose('go 2').texts('.details > p')).toEqual([
    expect.stringMatching(/waited\s100\sms · ran\s100\sms$/),
  ]);
});

const twice = (bloc) => (bloc.add(go(1)), bloc.add(go(2)));

test.each([
  [
    'restartable',
    { transformer: restartable() },
    twice,
    'go 1: cancelled',
    'Its transformer replaced it with go 2',
  ],
  [
    'debounce',
    { transformer: debounce(50) },
    twice,
    'go 1: dropped',
    'Its transformer replaced it with go 2',
  ],
  [
    'droppable',
    { transformer: droppable() },
    twice,
    'go 2: dropped',
    'Its transformer was busy with go 1',
  ],
  [
    'throttle',
    { transformer: throttle(500) },
    async (bloc) => (bloc.add(go(1)), await pass(200), bloc.add(go(2))),
    'go 2: dropped',
    'Its transformer refused it.',
  ],
  [
    'keepLatest',
    { transformer: keepLatest() },
    (bloc) => (twice(bloc), bloc.add(go(3))),
    'go 2: dropped',
    'Its transformer replaced it with go 3',
  ],
  [
    'a debounce that fires',
    { transformer: debounce(10, restartable()) },
    async (bloc) => (bloc.add(go(1)), await pass(20), bloc.add(go(2)), pass(20)),
    'go 1: cancelled',
    'Its transformer replaced it with go 2',
  ],
  [
    'when',
    { when: (_, { id }) => id < 2, transformer: restartable() },
    twice,
    'go 2: dropped',
    'Its when option refused it.',
  ],
  [
    'when, in a queue',
    { when: (state) => state === 0, transformer: sequential() },
    (bloc) => (twice(bloc), pass(100)),
    'go 2: dropped',
    'Its when option refused it.',
  ],
  [
    'cancelOn',
    { cancelOn: 'left' },
    (bloc) => (bloc.add(go(1)), bloc.add({ type: 'left' })),
    'go 1: cancelled',
    'Through cancelOn, by left',
  ],
  [
    'cancel',
    { transformer: sequential() },
    (bloc) => (twice(bloc), cancel(bloc)),
    'go 2: dropped',
    'By a call to cancel().',
  ],
  [
    'cancel in a handler',
    {},
    (bloc) => (
      bloc.on('stop', () => cancel(bloc, 'go')),
      bloc.add(go(1)),
      bloc.add({ type: 'stop' })
    ),
    'go 1: cancelled',
    'By a call to cancel() in the handler of stop',
  ],
  [
    'close',
    {},
    (bloc) => (bloc.add(go(1)), bloc.close()),
    'go 1: cancelled',
    'The bloc was closed.',
  ],
])('what %s ended is put down to it', async (_name, options, act, label, cause) => {
  const panel = await openInspector();
  await act(worker(options));
  expect(panel.choose(label).texts('.cause')).toEqual([cause]);
});

test('states and effects go to their own event, also where one event object runs twice', async () => {
  const panel = await openInspector();
  const answers = [deferred(), deferred()];
  let calls = 0;
  const bloc = worker({}, async (_, emit) => {
    const answer = await answers[calls++].promise;
    emit.effect(answer);
    emit({ answer });
  });
  const event = go(1);
  bloc.add(event);
  bloc.add(event);
  answers[0].resolve('first');
  await pass(1);
  answers[1].resolve('second');
  await pass(1);
  const steps = panel
    .find('.mark')
    .map((mark) => (mark.click(), panel.texts('.step > .diff, .step[data-kind=effect] .node')));
  expect(steps).toEqual([
    ['effect: "first"', 'state 0 → { answer: "first" }'],
    ['effect: "second"', 'answer "first" → "second"'],
  ]);
});

test("a Cubit's own effect is not put down to a task that happens to run", async () => {
  const panel = await openInspector();
  const box = new Box(0);
  box.load = task(box, (emit) => (emit(1), emit.delay(100)));
  box.load();
  box.send('toast');
  expect(panel.events()).toEqual(['Box load: running', 'Box effect "toast": done']);
});

test('a failure shows its attempts and its error, which still reaches the console', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const panel = await openInspector();
  worker({ transformer: retry({ times: 1, delay: 5 }, timeout(10)) }).add(go(1));
  await pass(50);
  expect(panel.events()).toEqual(['OpenBloc go 1: failed']);
  expect(panel.choose('go 1').texts('.step b')).toEqual(['Attempt 2', 'Error']);
  expect(panel.everything()).toContain('took over 10 ms');
  expect(logged).toHaveBeenCalledOnce();
});

test('the filter goes by bloc, kind, payload and status', async () => {
  const panel = await openInspector();
  twice(worker({ transformer: droppable() }));
  new Box('').set('Zoë');
  const found = (query) => (panel.filter(query), [panel.events(), panel.texts('.bloc h3').length]);
  expect(found(' openbloc  DROPPED ')).toEqual([['OpenBloc go 2: dropped'], 1]);
  expect(found('zoe\u0308')).toEqual([['Box emit "Zoë": done'], 1]);
  expect(found('(')).toEqual([[], 0]);
});

test('a pause records nothing new, and clearing keeps what has not ended', async () => {
  const panel = await openInspector();
  const bloc = worker();
  const box = new Box(0);
  box.set(1);
  bloc.add(go(1));
  panel.press('Pause');
  box.set(2);
  expect([panel.events().length, panel.texts('.bloc .node')]).toEqual([
    2,
    ['state: 0', 'state: 2'],
  ]);
  panel.press('Resume');
  panel.press('Clear');
  expect(panel.events()).toEqual(['OpenBloc go 1: running']);
  await pass(100);
  expect(panel.choose('go 1: done').texts('.diff')).toEqual(['state 0 → 1']);
  panel.press('Clear');
  expect(panel.events()).toEqual([]);
});

test('a jump shows the very state, stores and records nothing, and can be taken back', async () => {
  const panel = await openInspector();
  const storage = memoryStorage();
  const saved = new Saved(0, { key: 'k', storage });
  const follower = new Box(0);
  saved.subscribe(() => follower.set(follower.state + 1));
  const [early, late] = [{ at: 'early' }, { at: 'late' }];
  saved.set(early);
  saved.set(late);
  await pass(1);
  panel.choose('early').press('Jump here');
  await pass(1);
  expect(saved.state).toBe(early);
  expect([panel.events().length, panel.find('.banner:not([hidden])').length]).toEqual([4, 1]);
  expect(storage.getItem('k')).toContain('late');
  panel.press('Back to the latest');
  expect([saved.state, follower.state, panel.find('.banner:not([hidden])')]).toEqual([late, 2, []]);
  await saved.close();
  expect(panel.find('.step button:not([hidden])')).toEqual([]);
});

test('it keeps only the latest items, and an old event that still runs', async () => {
  const panel = await openInspector({ limit: 10 });
  let send;
  worker({}, (_, emit) => ((send = emit), emit.delay(1000))).add(go(1));
  const box = new Box(0);
  for (let n = 1; n <= 1000; n++) box.set(n);
  expect(panel.events()).toEqual([
    'OpenBloc go 1: running',
    ...[996, 997, 998, 999, 1000].map((n) => `Box emit ${n}: done`),
  ]);
  for (let n = 1; n <= 1000; n++) send(n);
  expect(panel.choose('go 1').texts('.step')).toHaveLength(10);
  expect(panel.texts('.details > p')).toContain('990 of its steps are not kept.');
});

test('old states and events, and blocs that nothing else holds, are collected', async () => {
  vi.useRealTimers();
  const panel = await openInspector({ limit: 10 });
  const bloc = worker(
    { transformer: restartable() },
    ({ id }, emit) => (emit({ id }), new Promise(() => {})),
  );
  const refs = (() => {
    const event = go(0);
    bloc.add(event);
    const [abandoned, closed] = [worker({}, () => {}), new Box(0)];
    panel.choose('go 0');
    const held = [event, bloc.state, abandoned, closed];
    for (let id = 1; id < 20; id++) bloc.add(go(id));
    abandoned.add(go(1));
    closed.set(1);
    closed.close();
    return held.map((value) => new WeakRef(value));
  })();
  const leftAfterCollecting = async () => {
    // To look at a value keeps it until the next turn.
    await tick();
    globalThis.gc();
    return [refs.filter((ref) => ref.deref()).length, panel.texts('.bloc').length];
  };
  await expect.poll(leftAfterCollecting, { timeout: 20_000 }).toEqual([0, 1]);
  expect(bloc.state).toEqual({ id: 19 });
});

test('while it is folded, it reads nothing of a state or an event', async () => {
  await openInspector({ open: false });
  let reads = 0;
  const watched = () =>
    new (class {
      get rows() {
        return reads++;
      }
    })();
  const value = Object.defineProperty(watched(), 'own', { enumerable: true, get: () => reads++ });
  worker({}, (_, emit) => (emit(value), emit.effect(value))).add({ type: 'go', value });
  await pass(1000);
  expect(reads).toBe(0);
});

test.each([
  ['a list', ['password']],
  ['a function', (key, value) => (key === 'password' ? '***' : value)],
  ['a function that throws', (key, value) => (key === 'password' ? null.boom : value)],
])('%s hides a field in all that is shown, found and copied', async (_name, redact) => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const panel = await openInspector({ redact });
  const secret = (n) => ({
    password: { deep: `hunter${n}` },
    form: new Map([
      ['password', `hunter${n}`],
      [{ password: `hunter${n}` }, 1],
    ]),
    list: new Set([{ password: `hunter${n}` }]),
    link: new URL(`http://127.0.0.1/?password=hunter${n}`),
    name: 'visible',
  });
  const bloc = worker({ transformer: droppable() }, async (_, emit) => {
    emit(secret(1));
    emit(secret(2));
    emit.effect(secret(3));
    await emit.delay(10);
    throw Object.assign(new Error('denied', { cause: secret(4) }), secret(4));
  });
  bloc.login = task(bloc, () => {});
  bloc.add({ type: 'go', ...secret(5) });
  bloc.add({ type: 'go', ...secret(6) });
  bloc.login(secret(7));
  await pass(10);
  const seen = panel.find('.mark').map((mark) => (mark.click(), panel.everything()));
  seen.push(panel.copy('Mermaid'), panel.copy('blocTest'));
  for (const text of seen)
    expect([/visible|\*\*\*|redacted/.test(text), /hunter/.test(text)]).toEqual([true, false]);
  panel.filter('hunter');
  expect(panel.events()).toEqual([]);
});

test('a long list unfolds a page at a time, and a cycle or a throwing getter does no harm', async () => {
  const panel = await openInspector();
  const box = new Box(Array.from({ length: 5000 }, (_, id) => id));
  expect(panel.texts('.bloc .parts > *')).toHaveLength(51);
  panel.press('Show more (4,950 left)');
  expect(panel.texts('.bloc .parts > *')).toHaveLength(201);
  const odd = () => {
    const value = Object.defineProperty({}, 'bad', { enumerable: true, get: () => null.boom });
    return Object.assign(value, { self: value, n: Math.random() });
  };
  box.equals = () => false;
  box.set(odd());
  box.set(odd());
  panel.find('.mark').at(-1).click();
  expect(panel.texts('.difference .key')).toEqual(['n ']);
  expect(panel.texts('.bloc')[0]).toContain('[unreadable]');
});

test('a later inspector replaces the panel, which comes back if the page drops it', async () => {
  await openInspector();
  await openInspector();
  document.body.replaceChildren();
  new Box(0);
  await pass(100);
  expect(document.querySelectorAll('blocwork-inspector')).toHaveLength(1);
});
