export { buildNext as setup } from '../../scripts/lib/examples.js';
