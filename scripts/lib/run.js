import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const quiet = { NEXT_TELEMETRY_DISABLED: '1', NG_CLI_ANALYTICS: 'false' };

function run(command, args, options) {
  const result = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    encoding: 'utf8',
    ...options,
    env: { ...process.env, ...quiet, ...options?.env },
  });
  if (result.status === 0) return result.stdout;
  const output = [result.error, result.stdout, result.stderr].filter(Boolean).join('\n');
  throw new Error(`${[command, ...args].join(' ')} failed.\n${output}`);
}

export const node = (args, options) => run(process.execPath, args, options);

export const tar = (args, options) => run('tar', args, options);

/** Uses the npm that started this script, which spares Windows a shell. */
export function npm(args, options) {
  const cli = process.env.npm_execpath;
  return cli?.endsWith('npm-cli.js') ? node([cli, ...args], options) : run('npm', args, options);
}
