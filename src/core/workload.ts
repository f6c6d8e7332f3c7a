import { fail } from './error.js';

/** The most multiplications that a fit or a search may plan: about a minute's work. */
const MOST_OPERATIONS = 4e10;

/** Refuses work that would run for minutes, before it starts. */
export function checkWorkload(where: string, operations: number, remedy: string, most = MOST_OPERATIONS): void {
  if (operations > most) {
    const [needed, limit] = [operations.toExponential(1), most.toExponential(0)];
    fail('too-large', where, `this needs about ${needed} operations, and the limit is ${limit}. ${remedy}`);
  }
}
