import { vi } from 'vitest';

export const muteWarnings = () => vi.spyOn(console, 'warn').mockImplementation(() => {});

export const soon = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });
