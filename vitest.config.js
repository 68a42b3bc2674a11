import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const react18 = (name) => path(`tools/react-18/node_modules/${name}`);
// From Node 25 on, Node's own `localStorage` hides that of jsdom.
const execArgv = [
  '--expose-gc',
  ...('localStorage' in globalThis ? ['--no-experimental-webstorage'] : []),
];

const MATRIX = '**/*.matrix.test.*';
const NEVER = ['**/node_modules/**', 'tests/setups/*/**/*'];

// Tests import `blocwork/...`, which resolves through package.json to the built files.
// `needs` names files in tests/prepare, which run only if one of the project's tests does.
const project = (name, include, { needs = [], exclude = [], ...test } = {}, config = {}) => ({
  ...config,
  test: {
    name,
    include,
    exclude: [...NEVER, ...exclude, ...(name === 'matrix' ? [] : [MATRIX])],
    globalSetup: needs.map((step) => path(`tests/prepare/${step}.js`)),
    execArgv,
    testTimeout: 30_000,
    ...test,
  },
});
const frameworks = () => ({
  plugins: [vue(), svelte({ configFile: false })],
  resolve: { conditions: ['browser'] },
});
const slow = (...needs) => ({
  needs: ['packed', 'chromium', ...needs],
  testTimeout: 600_000,
  hookTimeout: 900_000,
});
const inBrowser = (...needs) => ({ ...slow(...needs), testTimeout: 120_000 });

const APPS = 'tests/browser/{site,apps,weather}*.test.*';
const NEXT = 'tests/browser/next*.test.*';

export default defineConfig({
  test: {
    // Vitest leaves a core free, which on two cores means one file at a time.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      project('node', ['tests/**/*.test.*'], {
        exclude: ['tests/{react,bindings,browser,package,setups,manual}/**'],
      }),
      project('react-19', ['tests/react/*.test.*'], { environment: 'jsdom', env: { REACT: '19' } }),
      project(
        'react-18',
        ['tests/react/*.test.*'],
        {
          needs: ['react-18'],
          environment: 'jsdom',
          env: { REACT: '18' },
          exclude: ['**/*.19.test.*'],
        },
        { resolve: { alias: { react: react18('react'), 'react-dom': react18('react-dom') } } },
      ),
      project('manual', ['tests/manual/*.test.*'], {
        needs: ['manual'],
        server: { deps: { external: [/\/scripts\/lib\//] } },
      }),
      project('bindings', ['tests/bindings/*.test.*'], { environment: 'jsdom' }, frameworks()),
      project(
        'examples',
        ['examples/*/**/*.test.*'],
        {
          needs: ['examples'],
          environment: 'jsdom',
          globals: true,
          server: { deps: { inline: ['blocwork'] } },
        },
        frameworks(),
      ),
      project('browser', ['tests/browser/*.test.*'], { ...inBrowser(), exclude: [APPS, NEXT] }),
      project('apps', [APPS, 'tests/package/start.test.js'], inBrowser('site')),
      project('next', [NEXT], inBrowser('next')),
      project('package', ['tests/{package,setups}/*.test.*'], {
        ...slow(),
        exclude: ['**/start.test.js'],
      }),
      project('matrix', [`tests/${MATRIX}`], slow()),
    ],
  },
});
