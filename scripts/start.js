import { buildParts } from './lib/parts.js';
import { serveSite } from './lib/site.js';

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

let isUp;
const parts = new Promise((resolve) => (isUp = resolve)).then(() => buildParts());
const options = {
  weather,
  manual: parts.then(({ manual }) => manual),
  apps: parts.then(({ apps }) => apps),
};
// The port comes first, so that a taken one is reported before the builds and not after them.
const site = await serveSite({ ...options, port: Number(given || 4173) }).catch((error) => {
  if (!given) return serveSite(options);
  return stop(`Port ${given} cannot be used (${error.code}). Set PORT to another one.`);
});
isUp();

async function announce(isBuilt, name, path) {
  if (await isBuilt) console.log(`${name}: ${site.url}${path}`);
  else console.error(`${name} could not be built. The cause is above.`);
  return isBuilt;
}

const built = await Promise.all([
  announce(options.manual, 'The blocwork manual', '/'),
  announce(options.apps, 'The example apps', '/apps/'),
]);
if (!built.includes(true)) process.exit(1);
