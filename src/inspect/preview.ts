import { type Json, type Redact, snapshot } from './snapshot.js';

const MAX_LENGTH = 200;

/** One short, redacted line for any value. Its cost does not depend on the value's size. */
export const preview = (value: unknown, redact?: Redact): string =>
  format(snapshot(value, { redact, budget: MAX_LENGTH / 2 }));

export const format = (json: Json): string => shorten(write(json));

export function shorten(text: string): string {
  // Joined anew, because a slice would keep the whole text in memory.
  return text.length <= MAX_LENGTH
    ? text
    : `${[...text.slice(0, MAX_LENGTH + 1)].slice(0, -2).join('')}…`;
}

export const formatKey = (key: string): string =>
  /^[\w$]+$/.test(key) ? key : JSON.stringify(key);

function write(json: Json): string {
  if (typeof json === 'string') return JSON.stringify(json.slice(0, MAX_LENGTH));
  if (json === null || typeof json !== 'object') return String(json);
  if (Array.isArray(json)) return `[${json.map(write).join(', ')}]`;
  const { $type: type, value } = json;
  if (typeof type !== 'string') return writeFields(json);
  if (value === undefined) return type;
  if (typeof value === 'string') return type === 'number' ? value : `${type}(${value})`;
  return `${type} ${value && typeof value === 'object' && !Array.isArray(value) ? writeFields(value) : write(value)}`;
}

function writeFields(fields: Record<string, Json>): string {
  const parts = Object.entries(fields).map(([key, value]) => `${formatKey(key)}: ${write(value)}`);
  return parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}';
}
