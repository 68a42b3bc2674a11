export { rx } from './rx.js';
