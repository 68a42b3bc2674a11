export { packLibrary as setup } from '../../scripts/lib/library.js';
