import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';

const lines = {
  on: `this.on('svaed', () => {});`,
  cancelOn: `this.on('saved', () => {}, { cancelOn: 'rest' });`,
  cancel: `cancel(this, 'svaed');`,
  pending: `pending(this, 'svaed');`,
  'this.effect': `this.effect('toast');`,
  'emit.effect': `this.on('reset', (_, emit) => emit.effect('toast'));`,
};
const source = `import { Bloc, cancel, pending } from 'blocwork'; type NoteEvent = { type: 'saved' } | { type: 'reset' }; export class Notes extends Bloc<NoteEvent, number> { setUp() {
${Object.values(lines).join('\n')}
} }`;
const messages = {};

beforeAll(() => {
  const path = fileURLToPath(new URL('mistakes.ts', import.meta.url));
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name.endsWith('mistakes.ts') ? source : readFile(name));
  const program = ts.createProgram([path], options, host);
  for (const { file, start, messageText } of program.getSemanticDiagnostics(
    program.getSourceFile(path),
  )) {
    const name = Object.keys(lines)[file.getLineAndCharacterOfPosition(start).line - 1];
    messages[name] = ts.flattenDiagnosticMessageText(messageText, '\n');
  }
}, 60_000);

test.each(['on', 'cancelOn', 'cancel', 'pending'])(
  'a mistyped kind in %s lists the valid ones',
  (name) => {
    expect(messages[name]).toContain('"saved"');
    expect(messages[name]).toContain('"reset"');
  },
);

test.each(['this.effect', 'emit.effect'])('%s without an effect type says what to add', (name) => {
  expect(messages[name]).toContain('Bloc<Event, State, Effect>');
});
