import { entries } from '../../scripts/lib/entries.js';

/** The entries that an app may bundle. The others run only in Node or under a test runner. */
export const portable = entries.filter(({ name }) => !/\/(node|eslint|test)$/.test(name));
