import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { root } from './run.js';

/** Calls a function of this folder in a process of its own, since the build steps block. */
async function call(file, name, args, { isUrgent }) {
  const module = JSON.stringify(new URL(file, import.meta.url));
  const code = `await (await import(${module})).${name}(...${JSON.stringify(args)})`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', code], {
    cwd: root,
    stdio: 'inherit',
  });
  try {
    if (!isUrgent) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Where that is refused, the parts share the processor evenly.
  }
  const [status] = await once(child, 'exit');
  return status === 0;
}

/**
 * Installs and builds the site's two parts side by side, the manual first where cores are few.
 * Each promise tells whether its part was built. A step that fails has printed why.
 */
export function buildParts(base = '/') {
  // Without `prepare`, since the manual needs no build of the library and need not wait for one.
  const library = call('install.js', 'installIfNeeded', ['.', '--ignore-scripts'], {
    isUrgent: true,
  });
  const part = async (folder, file, name, args, options) => {
    const isInstalled = await call('install.js', 'installIfNeeded', [folder], options);
    return (await library) && isInstalled && call(file, name, args, options);
  };
  return {
    manual: part('tools/site', 'manual.js', 'buildManual', [base], { isUrgent: true }),
    apps: part('examples', 'examples.js', 'buildExamples', [], { isUrgent: false }),
  };
}
