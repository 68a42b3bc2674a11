import { development } from '../core/development.js';
import type { Providable, Provision } from '../scope/provision.js';
import type { Read } from '../scope/scope.js';
import { useEdits } from './use-edits.js';
import { useProvision } from './use-provision.js';

/** A bloc that a component owns. In development it is replaced when its code has been edited. */
export const useBlocProvision: <Bloc extends Providable>(
  create: (read: Read) => Bloc,
  deps: readonly unknown[],
  tries?: number,
) => Provision<Bloc> =
  development && process.env.NODE_ENV !== 'production'
    ? (create, deps, tries) =>
        useEdits(create, deps, (edits) => useProvision(create, [...deps, edits], tries))
    : useProvision;
