import { element, setAttributes } from './dom.js';

const [LOWEST, HIGHEST, STEP] = [20, 90, 5];

/** The panel's upper edge, which a pointer or the arrow keys move. Heights are in percent of the window. */
export function resizer(initial: number, onResize: (height: number) => void): HTMLElement {
  const edge = element('div', {
    class: 'resizer',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Height of the inspector',
    'aria-orientation': 'horizontal',
    'aria-valuemin': `${LOWEST}`,
    'aria-valuemax': `${HIGHEST}`,
  });
  let height = initial;
  const resize = (to: number): void => {
    height = Math.min(Math.max(to, LOWEST), HIGHEST);
    setAttributes(edge, { 'aria-valuenow': `${Math.round(height)}` });
    onResize(height);
  };
  edge.addEventListener('pointerdown', (event) => edge.setPointerCapture(event.pointerId));
  // WebKit would select the text that the pointer passes.
  edge.addEventListener('selectstart', (event) => event.preventDefault());
  edge.addEventListener('pointermove', ({ pointerId, clientY }) => {
    if (edge.hasPointerCapture(pointerId)) resize(100 - (100 * clientY) / innerHeight);
  });
  edge.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    resize(height + (event.key === 'ArrowUp' ? STEP : -STEP));
  });
  resize(initial);
  return edge;
}
