// What a small program can do, by brute force. It shares no code with findRaces and skips no order.

/**
 * Each event of a program makes its calls in a row, and appends each answer to the state. A call
 * `peek`s at the server, `put`s to it or only `echo`es. `tell` and `leak` read a variable that the
 * bloc writes, and `spy` has the bloc read the server directly.
 */
export const FAKES = {
  echo: (world, id) => id,
  peek: (world) => world.server.length,
  put: (world, id) => ((world.server += id), id),
  tell: (world) => world.shared,
  leak: (world, id) => ((world.server += world.shared), id),
  spy: (world, id) => ((world.server += id), id),
};

export const sightOf = (state, server, settled) => `${state} / ${server}${settled ? ' .' : ''}`;

/** Every pair of a state and a server that any order shows, and the number of orders. */
export function bruteForce({ events, policy, failures }) {
  const sights = new Set();
  let orders = 0;

  function visit(world) {
    const moves = [];
    if (world.added < events.length) moves.push(add);
    world.calls.forEach((call, at) => {
      const take = (next) => next.calls.splice(at, 1);
      if (call.hasReached) return moves.push((next) => (take(next), answer(next, call)));
      moves.push((next) => {
        const value = FAKES[events[call.id][call.step]](next, call.id);
        next.calls[at] = { ...call, hasReached: true, value };
      });
      if (failures) moves.push((next) => (take(next), answer(next, { ...call, value: '!' })));
    });
    sights.add(sightOf(world.state, world.server, false));
    if (moves.length === 0) (orders++, sights.add(sightOf(world.state, world.server, true)));
    for (const move of moves) {
      const next = { ...world, calls: [...world.calls] };
      move(next);
      visit(next);
    }
  }

  function add(world) {
    const id = world.added++;
    if (policy === 'droppable' && world.live.length > 0) return;
    world.live = policy === 'restartable' ? [id] : [...world.live, id];
    if (policy !== 'sequential' || world.live.length === 1) world.calls.push({ id, step: 0 });
  }

  function answer(world, { id, step, value }) {
    const isLive = world.live.includes(id);
    world.shared = id;
    if (isLive) world.state += ` ${id}:${events[id][step] === 'spy' ? world.server : value}`;
    // A cancelled handler is muted, but goes on.
    if (step + 1 < events[id].length) return world.calls.push({ id, step: step + 1 });
    world.live = world.live.filter((other) => other !== id);
    if (policy === 'sequential' && world.live.length > 0)
      world.calls.push({ id: world.live[0], step: 0 });
  }

  visit({ added: 0, calls: [], live: [], state: '', server: '', shared: '-' });
  return { sights, orders };
}

/** Every order in which events, each a row of delays, can come and wake, on a fine grid of times. */
export function timings(events) {
  const TICKS = 4;
  const logs = new Set();
  function visit(now, added, timers, log) {
    if (added === events.length && timers.length === 0) return logs.add(log);
    const start = (id, step) =>
      step < events[id].length ? [{ id, step, at: now + events[id][step] * TICKS }] : [];
    if (added < events.length)
      visit(now, added + 1, [...timers, ...start(added, 0)], `${log} +${added}`);
    const due = timers.find(({ at }) => at === now);
    if (due) {
      const rest = timers.filter((timer) => timer !== due);
      visit(now, added, [...rest, ...start(due.id, due.step + 1)], `${log} ${due.id}`);
    } else if (timers.length > 0) visit(now + 1, added, timers, log);
  }
  visit(0, 0, [], '');
  return logs;
}
