/** A mistake in the command. Its message names the cause and the fix, and no stack is shown. */
export class UsageError extends Error {}
