import { svelte } from '@sveltejs/vite-plugin-svelte';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';

export default {
  plugins: [react({ include: /\.jsx$/ }), vue(), svelte({ configFile: false })],
  server: { host: process.env.HOST, port: Number(process.env.PORT), strictPort: true },
  // The library under test changes without a new version.
  optimizeDeps: { force: true },
};
