import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../../scripts/lib/chromium.js';
import { bin, check, project } from './project.js';
import { samplesOf } from './samples.js';

let app, browser;
afterAll(() => browser?.close());
beforeAll(async () => {
  browser = await launchChromium();
  app = project({ linked: ['react', 'react-dom', 'vite', 'webpack', 'esbuild-loader'] });
  app.write({
    ...Object.fromEntries(samplesOf('README.md')),
    'main.tsx': `import { createRoot } from 'react-dom/client'; import { Counter } from './counter-cubit';
      createRoot(document.body.appendChild(document.createElement('div'))).render(<Counter />);`,
    'vite.config.js': `export default { build: { rolldownOptions: { input: 'main.tsx', output: { entryFileNames: 'main.js' } } } };`,
    'webpack.js': `import webpack from 'webpack';
      import { EsbuildPlugin } from 'esbuild-loader';
      // webpack 5.114's own minifier leaves even a plain React app blank.
      const optimization = { minimizer: [new EsbuildPlugin()] };
      const rules = [{ test: /\\.tsx?$/, loader: 'esbuild-loader', options: { jsx: 'automatic', target: 'es2022' }, resolve: { fullySpecified: false } }];
      const config = { mode: process.argv[2], entry: './main.tsx', performance: false, optimization, module: { rules }, resolve: { extensions: ['.tsx', '.ts', '.js'] } };
      webpack(config, (error, stats) => { if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString()); });`,
  });
});

test.each([
  ['Vite', [bin('vite'), 'build']],
  ['webpack for production', ['webpack.js', 'production']],
  ['webpack for development', ['webpack.js', 'development']],
])("the README's example works in a new app built by %s", async (_name, args) => {
  check(app.node(...args));
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  await page.addScriptTag({
    type: 'module',
    content: readFileSync(join(app.path, 'dist/main.js'), 'utf8'),
  });
  await expect
    .poll(async () => errors[0] ?? page.getByRole('button').count(), { timeout: 20_000 })
    .toBe(1);
  await page.getByRole('button').dblclick();
  expect(await page.getByRole('button').textContent()).toBe('Clicked 2 times');
});
