import { inject, PLATFORM_ID } from '@angular/core';

/** Whether the injection context belongs to an app that renders in a browser, or in a test. */
export function isInBrowser(): boolean {
  const platform = inject(PLATFORM_ID, { optional: true });
  return !!platform && platform !== 'server';
}
