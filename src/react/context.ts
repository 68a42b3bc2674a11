import { createContext } from 'react';
import { type Fix, rootScope } from '../scope/scope.js';

export const ScopeContext = /* @__PURE__ */ createContext(rootScope);

export const fixWith =
  (provider: string): Fix =>
  (name) =>
    `Wrap this component, further up, in <${provider} of={${name}} create={() => new ${name}()}>.`;

export const readFix: Fix = (name) => `Put the provider of ${name} above the one that reads it.`;
