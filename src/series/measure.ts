import { checkOptions } from '../core/check.js';
import { type InflationOptions, type Measure, checkInflationOptions } from './inflation-options.js';

/** The log change of prices over the year to date. */
export const YEAR_ON_YEAR: Measure = { over: 'year', compounding: 'continuous', annualise: false };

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

/** A checked copy of the measures of some of these variables. */
export function checkMeasures(
  where: string,
  given: Readonly<Record<string, InflationOptions>>,
  variables: readonly string[],
): Record<string, Measure> {
  const entries = Object.entries(checkOptions(where, given, variables, 'measures'));
  return Object.fromEntries(entries.map(([name, measure]) => [name, checkInflationOptions(where, measure)]));
}

/** The measures of those series that have one, by name; `undefined` if none has. */
export function measuresOf(
  named: readonly (readonly [string, { readonly measure?: Measure }])[],
): Record<string, Measure> | undefined {
  const known = named.flatMap(([name, { measure }]) => (measure ? [[name, measure] as const] : []));
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}
