import { checkString } from '../core/check.js';
import { fail } from '../core/error.js';
import type { ScenarioSet } from './scenario-set.js';

/** The name for a variable to be added. One that is taken is refused, since replacing it would change other results. */
export function checkNewVariable(where: string, { variables }: ScenarioSet, given: unknown): string {
  const name = checkString(where, 'name', given);
  if (variables.includes(name))
    fail('incompatible', where, `the scenarios already have a variable '${name}'. Give another with the option name.`);
  return name;
}
