import { buildExamples } from './lib/examples.js';
import { installIfNeeded } from './lib/install.js';

function stop(message) {
  console.error(message);
  process.exit(1);
}

const given = process.env.PORT?.trim();
const weather = process.env.WEATHER?.trim().toLowerCase() || 'sample';
if (given && !(/^\d+$/.test(given) && Number(given) < 65536)) {
  stop(`PORT is "${given}". Set it to a number from 0 to 65535, or leave it out.`);
}
if (weather !== 'sample' && weather !== 'live')
  stop(`WEATHER is "${weather}". Set it to "sample" or "live".`);

installIfNeeded();
await buildExamples();

// Imported late, because it needs the packages that were just installed.
const { serveSite } = await import('./lib/site.js');
const site = await serveSite({ port: Number(given || 4173), weather }).catch((error) => {
  if (!given) return serveSite({ weather });
  return stop(`Port ${given} cannot be used (${error.code}). Set PORT to another one.`);
});
console.log(`The blocwork examples are at ${site.url}/`);
