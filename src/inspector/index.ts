export { inspector } from './inspector.js';
export type { InspectorOptions } from './inspector.js';
export type { Redact } from '../inspect/redact.js';
