import type { Name } from './name.js';
import type { Runner } from './runner.js';

export const KINDS = [
  'bloc',
  'cubit',
  'hydrated-bloc',
  'hydrated-cubit',
  'replay-bloc',
  'replay-cubit',
  'feature',
] as const;
export const STYLES = ['union', 'class'] as const;
export const FRAMEWORKS = ['react', 'vue', 'angular', 'svelte'] as const;

export type Framework = (typeof FRAMEWORKS)[number];

/** What the generator needs to know about the project that it writes into. */
export interface Project {
  readonly packages: ReadonlySet<string>;
  readonly runner: Runner;
  /** What ends a relative import: `.js` where Node resolves it, nothing where a bundler does. */
  readonly extension: '.js' | '';
}

/** What to generate. */
export interface Request {
  readonly kind: (typeof KINDS)[number];
  readonly name: Name;
  readonly style: (typeof STYLES)[number];
  readonly framework: Framework | undefined;
  readonly project: Project;
}

export interface PlannedFile {
  readonly path: string;
  readonly text: string;
}
