/** How many changes wait for a component that is rendered hidden, and may never be shown. */
export const BACKLOG = 1000;

/** React and Svelte do not report a render that they discard. One that takes longer counts as such. */
export const COMMIT_WITHIN_MS = 10_000;

/**
 * A React provider cannot tell a retried render from one with other props, so it creates anew. After
 * this many tries it keeps what it has, since the render may be suspending on just that.
 */
export const PROVIDER_TRIES = 2;
