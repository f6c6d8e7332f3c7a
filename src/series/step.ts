import { PERIODS_PER_YEAR } from './dates.js';

/** True when the longer of two steps is at most `slack` longer. The default lets 1 / 252 years pass for a working day. */
export function isSameStep(a: number, b: number, slack = 0.05): boolean {
  return Math.max(a / b, b / a) <= 1 + slack;
}

/** A step of `dt` years in words, as in '3 months' or '7 days'. */
export function describeStep(dt: number): string {
  const unit = dt > 0.999 ? 'year' : dt > 0.083 ? 'month' : 'day';
  const count = Number((dt * { year: 1, month: 12, day: PERIODS_PER_YEAR.daily }[unit]).toPrecision(3));
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}
