import { CopyError } from '../copy/copy-error.js';
import { element } from './dom.js';

/**
 * Puts a text on the clipboard and shows it, so that it can also be copied by hand where there is no
 * clipboard, as on a page without HTTPS.
 */
export function copy(title: string, write: () => string): HTMLElement {
  const status = element('p', { class: 'soft', role: 'status' });
  const root = element('div', 'details copied', element('h3', {}, title), status);
  try {
    const area = element('textarea', { readonly: true, 'aria-label': title, wrap: 'off' });
    const text = (area.value = write());
    root.append(area);
    void (async () => {
      try {
        // In an async function of its own, so that a failure comes once this is in the page.
        await (async () => navigator.clipboard.writeText(text))();
        status.textContent = 'Copied to the clipboard.';
      } catch {
        status.textContent = 'This page has no access to the clipboard. Copy the text from here.';
        area.focus();
        area.select();
      }
    })();
  } catch (error) {
    if (!(error instanceof CopyError)) throw error;
    status.textContent = error.message;
  }
  return root;
}
