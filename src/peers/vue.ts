import { version } from 'vue';
import { isOlder, unsupported } from './unsupported.js';

/** Only warns, since much of the entry works on an older Vue 3, and an app may rely on that. */
export function checkVue(): void {
  if (isOlder(version, 3, 5)) console.warn(unsupported('vue', 'Vue 3.5', version, 'vue'));
}
