import { fail } from './error.js';

/** The most multiplications that a fit or a search may plan: about a minute's work. */
const MOST_OPERATIONS = 4e10;

/** Refuses work that would run for minutes, before it starts. */
export function checkWorkload(where: string, operations: number, remedy: string): void {
  if (operations > MOST_OPERATIONS) {
    const [needed, limit] = [operations, MOST_OPERATIONS].map((count) => count.toExponential(0));
    fail('too-large', where, `this needs about ${needed} operations, and the limit is ${limit}. ${remedy}`);
  }
}
