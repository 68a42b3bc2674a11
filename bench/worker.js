import { loadWorkload } from './plan.js';

const [name, library] = process.argv.slice(2);
console.log(JSON.stringify(await (await loadWorkload(name)).run(library)));
