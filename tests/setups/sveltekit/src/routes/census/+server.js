import { json } from '@sveltejs/kit';
import { census } from '../../shop.js';

export function GET({ url }) {
  if (url.searchParams.has('collect')) globalThis.gc();
  return json(census());
}
