import { createToken, family } from 'blocwork';
import { expect, test, vi } from 'vitest';
import { Box, deferred, OpenBloc, tick } from '../support/blocs.js';
import { inEachBinding } from './drivers/index.js';

const Posts = createToken('Posts');

function posts(options) {
  const made = [];
  const make = () => family((id) => made[made.push(new Box(id)) - 1], options);
  return {
    make,
    made,
    open: () => made.filter((bloc) => !bloc.isClosed).map((bloc) => bloc.state),
  };
}

inEachBinding((mount, name) => {
  test('components share a member, which closes after the last of them', async () => {
    const { make, made, open } = posts();
    const leaf = { family: make(), key: 'a' };
    const [first, second] = [await mount([], leaf), await mount([], leaf)];
    await first.unmount();
    await second.act(() => made[0].set('edited'));
    expect([second.text(), open()]).toEqual(['"edited"', ['edited']]);
    await second.unmount();
    await expect.poll(open).toEqual([]);
  });

  test('a changing key trades the member, and the state and listeners move along', async () => {
    const { make, made, open } = posts();
    const [listener, onEffect] = [vi.fn(), vi.fn()];
    const view = await mount([], {
      family: make(),
      keyFor: (n) => `post ${n}`,
      listener,
      onEffect,
    });
    await view.setProp(1);
    expect(view.text()).toBe('"post 1"');
    await expect.poll(open).toEqual(['post 1']);
    await view.act(() => (made[1].set('edited'), made[1].send('toast')));
    expect([view.text(), listener.mock.calls, onEffect.mock.calls]).toEqual([
      '"edited"',
      [['edited', 'post 1']],
      [['toast']],
    ]);
    await view.unmount();
    await expect.poll(open).toEqual([]);
  });

  test('a member that is kept alive is not heard while another is shown, and comes back', async () => {
    const { make, made } = posts({ keepAlive: Infinity });
    const listener = vi.fn();
    const view = await mount([], { family: make(), keyFor: (n) => n, listener });
    await view.setProp(1);
    await view.act(() => made[0].set('edited'));
    expect(view.text()).toBe('1');
    await view.setProp(0);
    expect([view.text(), made.length, listener.mock.calls]).toEqual(['"edited"', 2, []]);
  });

  test('two components that swap keys keep both members', async () => {
    const { make, made, open } = posts();
    const shared = make();
    const view = await mount([{ uses: { family: shared, keyFor: (n) => 1 - n } }], {
      family: shared,
      keyFor: (n) => n,
    });
    await view.setProp(1);
    await tick();
    expect([view.text(), made.length, open().length]).toEqual(['1', 2, 2]);
  });

  test('a provided family is found by token, has its overrides, and closes with its provider', async () => {
    const { make, open } = posts({ keepAlive: Infinity });
    const observer = { onCreate: vi.fn() };
    const view = await mount([{ overrides: { observer } }, { repository: Posts, create: make }], {
      family: Posts,
      keyFor: (n) => n,
    });
    await view.setProp(1);
    expect([open(), observer.onCreate.mock.calls.length]).toEqual([[0, 1], 2]);
    await view.unmount();
    await expect.poll(open).toEqual([]);
  });

  test("a repository waits for a member's finishOnClose work", async () => {
    const [log, gate] = [[], deferred()];
    let draft;
    const drafts = family(() => {
      const bloc = new OpenBloc('');
      bloc.on('save', () => gate.promise.then(() => void log.push('saved')), {
        finishOnClose: true,
      });
      return (draft = bloc);
    });
    const layer = { repository: Map, create: () => new Map(), dispose: () => log.push('disposed') };
    const view = await mount([layer], { repository: Map, got() {}, family: drafts, key: 1 });
    draft.add({ type: 'save' });
    await view.unmount();
    await tick();
    gate.resolve();
    await expect.poll(() => log).toEqual(['saved', 'disposed']);
  });

  test.each([
    [Posts, /No provider of Posts was found.*[Rr]epository/],
    [new Map(), /Pass a family, such as/],
  ])('what is no family gets an error that shows the fix: %#', async (given, message) => {
    for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {});
    await expect(mount([], { family: given, key: 1 })).rejects.toThrow(message);
  });

  test.each([{ key: 'a' }, { keyFor: () => 'a' }])(
    'a member stays open when one component takes over from another: %o',
    async (key) => {
      const { make, made, open } = posts();
      const view = await mount([{ keyed: true }], { family: make(), ...key });
      await view.act(() => made[0].set('edited'));
      await view.setProp(1);
      await tick();
      expect([view.text(), open()]).toEqual(['"edited"', ['edited']]);
    },
  );

  test('each time that the family is closed, mounted components move to a new member', async () => {
    const { make, made, open } = posts();
    const [shared, listener] = [make(), vi.fn()];
    const leaf = { family: shared, keyFor: () => 'a' };
    const view = await mount([{ uses: leaf }], { ...leaf, listener });
    for (const secret of ['first user', 'second user']) {
      await view.act(() => made.at(-1).set(secret));
      expect([view.text(), listener.mock.lastCall]).toEqual([`"${secret}"`, [secret, 'a']]);
      await view.act(() => shared.close());
      expect([view.text(), open()]).toEqual(['"a"', ['a']]);
    }
    await view.unmount();
    await shared.close();
    await tick();
    expect([made.length, open()]).toEqual([3, []]);
  });

  test('a member that closes itself is not made again', async () => {
    const { make, made } = posts();
    const view = await mount([], { family: make(), keyFor: () => 'a' });
    await view.act(() => made[0].close());
    await view.setProp(1);
    expect(made.length).toBe(1);
  });

  // In React, a plain key moves too.
  if (name !== 'react')
    test('who cannot move to a new member gets a warning', async () => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      const leaf = { family: posts().make(), key: 'a' };
      const [leaving] = [await mount([], leaf), await mount([], leaf)];
      await leaf.family.close();
      await leaving.unmount();
      await tick(1100);
      expect(warn.mock.calls).toEqual([[expect.stringMatching(/holds a Box.*as a function/)]]);
    });
});
