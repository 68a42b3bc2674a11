import { transformSync } from '@babel/core';
import { useBloc, useBlocState } from 'blocwork/react';
import { createElement } from 'react';
import { c } from 'react/compiler-runtime';
import { expect, test } from 'vitest';
import { Box } from '../support/blocs.js';
import { render, run } from './render.jsx';

const SOURCE = `function Row({ bloc, field }) {
  const box = useBloc(bloc);
  const part = useBlocState(box, (state) => ({ value: state[field] }));
  return createElement('p', null, part.value);
}`;

test('a component built by React Compiler follows state and props', async () => {
  const { code } = transformSync(SOURCE, {
    plugins: ['react-compiler'],
    configFile: false,
    filename: 'row.js',
  });
  expect(code).toContain('_c(');
  const scope = { _c: c, createElement, useBloc, useBlocState };
  const body = `${code.replace(/^import .*/, '')}; return Row;`;
  const Row = new Function(...Object.keys(scope), body)(...Object.values(scope));
  const box = new Box({ a: 1, b: 2 });
  const view = await render(<Row bloc={box} field="a" />);
  await run(() => box.set({ a: 3, b: 2 }));
  expect(view.text()).toBe('3');
  await view.update(<Row bloc={box} field="b" />);
  expect(view.text()).toBe('2');
});
