/** A mistake on the command line or in the user's file, shown without a stack. */
export class UsageError extends Error {}
