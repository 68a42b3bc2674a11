import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root } from '../scripts/lib/run.js';

const CORE = `export { Bloc, Cubit, concurrent, droppable, restartable, sequential } from 'blocwork';`;

/** `target` is the aim, and `budget` is what CI allows. Both are in bytes. */
export const entries = [
  { name: 'Cubit alone', target: 1600, budget: 1600, code: `export { Cubit } from 'blocwork';` },
  { name: 'Bloc, Cubit and the four basic transformers', target: 4400, budget: 4400, code: CORE },
  {
    name: 'Those, with BlocProvider, useBloc, useBlocState, BlocListener',
    target: 6100,
    budget: 6100,
    code: `${CORE} export { BlocListener, BlocProvider, useBloc, useBlocState } from 'blocwork/react';`,
  },
  {
    name: 'HydratedCubit on localStorage',
    budget: 15450,
    code: `export { HydratedCubit } from 'blocwork/hydrated';`,
  },
];

export const peers = [
  {
    name: 'Redux Toolkit with react-redux',
    code: `export { configureStore, createSlice } from '@reduxjs/toolkit';
      export { Provider, useDispatch, useSelector } from 'react-redux';`,
  },
  { name: 'XState', code: `export { assign, createActor, createMachine } from 'xstate';` },
];

/** A minified production bundle without React, and its gzipped size. */
export async function measure(code) {
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: root },
    bundle: true,
    write: false,
    minify: true,
    format: 'esm',
    external: ['react'],
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  return {
    text: outputFiles[0].text,
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
  };
}
