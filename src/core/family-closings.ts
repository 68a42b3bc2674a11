/** How often a family has been closed, which tells mounted components to take new members. */
export interface Closings {
  count: number;
  readonly listeners: Set<() => void>;
}

const all = /* @__PURE__ */ new WeakMap<object, Closings>();

export function closingsOf(family: object): Closings {
  const closings = all.get(family) ?? { count: 0, listeners: new Set() };
  all.set(family, closings);
  return closings;
}

/** Called when the family has let go of all its members. */
export function noteClosing(family: object): void {
  const closings = closingsOf(family);
  closings.count++;
  for (const listener of [...closings.listeners]) listener();
}
