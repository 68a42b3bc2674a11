import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { build as vite } from 'vite';
import { beforeAll, expect, test } from 'vitest';
import webpack from 'webpack';
import { entries } from '../../scripts/lib/entries.js';
import { check, FRAMEWORKS, project } from './project.js';

let app;
beforeAll(() => {
  app = project({ linked: [...FRAMEWORKS, 'rxjs'] });
  app.write({
    'note.cjs': `const { HydratedCubit } = require('blocwork/hydrated');
      exports.Note = class extends HydratedCubit {};`,
    'mixed.js': `import { configure, Cubit } from 'blocwork';
      import { Note } from './note.cjs';
      configure({ storage: { getItem: (key) => void console.log('read'), setItem() {}, removeItem() {} } });
      console.log(new Note(0, { key: 'note' }) instanceof Cubit);`,
    'small.js': `import { Cubit, Bloc } from 'blocwork';
      import { HydratedCubit } from 'blocwork/hydrated';
      import { inspector } from 'blocwork/inspector';
      import { ReplayCubit } from 'blocwork/replay';
      console.log(new Cubit(1).state);`,
  });
});

// Each writes a production bundle to dist/out.js.
const BUNDLERS = {
  esbuild: (entry) =>
    buildSync({
      absWorkingDir: app.path,
      entryPoints: [entry],
      bundle: true,
      minify: true,
      outfile: 'dist/out.js',
    }),
  Vite: (entry) =>
    vite({
      root: app.path,
      configFile: false,
      logLevel: 'silent',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: { lib: { entry, formats: ['es'], fileName: 'out' } },
    }),
  webpack: (entry) =>
    new Promise((resolve, reject) => {
      const output = { path: join(app.path, 'dist'), filename: 'out.js' };
      // Without a minifier, only `sideEffects` can drop a module.
      const config = {
        mode: 'production',
        context: app.path,
        entry: `./${entry}`,
        output,
        optimization: { minimize: false },
      };
      webpack(config, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve(),
      );
    }),
};

test('Node gives require and import the same module, for every entry', () => {
  app.write({
    'same.cjs': `(async () => {
      for (const name of ${JSON.stringify(entries.map(({ name }) => name))}) {
        const [required, imported] = [require(name), await import(name)];
        console.log(Object.keys(imported).every((key) => required[key] === imported[key]));
      }
    })();`,
  });
  expect(check(app.node('--no-warnings', 'same.cjs'))).toBe('true\n'.repeat(entries.length));
});

test('a Node that cannot require an ES module gets CommonJS', () => {
  const source = `console.log(typeof require('./note.cjs').Note, require.resolve('blocwork'))`;
  const output = check(
    app.node('--no-experimental-require-module', '--input-type=commonjs', '--eval', source),
  );
  expect(output).toMatch(/^function .*cjs.index\.js\n$/);
});

test.each(Object.keys(BUNDLERS))('%s bundles one copy for require and import', async (name) => {
  await BUNDLERS[name]('mixed.js');
  expect(check(app.node('dist/out.js'))).toMatch(/^(read\n)+true\n$/);
});

test.each(Object.keys(BUNDLERS))('%s drops what is imported and not used', async (name) => {
  await BUNDLERS[name]('small.js');
  expect(check(app.node('dist/out.js'))).toBe('1\n');
  const bundle = readFileSync(join(app.path, 'dist/out.js'), 'utf8');
  expect(bundle).not.toMatch(/no handler for|HydrationError|canUndo|attachShadow/);
});
