import { BlocProvider, useBlocListener, useBlocState } from 'blocwork/react';
import { Activity } from 'react';
import { afterEach, expect, test, vi } from 'vitest';
import { render, run, tracked } from './render.jsx';

afterEach(() => vi.useRealTimers());

function page() {
  const { Tracked, ...instances } = tracked();
  const listener = vi.fn();
  function View() {
    useBlocListener(Tracked, listener);
    return <p>{useBlocState(Tracked)}</p>;
  }
  const tree = (mode) => (
    <Activity mode={mode}>
      <BlocProvider of={Tracked} create={() => new Tracked()}>
        <View />
      </BlocProvider>
    </Activity>
  );
  return { tree, listener, ...instances };
}

test('a bloc hidden for minutes stays open, keeps its state and catches up', async () => {
  const { tree, made, open, listener } = page();
  const view = await render(tree('visible'));
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval'] });
  await view.update(tree('hidden'));
  await run(() => vi.advanceTimersByTimeAsync(600_000));
  globalThis.gc();
  made[0].set(1);
  made[0].set(2);
  await view.update(tree('visible'));
  expect([view.text(), made.length, open().length]).toEqual(['2', 1, 1]);
  expect(listener.mock.calls).toEqual([[2, 0]]);
});

test.each(['visible', 'hidden'])(
  'a bloc that began %s closes when unmounted hidden',
  async (mode) => {
    const { tree, made, open } = page();
    const view = await render(tree(mode));
    await view.update(tree('hidden'));
    await view.update(null);
    expect([made.length, open().length]).toEqual([1, 0]);
  },
);
