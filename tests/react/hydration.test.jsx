import { derive } from 'blocwork';
import { memoryStorage } from 'blocwork/hydrated';
import { BlocBuilder, BlocProvider, BlocScope, useBloc, useBlocState } from 'blocwork/react';
import { StrictMode, Suspense, useMemo } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { save, Saved } from '../hydrated/saved.js';
import { Box, deferred } from '../support/blocs.js';
import { run } from './render.jsx';

async function hydrate(onServer, onClient) {
  const container = Object.assign(document.createElement('div'), {
    innerHTML: renderToString(onServer),
  });
  const served = container.textContent;
  const onRecoverableError = vi.fn();
  await run(() =>
    hydrateRoot(container, <StrictMode>{onClient}</StrictMode>, { onRecoverableError }),
  );
  return { served, text: () => container.textContent, errors: onRecoverableError.mock.calls };
}

test("the first client render equals the server's although the stored state differs", async () => {
  function View() {
    const saved = useBloc(Saved);
    const loud = useBlocState(
      useMemo(() => derive([saved], (text) => text.toUpperCase()), [saved]),
    );
    return (
      <p>
        {loud}{' '}
        <BlocBuilder bloc={Saved} buildWhen={() => true}>
          {String}
        </BlocBuilder>
      </p>
    );
  }
  const app = (storage) => (
    <BlocScope storage={storage}>
      <BlocProvider of={Saved} create={() => new Saved('initial', { key: 'k' })}>
        <View />
      </BlocProvider>
    </BlocScope>
  );
  const page = await hydrate(app(memoryStorage()), app(await save(memoryStorage(), 'stored')));
  expect([page.served, page.text(), page.errors]).toEqual(['INITIAL initial', 'STORED stored', []]);
});

test('a boundary that hydrates after the state has changed does not mismatch', async () => {
  const code = deferred();
  let loaded = true;
  function Late({ isClient }) {
    if (isClient && !loaded) throw code.promise;
    return <p>{useBlocState(Box)}</p>;
  }
  const app = (isClient) => (
    <BlocProvider of={Box} create={() => new Box('first')} onMount={(box) => box.set('second')}>
      <Suspense>
        <Late isClient={isClient} />
      </Suspense>
    </BlocProvider>
  );
  loaded = false;
  const page = await hydrate(app(false), app(true));
  loaded = true;
  await run(code.resolve);
  expect([page.served, page.text(), page.errors]).toEqual(['first', 'second', []]);
});

test('providing a bloc again lower down does not change what the server rendered', async () => {
  const code = deferred();
  let loaded = false;
  function Late({ isClient }) {
    if (isClient && !loaded) throw code.promise;
    return (
      <BlocProvider value={useBloc(Box)}>
        <BlocBuilder bloc={Box}>{String}</BlocBuilder>
      </BlocProvider>
    );
  }
  const app = (isClient) => (
    <BlocProvider of={Box} create={() => new Box('first')} onMount={(box) => box.set('second')}>
      <Suspense>
        <Late isClient={isClient} />
      </Suspense>
    </BlocProvider>
  );
  const page = await hydrate(app(false), app(true));
  loaded = true;
  await run(code.resolve);
  expect([page.served, page.text(), page.errors]).toEqual(['first', 'second', []]);
});
