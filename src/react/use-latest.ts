import { useInsertionEffect, useRef } from 'react';

/** The value from the last committed render, set before any other effect runs. */
export function useLatest<Value>(value: Value): { readonly current: Value } {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}
