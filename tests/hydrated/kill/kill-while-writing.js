import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { fileStorage } from 'blocwork/hydrated/node';
import { tick } from '../../support/blocs.js';
import { load } from '../saved.js';

const WRITER = fileURLToPath(new URL('writer.js', import.meta.url));

/** Kills a writing process at a random moment, `count` times, and checks the file each time. */
export async function killWhileWriting(directory, count) {
  const rounds = [];
  while (rounds.length < count) {
    const child = spawn(process.execPath, [WRITER, directory], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const closed = once(child, 'close');
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    await Promise.race([once(child.stdout, 'data'), closed]);
    await tick(Math.random() * 40);
    child.kill('SIGKILL');
    await closed;
    const flushed = Number(output.trim().split('\n').at(-1));
    const { state, errors } = await load(fileStorage(directory));
    const isWhole = state.padding === `${state.n},`.repeat(100_000);
    rounds.push({
      flushed,
      found: state.n,
      ok: flushed > 0 && state.n >= flushed && isWhole && !errors.length,
    });
  }
  return rounds;
}
