import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/lib/run.js';
import { check, folder } from './project.js';

const SETTINGS = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];

/** The URL of a new repository that holds this checkout as it is now, uncommitted changes too. */
export function gitUrl() {
  const repository = folder();
  const listed = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], {
    cwd: root,
    encoding: 'utf8',
  });
  for (const file of listed.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository.path, file));
  }
  const commit = [...SETTINGS.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Test'];
  for (const args of [['init'], ['add', '.'], commit]) check(repository.run('git', args));
  const head = check(repository.run('git', ['rev-parse', 'HEAD'])).trim();
  return `git+${pathToFileURL(repository.path)}#${head}`;
}
