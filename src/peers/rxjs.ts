import { Observable } from 'rxjs';
import { unsupported } from './unsupported.js';

/** Only warns, since most pipelines work on RxJS 6, and an app may rely on that. */
export function checkRxjs(): void {
  // RxJS exports no version. Version 7 dropped this field.
  if ('_isScalar' in new Observable())
    console.warn(unsupported('rxjs', 'RxJS 7', 'RxJS 6 or older', 'rxjs'));
}
