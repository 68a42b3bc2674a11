import { webStorage } from 'blocwork/hydrated';

/** Each tab has its own user, and a logout leaves the other examples' `localStorage` alone. */
export const storage = webStorage('session');
