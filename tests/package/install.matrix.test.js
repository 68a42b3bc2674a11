import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { entries } from '../../scripts/lib/entries.js';
import { TARBALL } from '../../scripts/lib/library.js';
import { node, root } from '../../scripts/lib/run.js';
import { gitUrl } from './git-url.js';
import { bin, check, project, strict } from './project.js';

/** The entries that need no peer. */
const FREE = entries
  .map(({ name }) => name)
  .filter((name) => !/react|vue|angular|svelte|rxjs/.test(name));

const PROGRAM = `
  import { Bloc, sequential } from 'blocwork';
  for (const entry of ${JSON.stringify(FREE)}) await import(entry);
  const bloc = new (class extends Bloc {})(0);
  bloc.on('added', async (event, emit) => emit(bloc.state + event.n), { transformer: sequential() });
  bloc.add({ type: 'added', n: 2 });
  console.log(JSON.stringify(await bloc.process({ type: 'added', n: 3 })));`;

function expectWorking(app) {
  app.write({ 'main.js': PROGRAM });
  expect(check(app.node('main.js'))).toBe('{"status":"done","state":5}\n');
  const installed = readdirSync(join(app.path, 'node_modules')).filter(
    (name) => !name.startsWith('.'),
  );
  expect(installed).toEqual(['blocwork', 'get-tsconfig', 'resolve-pkg-maps']);
}

test('the packed library runs in an empty folder, and brings no framework or tool', () => {
  const app = project();
  expectWorking(app);
  // With no other package's types at hand, and its own declarations checked too.
  const free = FREE.filter((name) => name !== 'blocwork/eslint');
  app.write({
    'main.ts': free.map((entry, n) => `export * as entry${n} from '${entry}';`).join('\n'),
    'tsconfig.json': {
      compilerOptions: {
        ...strict,
        module: 'nodenext',
        moduleResolution: 'nodenext',
        skipLibCheck: false,
        noEmit: true,
      },
    },
  });
  check(app.node(bin('tsc')));
  // A Node project has no DOM types.
  const nodeTypes = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
  check(app.node(bin('tsc'), '--lib', 'es2022', ...nodeTypes));
  // Many webpack projects still resolve the old way, which ignores `exports`.
  check(app.node(bin('tsc'), '--module', 'esnext', '--moduleResolution', 'node10'));
});

test('it installs from a git URL', () => {
  expectWorking(project({ from: gitUrl() }));
});

test('publint and attw pass', () => {
  expect(
    node(['node_modules/publint/src/cli.js', '--strict', TARBALL], { stdio: 'pipe' }),
  ).toContain('publint');
  const attw = [
    'node_modules/@arethetypeswrong/cli/dist/index.js',
    TARBALL,
    '--no-definitely-typed',
  ];
  expect(node(attw, { stdio: 'pipe' })).toContain('blocwork/react');
});

test("the React entry is marked 'use client', and no declaration holds any", () => {
  expect(readFileSync(join(root, 'dist/react/index.js'), 'utf8')).toMatch(/^'use client';/);
  const reports = readdirSync(join(root, 'api')).map((name) =>
    readFileSync(join(root, 'api', name), 'utf8'),
  );
  expect(reports).toHaveLength(entries.length);
  expect(reports.join().match(/^(?!\s*\/\/).*\bany\b.*/gm)).toBeNull();
});
