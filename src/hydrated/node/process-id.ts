import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './code-of.js';
import { hash } from './file-name.js';

function attempt(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

/** On Linux, a process's state and when it began, which tells it from a later one with its id. */
function statusOf(pid: number | 'self'): [state: string, began: string] {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return [fields[0] ?? '', fields[19] ?? ''];
}

let self: string | undefined;

/** Names this process: the machine or container in which its id counts, the id, and its start. */
export function processId(): string {
  const space = () => hash(hostname() + attempt(() => readlinkSync('/proc/self/ns/pid')));
  return (self ??= [space().slice(0, 12), process.pid, statusOf('self')[1]].join('_'));
}

/** Whether the process of a `processId` has ended for certain. */
export function hasEnded(id: string): boolean {
  const [space, pid, began] = id.split('_');
  if (space !== processId().split('_')[0] || !(Number(pid) > 0)) return false;
  try {
    // Signal 0 is not sent. It only asks whether the process exists.
    process.kill(Number(pid), 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return true;
  }
  const [state, now] = statusOf(Number(pid));
  return state === 'Z' || (now !== '' && now !== began);
}
