// The timers that React Native gives Hermes, on a clock that jumps to the next one.
const immediates = [];
const timers = new Map();
let now = 0;
let lastId = 0;

const schedule =
  (repeats) =>
  (callback, ms = 0) => {
    timers.set(++lastId, { callback, at: now + ms, every: repeats ? ms : undefined });
    return lastId;
  };
const clear = (id) => void timers.delete(id);

Object.assign(globalThis, {
  setImmediate: (callback, ...args) => void immediates.push(() => callback(...args)),
  setTimeout: schedule(false),
  setInterval: schedule(true),
  clearTimeout: clear,
  clearInterval: clear,
});

/** Runs until nothing is scheduled. Hermes's promises run on `setImmediate`. */
export function runTimers() {
  for (;;) {
    while (immediates.length > 0) immediates.shift()();
    const [next] = [...timers].sort(([a, x], [b, y]) => x.at - y.at || a - b);
    if (!next) return;
    const [id, timer] = next;
    now = timer.at;
    if (timer.every === undefined) timers.delete(id);
    else timer.at += timer.every;
    timer.callback();
  }
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
