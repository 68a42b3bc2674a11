import { buildExamples } from '../../scripts/lib/examples.js';

export async function setup(project) {
  await buildExamples();
  project.provide('hasExamples', true);
}
