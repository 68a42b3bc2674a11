import type { Fix, Scope } from '../scope/scope.js';
import { createContext } from './hooks.js';

export const ScopeContext = /* @__PURE__ */ createContext<Scope>({});

export const fixWith =
  (provider: string): Fix =>
  (name) =>
    `Wrap this component, further up, in <${provider} of={${name}} create={() => new ${name}()}>.`;
