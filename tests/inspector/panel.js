import { configure } from 'blocwork';
import { inspector } from 'blocwork/inspector';
import { onTestFinished, vi } from 'vitest';

/** Opens an inspector in jsdom, and reads and presses it as a user would. */
export async function openInspector(options) {
  configure({ observer: inspector({ open: true, ...options }) });
  onTestFinished(() => configure({ observer: undefined }));
  const shadow = await vi.waitFor(() => document.querySelector('blocwork-inspector').shadowRoot);
  const all = (selector) => [...shadow.querySelectorAll(selector)];
  const filter = (query) => {
    shadow.querySelector('input').value = query;
    shadow.querySelector('input').dispatchEvent(new Event('input'));
  };
  const panel = {
    filter,
    /** Draws it now, which typing in the filter does. */
    find: (selector) => (filter(shadow.querySelector('input').value), all(selector)),
    texts: (selector) => panel.find(selector).map(({ textContent }) => textContent),
    events: () => panel.find('.mark').map((mark) => mark.getAttribute('aria-label')),
    choose(label) {
      panel
        .find('.mark')
        .find((mark) => mark.getAttribute('aria-label').includes(label))
        .click();
      return panel;
    },
    press: (name) =>
      panel
        .find('button')
        .find(({ textContent }) => textContent === name)
        .click(),
    copy(what) {
      panel.press(`Copy ${what}`);
      return all('textarea')[0]?.value ?? all('[role=status]')[0].textContent;
    },
    /** All that the panel holds, with every tree unfolded. */
    everything() {
      for (let closed; (closed = panel.find('details:not([open])')).length > 0;) {
        for (const details of closed) {
          details.open = true;
          details.dispatchEvent(new Event('toggle'));
        }
      }
      return shadow.querySelector('aside').innerHTML;
    },
  };
  return panel;
}
