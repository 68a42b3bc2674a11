import type { Move } from './move.js';
import type { Guide } from './play.js';

/** Mulberry32: numbers from 0 to 1 that follow from the seed. */
export function seeded(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/**
 * Guides one run at random. Even picks seldom hold a move back for long, which many races need. So
 * every other run gives each move a rank for life, and always makes the highest.
 */
export function randomGuide(random: () => number): Guide {
  const isRanked = random() < 0.5;
  // Some runs have few failures, or none would get far.
  const failureWeight = random() ** 2;
  const ranks = new Map<string, number>();
  const rankOf = ({ id, kind }: Move): number => {
    const rank = ranks.get(id) ?? random() * (kind === 'failure' ? failureWeight : 1);
    if (isRanked) ranks.set(id, rank);
    return rank;
  };
  return (moves) => {
    const ranked = moves.map(rankOf);
    const move = moves[ranked.indexOf(Math.max(...ranked))];
    ranks.delete(move?.id ?? '');
    return move;
  };
}
