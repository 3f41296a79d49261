/** A mistake in how the command was called, as opposed to one in its input. */
export class UsageError extends Error {}
