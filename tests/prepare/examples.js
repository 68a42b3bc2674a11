import { installIfNeeded } from '../../scripts/lib/install.js';
import { packLibrary } from '../../scripts/lib/library.js';

export async function setup() {
  installIfNeeded('examples');
  installIfNeeded('examples/next');
  await packLibrary();
}
