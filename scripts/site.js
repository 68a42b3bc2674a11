import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildManual } from './lib/manual.js';
import { buildParts } from './lib/parts.js';
import { root } from './lib/run.js';
import { APPS, withWeather } from './lib/site.js';

// Writes the manual and the apps as static files.
const given = process.env.BASE?.trim() ?? '';
const folders = given.split('/').filter(Boolean);
if (!folders.every((name) => /^[\w~-][\w.~-]*$/.test(name))) {
  console.error(`BASE is "${given}". Set it to the site's path on its host, such as /blocwork/.`);
  process.exit(1);
}
const base = ['', ...folders, ''].join('/');

const { manual, apps } = buildParts(base);
if ((await Promise.all([manual, apps])).includes(false)) process.exit(1);

const output = join(root, 'site');
rmSync(output, { recursive: true, force: true });
cpSync(join(root, APPS), output, { recursive: true });
// A static host cannot run the sample service.
for (const name of readdirSync(output, { recursive: true })) {
  const path = join(output, name);
  if (name.endsWith('.html')) writeFileSync(path, withWeather(readFileSync(path, 'utf8'), 'live'));
}
cpSync(await buildManual(base), output, { recursive: true });
console.log(`The site is in ${output}. Serve that folder at ${base}`);
