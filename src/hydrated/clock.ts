/** For each tab that wrote, the time of its last write that this entry knows of. */
export type VectorClock = Readonly<Record<string, number>>;

/** Every page load is a new tab, so only the most recent writers are remembered. */
const MAX_WRITERS = 32;

type Stamp = [tab: string, time: number];

const newestFirst = ([a, s]: Stamp, [b, t]: Stamp): number => t - s || (a < b ? 1 : a > b ? -1 : 0);
const stamps = (clock: VectorClock): Stamp[] => Object.entries(clock).sort(newestFirst);

export function join(a: VectorClock, b: VectorClock): VectorClock {
  const latest = new Map(stamps(a));
  for (const [tab, time] of stamps(b)) latest.set(tab, Math.max(time, latest.get(tab) ?? 0));
  return Object.fromEntries([...latest].sort(newestFirst).slice(0, MAX_WRITERS));
}

/** The clock of a new write: later than all it knows of, even if the system time went back. */
export function advance(clock: VectorClock, tab: string): VectorClock {
  return join(clock, { [tab]: Math.max(Date.now(), (stamps(clock)[0]?.[1] ?? 0) + 1) });
}

/** Whether `clock` knows of the write that `other` belongs to. */
export function knows(clock: VectorClock, other: VectorClock): boolean {
  const [write] = stamps(other);
  const forgottenBefore = stamps(clock)[MAX_WRITERS - 1]?.[1] ?? 0;
  return !write || (clock[write[0]] ?? forgottenBefore) >= write[1];
}

/** An order of writes on which all tabs agree. */
export function isLater(a: VectorClock, b: VectorClock): boolean {
  return newestFirst(stamps(a)[0] ?? ['', 0], stamps(b)[0] ?? ['', 0]) < 0;
}
