import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const compilerOptions = { module: 'esnext', target: 'es2022' };

/** Writes a `.js` file beside each `.ts` file of a folder, for a runner that reads no TypeScript. */
export function stripTypes(app, dir) {
  for (const name of readdirSync(join(app.path, dir)).filter((each) => each.endsWith('.ts'))) {
    const source = readFileSync(join(app.path, dir, name), 'utf8');
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    app.write({ [`${dir}/${name.replace(/ts$/, 'js')}`]: outputText });
  }
}
