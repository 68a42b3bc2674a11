const SAMPLES = 7;
const SAMPLE_MS = 60;

async function elapsed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Nanoseconds for each of `count` operations, after warm-up rounds that are thrown away. */
export async function sample(round, count, samples = SAMPLES) {
  const times = [];
  for (let index = -3; index < samples; index++) {
    const ms = await elapsed(() => round(count));
    if (index >= 0) times.push((ms * 1e6) / count);
  }
  return times;
}

/** Like `sample`, with as many operations as fill a round of 30 to 60 ms. */
export async function sampleLoop(round) {
  let count = 100;
  while ((await elapsed(() => round(count))) < SAMPLE_MS / 2) count *= 2;
  return sample(round, count);
}

export function summarize(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.round((sorted.length - 1) * share)];
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}
