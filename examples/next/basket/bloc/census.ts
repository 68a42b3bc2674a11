import type { BlocObserver } from 'blocwork';

// Global, because Next.js gives server components, client components and routes each their own modules.
const shared = globalThis as { blocCounts?: { created: number; open: number } };

export const counts = (shared.blocCounts ??= { created: 0, open: 0 });

/** Counts blocs, so that /census can show that requests leave none open. */
export const census: BlocObserver = {
  onCreate() {
    counts.created++;
    counts.open++;
  },
  onClose() {
    counts.open--;
  },
};
