import { fileURLToPath } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';
import { wordListPlugin } from './words/game/data/word-list-plugin.js';

const pages = [
  'apps',
  'counter',
  'feed',
  'login',
  'words',
  'todos',
  'transformers',
  'weather/react',
  'weather/vue',
  'weather/svelte',
];

export default defineConfig({
  base: './',
  plugins: [react(), vue(), svelte({ configFile: false }), wordListPlugin()],
  build: {
    rolldownOptions: {
      input: pages.map((page) => fileURLToPath(new URL(`${page}/index.html`, import.meta.url))),
      // The inspector and the logger show class names.
      output: { keepNames: true },
      checks: { pluginTimings: false },
    },
  },
});
