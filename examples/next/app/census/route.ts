import { counts } from '../../basket/bloc/census';

export const dynamic = 'force-dynamic';

export function GET(): Response {
  return Response.json(counts);
}
