import * as React from 'react';
import { development } from '../core/development.js';
import { checkReact } from '../peers/react.js';

if (development && process.env.NODE_ENV !== 'production') checkReact();

/** React 18 has no `use`, and `Activity` came with 19.2. */
type Newer = 'use' | 'Activity';

// From the namespace, since importing by name what an older React lacks fails before any check.
export const {
  createContext,
  createElement,
  useContext,
  useEffect,
  useInsertionEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
  use,
  Activity,
} = React as Omit<typeof React, Newer> & Partial<Pick<typeof React, Newer>>;
