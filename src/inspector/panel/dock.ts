import type { Redact } from '../../inspect/redact.js';
import type { Recording } from '../recording/recording.js';
import { button, element } from './dom.js';
import { Panel } from './panel.js';
import { Placement } from './placement.js';
import { resizer } from './resizer.js';
import { adoptStyles, NARROW } from './styles.js';

const REDRAW_MS = 80;

let removeCurrent: (() => void) | undefined;

/** Puts the inspector at the foot of the page: a button that unfolds into the panel. */
export function dock(recording: Recording, redact: Redact | undefined, startsOpen: boolean): void {
  const host = document.createElement('blocwork-inspector');
  const shadow = host.attachShadow({ mode: 'open' });
  const launcher = button('Inspector', () => unfold().focus(), { class: 'launcher' });
  const drawer = element('div', { class: 'drawer', hidden: true });
  // Lets the page scroll far enough to show what the drawer covers.
  const spacer = element('div', { class: 'spacer', hidden: true });
  const root = element(
    'aside',
    { class: 'root', lang: 'en', dir: 'ltr', 'aria-label': 'blocwork inspector' },
    launcher,
    drawer,
    spacer,
  );
  const placement = new Placement(host, root);
  let panel: Panel | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const showDrawer = (isOpen: boolean): void => {
    launcher.hidden = isOpen;
    drawer.hidden = spacer.hidden = !isOpen;
  };
  const unfold = (): Panel => {
    if (!panel) {
      panel = new Panel(recording, redact, fold);
      const resize = (height: number): void => root.style.setProperty('--height', `${height}vh`);
      drawer.append(resizer(innerWidth > NARROW ? 50 : 70, resize), panel.root);
    }
    showDrawer(true);
    panel.update();
    return panel;
  };
  const fold = (): void => {
    showDrawer(false);
    launcher.focus();
  };
  const redraw = (): void => {
    timer = undefined;
    // Also again, after a router has replaced the body.
    if (!host.isConnected) placement.place();
    if (!drawer.hidden) panel?.update();
  };
  // Always later: a framework may be rendering or hydrating now, and a burst needs one drawing.
  const changed = (): void => {
    if (!drawer.hidden || !host.isConnected) timer ??= setTimeout(redraw, REDRAW_MS);
  };

  adoptStyles(shadow);
  shadow.append(root);
  drawer.addEventListener('keydown', (event) => {
    const { key, target } = event;
    // In a filter that has text, Escape clears it.
    if (key !== 'Escape' || (target instanceof HTMLInputElement && target.value)) return;
    // It would also close the app's dialog.
    event.preventDefault();
    fold();
  });

  removeCurrent?.();
  removeCurrent = () => {
    recording.onChange = undefined;
    clearTimeout(timer);
    placement.remove();
  };
  recording.onChange = changed;
  if (startsOpen) unfold();
  changed();
}
