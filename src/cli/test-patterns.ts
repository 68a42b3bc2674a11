import { relative, sep } from 'node:path';

/** One of a runner's settings that say where it looks for tests. */
export interface PatternList {
  readonly setting: string;
  readonly patterns: readonly string[];
  /** Where the settings are. */
  readonly folder: string;
}

const LISTS =
  /\b(testRegex|testMatch|roots|include|spec)["']?\s*:\s*\[?((?:\s*(["'`])[^"'`]*\3(?!\s*:)\s*,?)+)/g;

export function patternListsIn(settings: string, folder: string): PatternList[] {
  return [...settings.matchAll(LISTS)].flatMap(([, setting = '', list = '']) => {
    const patterns = [...list.matchAll(/(["'`])(.*?)\1/g)]
      .map(([, , pattern = '']) => pattern)
      .filter((pattern) => !pattern.startsWith('!'));
    // Vite has an `include` for coverage and for dependencies too.
    const isOfTests = setting !== 'include' || patterns.some((each) => /test|spec/.test(each));
    return isOfTests && patterns.length > 0 ? [{ setting, patterns, folder }] : [];
  });
}

/** A hint, if a setting keeps the runner to folders that this test is not in. */
export function hintFor(test: string, lists: readonly PatternList[]): string | undefined {
  const fits = ({ setting, patterns, folder }: PatternList): boolean => {
    const own = relative(folder, test).split(sep);
    return patterns.some((pattern) => {
      const parts = pattern.includes('|/') || /\(.*\/.*\|/.test(pattern) ? [] : pattern.split('/');
      return (setting === 'roots' ? parts : parts.slice(0, -1))
        .filter((part) => /^[\w-]+$/.test(part))
        .every((part) => own.includes(part));
    });
  };
  // With several projects in one config, it is enough that one of them finds it.
  const missed = lists.find(
    ({ setting }) => !lists.some((it) => it.setting === setting && fits(it)),
  );
  return (
    missed &&
    `The test runner will not find ${relative('.', test)}: its ${missed.setting} is ${missed.patterns.join(', ')}. Move the test there, or add its folder.`
  );
}
