import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { cleanEnv } from '../package/project.js';
import { printedUrl } from '../support/printed-url.js';

/** These servers take port 0 to mean their default. */
async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return String(port);
}

/** Starts a scaffold's server on the loopback address, which it finds in `HOST` and `PORT`. */
export async function serve(app, args, env) {
  const child = spawn(process.execPath, args, {
    cwd: app.path,
    env: { ...cleanEnv, ...env, HOST: '127.0.0.1', PORT: await freePort() },
  });
  return { url: await printedUrl(child), stop: () => child.kill('SIGKILL') };
}
