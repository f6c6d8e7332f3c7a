// What a simulated rate is taken to measure, from what the scenarios know and what the caller says.
import { type Warning, fail } from '../core/error.js';
import { type InflationOptions, type Measure, checkInflationOptions } from '../series/inflation-options.js';
import { describeMeasure, essentialMeasure, isSameMeasure } from '../series/measure.js';
import type { ScenarioSet } from './scenario-set.js';

function isRateAYear(measure: Measure, dt: number): boolean {
  const { over, annualise } = essentialMeasure(measure, dt);
  return over === 'year' || annualise;
}

/**
 * The measure of a variable. What `said` leaves out comes from the scenarios. A contradiction that changes the
 * scale of the rate is refused; a milder one, which may be a deliberate approximation, is followed with a warning.
 */
export function readMeasure(
  where: string,
  { measures, dt }: ScenarioSet,
  variable: string,
  said: Partial<InflationOptions>,
): { measure: Measure; warnings: Warning[] } {
  const known = Object.hasOwn(measures, variable) ? measures[variable] : undefined;
  if (!known && said.over === undefined) {
    fail(
      'invalid-argument',
      where,
      `the scenarios do not know what ${variable} measures. Give over: 'period' or 'year', with annualise and compounding as inflation() takes them; or fit a series that came from inflation() or withMeasure().`,
    );
  }
  if (!known) return { measure: checkInflationOptions(where, said as InflationOptions), warnings: [] };
  const { over = known.over, compounding = known.compounding, annualise = known.annualise } = said;
  const measure = checkInflationOptions(where, { over, compounding, annualise });
  const fault = (other: Measure): string =>
    `${variable} is ${describeMeasure(known)}, but the options describe ${describeMeasure(other)}.`;
  const remedy = 'Leave out over, annualise and compounding.';
  if (isRateAYear(measure, dt) !== isRateAYear(known, dt)) fail('incompatible', where, `${fault(measure)} ${remedy}`);
  const warn = (message: string): Warning[] => [{ code: 'other-measure', message: `${message} ${remedy}` }];
  if (!isSameMeasure(measure, known, dt))
    return { measure, warnings: warn(`The variable ${fault(measure)} The options were followed.`) };
  const alone = said.over === undefined ? known : checkInflationOptions(where, said as InflationOptions);
  return {
    measure,
    warnings: isSameMeasure(alone, known, dt) ? [] : warn(`The variable ${fault(alone)} Its own measure was used.`),
  };
}
