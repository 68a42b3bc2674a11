import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useTools } from './lib/install.js';
import { buildLibrary } from './lib/library.js';
import { root } from './lib/run.js';

// Compares the public API with the reports in api/, or with --update rewrites them.
useTools('test');
await buildLibrary();
const { CompilerState, Extractor, ExtractorConfig } = await import('@microsoft/api-extractor');
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.entries(exports).filter(([, target]) => target.types);
const files = entries.map(([, { types }]) => join(root, types.require));
mkdirSync(join(root, 'api'), { recursive: true });

const configs = entries.map(([path], index) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: files[index],
      newlineKind: 'lf',
      compiler: { tsconfigFilePath: join(root, 'tsconfig.json') },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: path === '.' ? 'core' : path.slice(2).replace('/', '-'),
        reportFolder: join(root, 'api'),
        reportTempFolder: join(root, '.cache/api'),
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  }),
);

const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: files });
const options = {
  compilerState,
  localBuild: process.argv.includes('--update'),
  printApiReportDiff: true,
};
const messageCallback = (message) => (message.handled = message.logLevel === 'info');
if (
  configs.filter((config) => !Extractor.invoke(config, { ...options, messageCallback }).succeeded)
    .length > 0
) {
  console.error(
    'The public API differs from api/. If that is meant and breaks nobody, run: npm run api',
  );
  process.exitCode = 1;
}
