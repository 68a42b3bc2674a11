import { expect, test } from 'vitest';
import { measure } from '../../bench/sizes.js';

test('a production bundle names each cause, and leaves the fixes out', async () => {
  const { text } = await measure(
    `export { HydratedCubit, memoryStorage } from 'blocwork/hydrated';`,
  );
  expect(text).not.toMatch(/Store less|tries again|Two open blocs|Pass merge|returns it/);

  const library = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  const messages = [];
  class Ported extends library.HydratedCubit {
    toJson() {}
    onError(error) {
      messages.push(error.message);
    }
  }
  const storage = library.memoryStorage();
  storage.setItem('k', '{"blocwork":2,"version":1,"state":1}');
  expect(() => new Ported(0, { key: 'k', maxAge: -1 })).toThrow(/"k": maxAge is invalid\.$/);
  await new Ported(0, { key: 'k', storage, version: 2 }).close();
  expect(messages.sort()).toEqual([
    'Persisted state "k": a method toJson is ignored.',
    'Persisted state "k": there is no step to version 2.',
  ]);
});
