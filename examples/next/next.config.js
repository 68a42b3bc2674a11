import { fileURLToPath } from 'node:url';

export default {
  turbopack: { root: fileURLToPath(new URL('../..', import.meta.url)) },
  // It leaves out the tests, whose tools a build does not install.
  typescript: { tsconfigPath: 'tsconfig.build.json' },
};
