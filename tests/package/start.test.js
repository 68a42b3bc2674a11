import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/lib/run.js';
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

test('npm start serves the index on the port asked for, and says so when that is taken', async () => {
  const url = await start({ PORT: '0' });
  expect(await (await fetch(url)).text()).toContain('blocwork examples');
  expect((await fetch(`${url}/counter`)).url).toBe(`${url}/counter/`);
  expect((await fetch(`${url}/missing.js`)).status).toBe(404);
  await expect(start({ PORT: new URL(url).port })).rejects.toThrow(/EADDRINUSE.*Set PORT/);
});

test('a wrong setting is refused with the fix', async () => {
  await expect(start({ PORT: 'eighty' })).rejects.toThrow(/Set it to a number/);
  await expect(start({ WEATHER: 'real' })).rejects.toThrow(/"sample" or "live"/);
});
