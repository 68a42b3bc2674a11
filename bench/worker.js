import { readFileSync } from 'node:fs';
import { takeTurns } from './turns.js';

console.log(JSON.stringify(await takeTurns(JSON.parse(readFileSync(0, 'utf8')))));
