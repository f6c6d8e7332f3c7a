import { checkInteger } from '../core/check.js';
import { fail } from '../core/error.js';
import { FREQUENCIES, overlaps, parseDate } from '../series/dates.js';
import type { ScenarioLayout } from './distribution-by-step.js';

/** Larger for a date of a finer frequency. */
export const fineness = (where: string, date: string): number => FREQUENCIES.indexOf(parseDate(where, date).frequency);

/** A step's number, from that number or from a date within which it alone falls. */
export function stepAt(where: string, { dates, steps }: ScenarioLayout, step: number | string): number {
  if (typeof step !== 'string')
    return checkInteger(where, 'step', step, { min: 0, max: steps, hint: dates && `Or give a date: '${dates[0]}'.` });
  const given = fineness(where, step);
  if (!dates) fail('invalid-date', where, 'the scenarios have no dates. Give a step, or simulate with start.');
  const exact = dates.indexOf(step);
  if (exact >= 0) return exact;
  const within = given < fineness(where, dates[0]) ? dates.filter((date) => overlaps(where, date, step)) : [];
  if (within.length === 1) return dates.indexOf(within[0]);
  if (within.length > 1)
    fail('ambiguous', where, `${step} holds ${within.length} steps. Give one of them, such as '${within.at(-1)}'.`);
  const span = `${dates.slice(0, 2).join(', ')}${steps > 1 ? ` and so on to ${dates[steps]}` : ''}`;
  return fail('invalid-date', where, `no step is dated ${step}. The dates are ${span}.`);
}
