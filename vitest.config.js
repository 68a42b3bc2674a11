import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vitest/config';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const react18 = (name) => path(`tests/react-18/node_modules/${name}`);
const execArgv = ['--expose-gc'];

// Tests import `blocwork/...`, which resolves through package.json to the built files.
const project = (name, include, test = {}, config = {}) => ({
  ...config,
  test: { name, include, execArgv, testTimeout: 30_000, ...test },
});
const frameworks = () => ({
  plugins: [vue(), svelte({ configFile: false })],
  resolve: { conditions: ['browser'] },
});
const slow = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    projects: [
      project('node', [
        'tests/{core,transformers,rxjs,hydrated,replay,test,devtools,eslint,server}/**/*.test.*',
      ]),
      project('react-19', ['tests/react/*.test.*'], { environment: 'jsdom', env: { REACT: '19' } }),
      project(
        'react-18',
        ['tests/react/*.test.*'],
        { environment: 'jsdom', env: { REACT: '18' }, exclude: ['**/*.19.test.*'] },
        { resolve: { alias: { react: react18('react'), 'react-dom': react18('react-dom') } } },
      ),
      project('bindings', ['tests/bindings/*.test.*'], { environment: 'jsdom' }, frameworks()),
      project(
        'examples',
        ['examples/*/**/*.test.*'],
        { environment: 'jsdom', globals: true, server: { deps: { inline: ['blocwork'] } } },
        frameworks(),
      ),
      project('browser', ['tests/browser/*.test.*'], { ...slow, testTimeout: 120_000 }),
      project('package', ['tests/package/*.test.*'], slow),
    ],
  },
});
