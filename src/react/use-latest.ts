import { useInsertionEffect, useRef } from './hooks.js';

/** The value from the last committed render, set before any other effect runs. */
export const useLatest = <Value>(value: Value): { readonly current: Value } => {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
};
