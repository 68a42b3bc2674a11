import { development } from '../core/development.js';

// A production build names the cause. The fix is for development only.

const FIXES: readonly [cause: RegExp, fix: string][] = [
  [/^key is missing/, `A persisted bloc needs a key, such as { key: 'settings' }.`],
  [/^key is reserved/, 'The key ends like those of kept entries. Rename it.'],
  [/^version is invalid/, 'A version must be a whole number.'],
  [/^maxAge is invalid/, 'A maxAge must be milliseconds above 0.'],
  [/^pick does not go with/, 'Pick the fields in toJson.'],
  [
    /^pick is invalid/,
    `pick needs a list such as ['theme'], and a state that is an object with fields.`,
  ],
  [
    /^a method \w+ is ignored/,
    'What it leaves out is stored. Make it an option: super(initial, { key, toJson, fromJson }).',
  ],
  [/^it is over \d+ characters/, 'Store less.'],
  [/^it is nested over/, 'Flatten it with toJson.'],
  [/cannot be stored\.$/, 'Convert it with toJson and fromJson.'],
  [/^its file is not UTF/, 'Save it as UTF-8.'],
  [/^the entry was not written by/, 'Pass adopt, or use another key.'],
  [/^it is encrypted/, 'It needs encrypted(storage, the right key).'],
  [/^there is no step to version (\d+)/, 'Add migrate: { $1: (old) => … }.'],
  [/^its shape was refused/, 'If its shape has changed, raise version and add a migrate step.'],
  [/^the storage is full\./, 'discardKept frees what is kept aside. The next change tries again.'],
  [/^the storage (could not be read|refused a write)/, 'The next change tries again.'],
];

/** The text of an error or a warning about the state under `key`. */
export function about(key: string, cause: string): string {
  let text = `Persisted state "${key}": ${cause}`;
  if (development && process.env.NODE_ENV !== 'production') {
    for (const [pattern, fix] of FIXES) {
      const match = pattern.exec(cause);
      if (match) text += ` ${fix.replace('$1', match[1] ?? '')}`;
    }
  }
  return text;
}
