import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Manifest, packagesOf, readConfig, readManifest, readText, upFrom } from './read.js';
import { type PatternList, patternListsIn } from './test-patterns.js';

export const RUNNERS = ['vitest', 'jest', 'jasmine', 'mocha', 'node'] as const;

export type RunnerName = (typeof RUNNERS)[number];

/** The test runner that will meet a generated test. */
export interface Runner {
  readonly name: RunnerName;
  /** The word before `.ts` by which it finds a test. */
  readonly suffix: 'test' | 'spec';
  /** Where a test imports `test` and `expect` from, if they may not be globals. */
  readonly module: string | undefined;
  readonly patterns: readonly PatternList[];
}

interface Signs {
  readonly command: RegExp;
  readonly config?: RegExp;
  readonly packages: readonly string[];
}

const SIGNS: Record<RunnerName, Signs> = {
  vitest: {
    command: /\bvitest\b/,
    config: /^vitest\.(config|workspace)\.\w+$/,
    packages: ['vitest'],
  },
  jest: {
    command: /\bjest\b|\b(react-scripts|craco) test\b/,
    config: /^jest\.config\.\w+$/,
    packages: ['jest', 'jest-expo', 'ts-jest', 'react-scripts'],
  },
  jasmine: {
    command: /\b(jasmine|karma)\b/,
    config: /^karma\.conf\.\w+$/,
    packages: ['jasmine', 'jasmine-core', 'karma-jasmine'],
  },
  mocha: { command: /\bmocha\b/, config: /^\.mocharc\.\w+$/, packages: ['mocha'] },
  node: { command: /\b(node|tsx)\b[^&|;]* --test\b/, packages: [] },
};

/** What one folder says about the runner. */
interface Level {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: readonly string[];
  readonly script: string;
}

/** The nearest folder that names a runner decides, since a monorepo may name it only at its root. */
export function detectRunner(directory: string, chosen?: RunnerName): Runner {
  const levels = levelsOf(directory);
  const name =
    chosen ??
    levels.map((level) => builderAt(level, directory) ?? namedAt(level)).find(Boolean) ??
    RUNNERS.find((each) => levels.some((level) => isInstalled(level, each))) ??
    'node';
  const [settings, folder] = nearestSettings(levels, name) ?? ['', directory];
  const scripts = levels.map(({ script }) => script).find(Boolean) ?? '';
  // Left to its own patterns, `node --test` finds no `.spec.ts`.
  const runsOnNode = name === 'node' && SIGNS.node.command.test(scripts);
  const usual = name === 'jasmine' || (isAngular(levels) && !runsOnNode) ? 'spec' : 'test';
  const lacksGlobals = name === 'jest' && /injectGlobals["']?\s*:\s*false/.test(settings);
  return {
    name,
    suffix: onlySuffixIn(settings, scripts) ?? usual,
    module: name === 'vitest' ? 'vitest' : lacksGlobals ? '@jest/globals' : undefined,
    patterns: patternListsIn(settings, folder),
  };
}

/** The folders from `directory` up to the root of its repository. */
function levelsOf(directory: string): Level[] {
  const folders = upFrom(directory);
  const top = folders.findIndex((folder) => existsSync(join(folder, '.git')));
  return folders.slice(0, top < 0 ? undefined : top + 1).map((folder) => {
    const manifest = orElse(() => readManifest(join(folder, 'package.json')), {});
    const { test, 'test:unit': unit } = manifest.scripts ?? {};
    const script = [unit, test].filter((each) => typeof each === 'string').join(' ; ');
    return { folder, manifest, script, files: orElse(() => readdirSync(folder), []) };
  });
}

/** A folder further up may be someone else's, or not there yet. Neither is a reason to stop. */
function orElse<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** The `test` script says most, then a config file, then a dependency. */
function namedAt({ manifest, files, script }: Level): RunnerName | undefined {
  const packages = packagesOf(manifest);
  return (
    RUNNERS.find((name) => SIGNS[name].command.test(script)) ??
    RUNNERS.find(
      (name) => name in manifest || files.some((file) => SIGNS[name].config?.test(file)),
    ) ??
    RUNNERS.find((name) => SIGNS[name].packages.some((each) => packages.has(each)))
  );
}

/** A sibling package may list it, and the package manager have hoisted it. */
const isInstalled = ({ folder }: Level, name: RunnerName): boolean =>
  name !== 'node' && existsSync(join(folder, 'node_modules', name, 'package.json'));

interface Target {
  readonly builder?: string;
  readonly executor?: string;
  readonly options?: { readonly runner?: string };
}

interface WorkspaceProject {
  readonly root?: string;
  readonly architect?: { readonly test?: Target };
  readonly targets?: { readonly test?: Target };
}

/** The runner behind the `test` target of the Angular or Nx project that holds `directory`. */
function builderAt({ folder, script }: Level, directory: string): RunnerName | undefined {
  // A project that has moved to Jest or Vitest often leaves its old target behind.
  if (RUNNERS.some((name) => SIGNS[name].command.test(script))) return undefined;
  const workspace = readConfig(join(folder, 'angular.json')) as
    { readonly projects?: Record<string, WorkspaceProject> } | undefined;
  const projects = Object.values(workspace?.projects ?? {});
  const project =
    upFrom(directory)
      .map((path) => projects.find(({ root = '' }) => resolve(folder, root) === path))
      .find(Boolean) ?? (readConfig(join(folder, 'project.json')) as WorkspaceProject | undefined);
  const target = (project?.architect ?? project?.targets)?.test;
  const builder = target?.builder ?? target?.executor ?? '';
  const tool = builder.endsWith(':unit-test') ? (target?.options?.runner ?? 'vitest') : builder;
  if (/karma|web-test-runner/.test(tool)) return 'jasmine';
  return /jest/.test(tool) ? 'jest' : /vite/.test(tool) ? 'vitest' : undefined;
}

/** Angular's builders and its tsconfig files know a test by `.spec.ts`, whatever the runner. */
function isAngular(levels: readonly Level[]): boolean {
  const own = levels.findIndex(({ files }) => files.includes('package.json'));
  return levels
    .slice(0, own < 0 ? undefined : own + 1)
    .some(
      ({ files, manifest }) =>
        files.includes('angular.json') || packagesOf(manifest).has('@angular/core'),
    );
}

function nearestSettings(
  levels: readonly Level[],
  name: RunnerName,
): [text: string, folder: string] | undefined {
  for (const level of levels) {
    const text = settingsAt(level, name);
    if (text) return [text, level.folder];
  }
  return undefined;
}

/** The text of the runner's settings. Config files are code, which the generator will not run. */
function settingsAt({ folder, manifest, files }: Level, name: RunnerName): string {
  const file =
    files.find((each) => SIGNS[name].config?.test(each)) ??
    files.find((each) => name === 'vitest' && /^vite\.config\.\w+$/.test(each));
  if (file) return orElse(() => readText(join(folder, file)), '');
  return JSON.stringify(Reflect.get(manifest, name)) ?? '';
}

const PATTERN_LISTS =
  /\b(?:testRegex|testMatch|include|spec)["']?\s*:\s*\[?(?:\s*(["'`/]).*?\1\s*,?)+/g;

/** Set where the file patterns name one and not the other, as `.spec` in a NestJS project. */
function onlySuffixIn(settings: string, script: string): Runner['suffix'] | undefined {
  const patterns = [script, ...(settings.match(PATTERN_LISTS) ?? [])].join('\n');
  if (/\.spec\b/.test(patterns) && !/[.({|,]test\b/.test(patterns)) return 'spec';
  // With the star, since `tsconfig.test.json` is no pattern.
  return /\*\.test\./.test(patterns) && !/spec\b/i.test(patterns.replace(/\bspec["']?\s*:/g, ''))
    ? 'test'
    : undefined;
}
