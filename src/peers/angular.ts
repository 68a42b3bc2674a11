import { VERSION } from '@angular/core';
import { isOlder, unsupported } from './unsupported.js';

/**
 * Throws under Angular 18 or older. It can speak only if the entry reads newer exports from the
 * namespace: a named import of a missing one fails before any code runs.
 */
export function checkAngular(): void {
  // A build of Angular's main branch calls itself 0.0.0.
  if (VERSION.major !== '0' && isOlder(VERSION.full, 19))
    throw new Error(unsupported('angular', 'Angular 19', VERSION.full, '@angular/core'));
}
