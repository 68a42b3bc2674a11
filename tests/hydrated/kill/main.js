import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { killWhileWriting } from './kill-while-writing.js';

const directory = mkdtempSync(join(tmpdir(), 'blocwork-'));
const rounds = await killWhileWriting(directory, 200);
rmSync(directory, { recursive: true });
const failed = rounds.filter((round) => !round.ok);
console.log(`${rounds.length} kills, ${failed.length} lost or damaged states`, ...failed);
process.exitCode = failed.length > 0 ? 1 : 0;
