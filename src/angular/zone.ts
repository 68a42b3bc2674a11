import { inject, NgZone } from '@angular/core';
import { type Clock, realClock } from '../core/clock.js';
import { type BlocConfig, currentConfig } from '../core/config.js';

/** Zone.js would count a timer such as that of `emit.delay`, and a poll would never be stable. */
export function clockOutsideZone(): BlocConfig | undefined {
  const zone = 'Zone' in globalThis && inject(NgZone, { optional: true });
  if (!zone || currentConfig().clock) return undefined;
  const clock: Clock = (ms, callback) => {
    const resume = NgZone.isInAngularZone() ? () => zone.run(callback) : callback;
    return zone.runOutsideAngular(() => realClock(ms, resume));
  };
  return { clock };
}
