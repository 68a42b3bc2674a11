import refresh from 'react-refresh/runtime';
import { expect, test } from 'vitest';

// The runtime must be in place before React DOM loads.
refresh.injectIntoGlobalHook(globalThis);
const { BlocProvider, useBlocState, useCreateBloc } = await import('blocwork/react');
const { render, run, tracked } = await import('./render.jsx');

async function edit(id, component) {
  refresh.register(component, id);
  await run(() => refresh.performReactRefresh());
}

test('an edited component keeps its open bloc and its state', async () => {
  const { Tracked } = tracked();
  let held;
  const version = (label) => () =>
    label + useBlocState((held = useCreateBloc(() => new Tracked())));
  const Before = version('before ');
  refresh.register(Before, 'Owner');
  const view = await render(<Before />);
  await run(() => held.set(5));
  await edit('Owner', version('after '));
  expect([view.text(), held.isClosed]).toEqual(['after 5', false]);
});

test('an edited bloc class replaces the instance and closes the old one', async () => {
  const [old, edited] = [tracked('old'), tracked('edited')];
  const Show = ({ bloc }) => useBlocState(bloc);
  const version =
    ({ Tracked }) =>
    () => (
      <BlocProvider of={Tracked} create={() => new Tracked()}>
        <Show bloc={Tracked} />
      </BlocProvider>
    );
  const Before = version(old);
  refresh.register(Before, 'Page');
  const view = await render(<Before />);
  await edit('Page', version(edited));
  expect([view.text(), old.open().length, edited.open().length]).toEqual(['edited', 0, 1]);
});

test("an edited class replaces a component's own bloc too", async () => {
  const [old, edited] = [tracked('old'), tracked('edited')];
  const version =
    ({ Tracked }) =>
    () =>
      useBlocState(useCreateBloc(() => new Tracked()));
  const Before = version(old);
  refresh.register(Before, 'Holder');
  const view = await render(<Before />);
  await edit('Holder', version(edited));
  expect([view.text(), old.open().length, edited.open().length]).toEqual(['edited', 0, 1]);
});
