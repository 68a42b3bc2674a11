import { useTools } from '../../scripts/lib/install.js';

export function setup() {
  useTools('manual');
}
