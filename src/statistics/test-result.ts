import type { Warning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { formatNumber } from '../core/text-table.js';

/** A p-value, which may be only a bound. */
export interface Probability {
  readonly pValue: number;
  /** Present when the statistic lies off the end of a table: the true p-value is at most, or at least, `pValue`. */
  readonly pValueBound?: 'at-most' | 'at-least';
}

/** What every hypothesis test returns. It prints as its `reading`. */
export interface TestResult extends Probability {
  readonly name: string;
  readonly statistic: number;
  /** What a small p-value is evidence against. */
  readonly nullHypothesis: string;
  /** The options in force, defaults and automatic choices included. */
  readonly settings: Readonly<Record<string, string | number | boolean>>;
  /** How many entered the statistic. */
  readonly observations: number;
  readonly warnings: readonly Warning[];
  /** One line: the test, its settings, the figures, and the verdict at the 5% level. */
  readonly reading: string;
}

/** A test whose statistic is χ² under the null hypothesis, and which looks some lags back. */
export interface LagTestResult extends TestResult {
  readonly lags: number;
  readonly degreesOfFreedom: number;
}

/** The level at which readings give their verdict. */
export const SIGNIFICANCE = 0.05;

/** 'p = 0.012', or for a bound 'p ≤ 0.01 (a bound)'. */
export function formatProbability({ pValue, pValueBound }: Probability): string {
  const figure = pValue < 1e-4 ? pValue.toExponential(1) : String(Number(pValue.toPrecision(3)));
  if (pValueBound) return `p ${pValueBound === 'at-most' ? '≤' : '≥'} ${figure} (a bound)`;
  return pValue === 0 ? 'p < 1e-300' : `p = ${figure}`;
}

/** Freezes a plain result, which then prints as `text()` in the REPL and in a template string. */
export function printable<T extends object>(result: T, text: () => string): T {
  return deepFreeze(Object.defineProperties(result, { [INSPECT]: { value: text }, toString: { value: text } }));
}

/** A copy of a test's members that prints as its reading. */
export function printableTest<T extends TestResult>(members: T): T {
  return printable({ ...members }, () => members.reading);
}

/** Completes a test's result. `remark` follows the verdict, which rests on `finiteSample` if the test has that. */
export function testResult<T extends Omit<TestResult, 'reading' | 'warnings'> & { warnings?: readonly Warning[] }>(
  fields: T,
  { remark = '', finiteSample }: { readonly remark?: string; readonly finiteSample?: Probability } = {},
): T & TestResult {
  const { name, statistic, nullHypothesis, settings, observations, warnings = [] } = fields;
  const probability = finiteSample ?? fields;
  const context = [...Object.entries(settings).map(([key, value]) => `${key} ${value}`), `n ${observations}`];
  const verdict = `${probability.pValue < SIGNIFICANCE ? 'rejects' : 'does not reject'} ${nullHypothesis} at 5%`;
  const doubts = warnings.length ? ` Warnings: ${warnings.map(({ code }) => code).join(', ')}.` : '';
  const figures = `statistic ${formatNumber(statistic, 4)}, ${formatProbability(probability)}${finiteSample ? ' for this n' : ''}`;
  const reading = `${name} (${context.join(', ')}): ${figures}; ${verdict}${remark}.${doubts}`;
  return printableTest({ ...fields, warnings, reading });
}

/** The warning of a test whose p-value holds in large samples, when it has fewer than `enough` observations. */
export function smallSampleWarnings(observations: number, enough: number): Warning[] {
  if (observations >= enough) return [];
  const message = `The p-value rests on large-sample theory, and is rough with ${observations} observations; ${enough} or more are advisable.`;
  return [{ code: 'small-sample', message }];
}
