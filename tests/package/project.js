import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { TARBALL } from '../../scripts/lib/library.js';
import { npm, root } from '../../scripts/lib/run.js';

const made = [];
afterAll(() => made.forEach((path) => rmSync(path, { recursive: true, force: true })), 120_000);

/** The environment of a user's terminal: nothing of this test run leaks into it. */
export const cleanEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(VITEST|NODE_ENV$|TEST$|FORCE_COLOR$|npm_(package|lifecycle)_|npm_config_local_prefix$)/.test(
          name,
        ),
    ),
  ),
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  NUXT_TELEMETRY_DISABLED: '1',
  EXPO_NO_TELEMETRY: '1',
};

export const strict = {
  target: 'ES2022',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
  strict: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  skipLibCheck: true,
  types: [],
};

const BINS = {
  tsc: 'typescript/bin/tsc',
  'vue-tsc': 'vue-tsc/bin/vue-tsc.js',
  'svelte-check': 'svelte-check/bin/svelte-check',
  ngc: '@angular/compiler-cli/bundles/src/bin/ngc.js',
  eslint: 'eslint/bin/eslint.js',
  vitest: 'vitest/vitest.mjs',
  vite: 'vite/bin/vite.js',
};
export const bin = (name) => join(root, 'node_modules', BINS[name]);

/** An empty folder outside the checkout. */
export function folder() {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'blocwork-')));
  made.push(path);
  return folderAt(path);
}

/** Writes files into a folder, and runs commands there as a user's terminal would. */
export function folderAt(path) {
  return {
    path,
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(path, name)), { recursive: true });
        writeFileSync(
          join(path, name),
          typeof content === 'string' ? content : JSON.stringify(content),
        );
      }
    },
    run(command, args, env) {
      const { status, stdout, stderr, error } = spawnSync(command, args, {
        cwd: path,
        encoding: 'utf8',
        env: { ...cleanEnv, ...env },
        maxBuffer: 2 ** 26,
        // The runner cannot time out a test that blocks.
        timeout: 600_000,
      });
      return { status, output: [stdout, stderr, error].join('') };
    },
    node(...args) {
      return this.run(process.execPath, args);
    },
  };
}

/** A project that has installed the packed library. `linked` packages come from this checkout. */
export function project({ from = TARBALL, linked = [] } = {}) {
  const result = folder();
  result.write({ 'package.json': { name: 'app', private: true, type: 'module' } });
  npm(['install', from, '--prefer-offline', '--no-audit', '--no-fund'], {
    cwd: result.path,
    stdio: 'pipe',
  });
  for (const name of linked) {
    const link = join(result.path, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(root, 'node_modules', name)), link, 'junction');
  }
  return result;
}

/** Throws with the command's output unless it succeeded. */
export function check({ status, output }) {
  if (status !== 0) throw new Error(output);
  return output;
}

/** Type-checks the project's TypeScript, Vue and Svelte files and Angular templates. */
export function checkTypes(app) {
  check(app.node(bin('vue-tsc'), '--noEmit'));
  check(app.node(bin('svelte-check'), '--tsconfig', 'tsconfig.json', '--fail-on-warnings'));
  const compilerOptions = {
    noEmit: false,
    outDir: 'node_modules/.ngc',
    experimentalDecorators: true,
  };
  app.write({
    'tsconfig.ngc.json': {
      extends: './tsconfig.json',
      compilerOptions,
      angularCompilerOptions: { strictTemplates: true },
    },
  });
  check(app.node(bin('ngc'), '-p', 'tsconfig.ngc.json'));
}

export const FRAMEWORKS = [
  'react',
  '@types/react',
  'react-dom',
  '@types/react-dom',
  'vue',
  'svelte',
  '@angular/core',
  '@angular/common',
  'typescript',
  'tslib',
];
