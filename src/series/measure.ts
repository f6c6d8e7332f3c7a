import type { Measure } from './inflation-options.js';

/** A measure in words, as in 'annualised inflation by the period (a log change)'. */
export function describeMeasure({ over, annualise, compounding }: Measure): string {
  const span = over === 'year' ? 'year-on-year inflation' : `${annualise ? 'annualised ' : ''}inflation by the period`;
  return `${span} (${compounding === 'simple' ? 'simple' : 'a log change'})`;
}

/** The parts of a measure that make a difference at steps of `dt` years. In yearly steps a period is a year. */
export function essentialMeasure({ over, annualise, compounding }: Measure, dt: number): Measure {
  return over === 'year' || Math.abs(dt - 1) < 1e-6
    ? { over: 'year', compounding, annualise: false }
    : { over, compounding, annualise };
}

/** True when two measures give the same numbers at steps of `dt` years. */
export function isSameMeasure(a: Measure, b: Measure, dt: number): boolean {
  return describeMeasure(essentialMeasure(a, dt)) === describeMeasure(essentialMeasure(b, dt));
}
