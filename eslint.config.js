import js from '@eslint/js';
import blocwork from 'blocwork/eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of `src` may import besides itself. Arrows point toward the core. */
const layers = {
  core: [],
  transformers: ['core'],
  scope: ['core'],
  inspect: ['core'],
  peers: ['react', 'vue', 'svelte', '@angular/core', 'rxjs'],
  react: ['core', 'scope', 'peers', 'react'],
  vue: ['core', 'scope', 'peers', 'vue'],
  svelte: ['core', 'scope', 'peers', 'svelte'],
  angular: ['core', 'scope', 'peers', '@angular/core'],
  hydrated: ['core', 'node:'],
  replay: ['core'],
  rxjs: ['core', 'peers', 'rxjs'],
  test: ['core', 'inspect', 'replay'],
  devtools: ['core', 'inspect'],
  inspector: ['core', 'inspect'],
  eslint: [
    'peers',
    'eslint',
    'get-tsconfig',
    'resolve-pkg-maps',
    '@typescript-eslint/utils',
    'node:',
  ],
  cli: ['node:'],
};

const inward = Object.entries(layers).map(([folder, allowed]) => {
  const folders = Object.keys(layers).filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const message = `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`;
  const patterns = [
    { regex: `^(\\.\\./)+(${folders.join('|')})/`, message },
    { regex: `^(?!${['\\.', ...allowed].join('|')})`, message },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

const unused = { argsIgnorePattern: '^_' };

export default defineConfig(
  globalIgnores(['**/dist', '**/.next', '**/next-env.d.ts', '**/.cache', 'docs/api', 'site']),
  { files: ['**/*.{js,jsx,cjs,mjs,ts,tsx,vue,svelte}'], extends: [js.configs.recommended] },
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
    rules: { 'no-unused-vars': ['error', unused] },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', unused],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  // Node types are compared as strings, so that the plugin needs no package at run time.
  { files: ['src/eslint/**'], rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' } },
  vue.configs['flat/essential'],
  svelte.configs.recommended,
  { files: ['**/*.{vue,svelte}'], languageOptions: { parserOptions: { parser: tseslint.parser } } },
  { files: ['examples/**/*.{ts,tsx,vue,svelte}'], extends: [blocwork.configs.recommended] },
  // A set-up's packages are installed only in its copy, so there are no types to go by here.
  {
    files: ['tests/setups/*/**/*.{js,jsx,cjs,ts,tsx}'],
    extends: [tseslint.configs.disableTypeChecked],
    languageOptions: { globals: globals.jest },
  },
  // Nuxt names a page after its path.
  { files: ['tests/setups/nuxt/app/pages/*'], rules: { 'vue/multi-word-component-names': 'off' } },
  inward,
);
