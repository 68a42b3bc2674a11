export { devtools } from './devtools.js';
export type { DevtoolsOptions } from './devtools.js';
export { logger } from './logger.js';
export type { LoggerOptions } from './logger.js';
export type { RecordedEntry } from './recorded-entry.js';
export { recorder } from './recorder.js';
export type { Recorder, RecorderOptions } from './recorder.js';
export type { Redact } from '../inspect/redact.js';
