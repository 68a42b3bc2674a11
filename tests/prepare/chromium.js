import { findChromium } from '../../scripts/lib/chromium.js';

// Once, here, so that parallel test files do not each fetch a browser.
export async function setup() {
  await findChromium();
}
