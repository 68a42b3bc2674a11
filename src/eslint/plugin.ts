import type { ESLint, Linter, Rule } from 'eslint';
import { awaitEmitEach } from './rules/await-emit-each.js';
import { cubitVoidMethods } from './rules/cubit-void-methods.js';
import { fileNaming } from './rules/file-naming.js';
import { noBlocDependency } from './rules/no-bloc-dependency.js';
import { noBlocInRender } from './rules/no-bloc-in-render.js';
import { noLateEmit } from './rules/no-late-emit.js';
import { noPublicBlocMethods } from './rules/no-public-bloc-methods.js';
import { noPublicMutableFields } from './rules/no-public-mutable-fields.js';
import { noStaleState } from './rules/no-stale-state.js';
import { noStateMutation } from './rules/no-state-mutation.js';
import { noStateReadInRender } from './rules/no-state-read-in-render.js';
import { noUiImports } from './rules/no-ui-imports.js';
import { noUnhandledEvent } from './rules/no-unhandled-event.js';
import { preferBloc, preferCubit } from './rules/prefer.js';

const recommended = {
  'await-emit-each': awaitEmitEach,
  'cubit-void-methods': cubitVoidMethods,
  'file-naming': fileNaming,
  'no-bloc-in-render': noBlocInRender,
  'no-late-emit': noLateEmit,
  'no-public-bloc-methods': noPublicBlocMethods,
  'no-public-mutable-fields': noPublicMutableFields,
  'no-stale-state': noStaleState,
  'no-state-mutation': noStateMutation,
  'no-state-read-in-render': noStateReadInRender,
  'no-ui-imports': noUiImports,
  'no-unhandled-event': noUnhandledEvent,
};

/** What these report is a fault only if something else emits meanwhile. */
const WARNINGS = ['no-stale-state'];

// prefer-bloc and prefer-cubit contradict each other, so no config has either.
const all = { ...recommended, 'no-bloc-dependency': noBlocDependency };
const rules = { ...all, 'prefer-bloc': preferBloc, 'prefer-cubit': preferCubit };

const base = {
  meta: { name: 'blocwork' },
  rules: rules as unknown as Record<string, Rule.RuleModule>,
};

const config = (name: string, chosen: object): Linter.Config => ({
  name: `blocwork/${name}`,
  plugins: { blocwork: base },
  rules: Object.fromEntries(
    Object.keys(chosen).map((rule) => [
      `blocwork/${rule}`,
      WARNINGS.includes(rule) ? 'warn' : 'error',
    ]),
  ),
});

/** The ESLint plugin. Add `configs.recommended` or `configs.all` to a flat config. */
export const plugin: ESLint.Plugin & {
  configs: { recommended: Linter.Config; all: Linter.Config };
} = Object.assign(base, {
  configs: { recommended: config('recommended', recommended), all: config('all', all) },
});
