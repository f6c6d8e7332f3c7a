import type { Warning } from './error.js';

/** The warnings of several results as one list, each of them once. */
export function distinctWarnings(...lists: readonly (readonly Warning[])[]): Warning[] {
  return [...new Map(lists.flat().map((warning) => [warning.message, warning])).values()];
}
