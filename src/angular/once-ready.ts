import { assertInInjectionContext, effect, ElementRef, inject, untracked } from '@angular/core';
import { guard } from '../core/state/report.js';

/**
 * Returns what runs a listener of the component that is being constructed. A call from a constructor
 * would find neither inputs nor queries set, so it waits for the first check, as do those after it.
 */
export function onceReady(): (source: object, call: () => unknown) => void {
  const waiting: (() => void)[] = [];
  let isReady = !inject(ElementRef, { optional: true, self: true });
  const catchUp = (): void => {
    // Each stays until it is over, so that what it causes comes after the rest.
    for (; waiting.length > 0; waiting.shift()) waiting[0]?.();
    isReady = true;
  };
  // Not `afterNextRender`, which runs outside the zone, too late for the template, and on no server.
  if (!isReady) untracked(() => effect(() => untracked(catchUp)));
  return (source, call) => {
    const run = (): void => untracked(() => guard(source, call));
    if (!isReady && (waiting.length > 0 || isConstructing())) waiting.push(run);
    else run();
  };
}

function isConstructing(): boolean {
  try {
    assertInInjectionContext(isConstructing);
    return true;
  } catch {
    return false;
  }
}
