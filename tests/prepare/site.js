import { buildParts } from '../../scripts/lib/parts.js';

export async function setup(project) {
  const built = await Promise.all(Object.values(buildParts()));
  if (built.includes(false)) throw new Error('The site could not be built. The cause is above.');
  project.provide('hasExamples', true);
}
