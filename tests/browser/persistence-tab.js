import { bundle } from '../../scripts/lib/bundle.js';

const SOURCE = `
  import * as hydrated from 'blocwork/hydrated';
  export { hydrated };
  export const errors = [];
  export class Notes extends hydrated.HydratedCubit {
    set(state) { this.emit(state); }
    onError(error) { errors.push(error.problem + ' ' + error.cause?.name); }
  }
  const storages = { session: () => hydrated.webStorage('session'), indexedDb: hydrated.indexedDbStorage };
  export const storageOf = (name) => (typeof name === 'string' ? storages[name]?.() : name);
  export async function start(storage, options) {
    window.notes = new Notes([], { key: 'notes', storage: storageOf(storage), ...options });
    await notes.hydrated;
    return notes.state;
  }`;

/** Returns a function that opens a tab, in which `lib.start` persists a Cubit named `notes`. */
export const tabsOf =
  (session) =>
  async ({ minify, context, source = SOURCE } = {}) => {
    const page = await (context ?? (await session.context())).newPage();
    await page.addInitScript(await bundle(source, { minify }));
    await page.goto('/');
    return page;
  };
