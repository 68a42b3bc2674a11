const THRESHOLD_PX = 80;

/** Calls back when a finger pulls the page down from its top. Returns the function that stops it. */
export function onPullDown(refresh: () => void): () => void {
  let startY: number | undefined;
  let distance = 0;
  const show = (px: number): void => {
    distance = px;
    document.documentElement.style.setProperty('--pull', `${Math.min(px / THRESHOLD_PX, 1)}`);
  };
  const follow = ({ type, touches }: TouchEvent): void => {
    const y = touches[0]?.clientY ?? 0;
    if (type === 'touchstart') startY = window.scrollY <= 0 && touches.length === 1 ? y : undefined;
    if (type === 'touchend' && distance >= THRESHOLD_PX) refresh();
    show(type === 'touchmove' && startY !== undefined ? Math.max(0, y - startY) : 0);
  };
  const types = ['touchstart', 'touchmove', 'touchend', 'touchcancel'] as const;
  for (const type of types) document.addEventListener(type, follow, { passive: true });
  return () => types.forEach((type) => document.removeEventListener(type, follow));
}
