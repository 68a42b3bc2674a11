/** Browsers have no `process`, and that of React Native or a bundler loads no modules. */
export const isNode = (): boolean =>
  typeof process !== 'undefined' && typeof process.getBuiltinModule === 'function';
