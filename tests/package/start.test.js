import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../scripts/lib/site.js';
import { node, root } from '../../scripts/lib/run.js';
import { printedUrl } from '../support/printed-url.js';
import { cleanEnv } from './project.js';

function start(env) {
  const child = spawn(process.execPath, ['scripts/start.js'], {
    cwd: root,
    env: { ...cleanEnv, ...env },
  });
  onTestFinished(() => child.kill());
  return printedUrl(child);
}

test('npm start serves the manual and the apps on the port asked for, and says so when that is taken', async () => {
  const url = await start({ PORT: '0' });
  expect(await (await fetch(url)).text()).toContain('Get started');
  expect(await (await fetch(`${url}/apps/`)).text()).toContain('blocwork examples');
  expect((await fetch(`${url}/counter`)).url).toBe(`${url}/counter/`);
  expect((await fetch(`${url}/missing.js`)).status).toBe(404);
  await expect(start({ PORT: new URL(url).port })).rejects.toThrow(/EADDRINUSE.*Set PORT/);
});

test('the apps keep their addresses', async () => {
  const url = await start({ PORT: '0' });
  const weather = ['react', 'angular', 'vue', 'svelte'].map((view) => `weather/${view}`);
  for (const app of ['counter', 'login', 'todos', 'transformers', 'words', ...weather])
    expect((await fetch(`${url}/${app}/`)).status, app).toBe(200);
});

test.each([
  ['manual', '/', '/todos/'],
  ['apps', '/todos/', '/'],
])(
  'while the %s part is being built its requests wait, and others do not',
  async (part, own, other) => {
    for (const [isBuilt, status] of [
      [true, 200],
      [false, 503],
    ]) {
      let finish;
      const site = await serveSite({ [part]: new Promise((resolve) => (finish = resolve)) });
      onTestFinished(site.close);
      const waiting = fetch(site.url + own);
      const first = await Promise.race([waiting, fetch(site.url + other)]);
      expect([first.url, first.status]).toEqual([site.url + other, 200]);
      finish(isBuilt);
      expect((await waiting).status).toBe(status);
    }
  },
);

test('a wrong setting is refused with the fix', async () => {
  await expect(start({ PORT: 'eighty' })).rejects.toThrow(/Set it to a number/);
  await expect(start({ WEATHER: 'real' })).rejects.toThrow(/"sample" or "live"/);
  const env = { BASE: 'https://example.org/manual' };
  expect(() => node(['scripts/site.js'], { env, stdio: 'pipe' })).toThrow(/such as \/blocwork\//);
});
