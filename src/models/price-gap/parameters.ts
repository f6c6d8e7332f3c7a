import { checkNumber, checkNumbers, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type Rows, covarianceFactor, identity } from '../../numerics/matrix.js';
import type { Measure } from '../../series/inflation-options.js';
import { YEAR, checkLambda } from './gap.js';

/** What the gap explains, in order. */
export const EQUATIONS = ['consumerInflation', 'producerInflation', 'salesGap', 'productionGap'] as const;

/** Inflation is the log change over one quarter. The gaps of sales and production are log deviations from trend. */
export type PriceGapVariable = (typeof EQUATIONS)[number];

const QUARTERLY_LOG_CHANGE: Measure = { over: 'period', compounding: 'continuous', annualise: false };

/** What the variables that are rates of inflation measure. */
export const MEASURES: Readonly<Record<string, Measure>> = {
  consumerInflation: QUARTERLY_LOG_CHANGE,
  producerInflation: QUARTERLY_LOG_CHANGE,
};

/** v(t) = intercept + yearAgo·v(t − 4) + gap·π(t − 4) + sigma·z(t), where π is the price gap. */
export interface PriceGapEquation {
  readonly intercept: number;
  readonly yearAgo: number;
  readonly gap: number;
  readonly sigma: number;
}

/** The four equations of one country. */
export interface PriceGapParameters extends Readonly<Record<PriceGapVariable, PriceGapEquation>> {
  /** Of the four shocks, in the order consumer, producer, sales, production. Default: none. */
  readonly correlation?: Rows;
  /** Smoothness of the trend that defines the gap. Default 1600. */
  readonly lambda?: number;
}

/** The last four quarters of each variable, oldest first. */
export interface PriceGapState extends Readonly<Record<PriceGapVariable, readonly number[]>> {
  /** The last seven values of the filtered price difference, which make the last four gaps. */
  readonly cycle: readonly number[];
}

/** Values of the cycle in a state. */
export const CYCLE_MEMORY = 2 * YEAR - 1;

/** A record with an entry for each equation. */
export function byEquation<T>(make: (name: PriceGapVariable, k: number) => T): Record<PriceGapVariable, T> {
  return Object.fromEntries(EQUATIONS.map((name, k) => [name, make(name, k)])) as Record<PriceGapVariable, T>;
}

function checkCorrelation(where: string, given: Rows): Rows {
  const length = EQUATIONS.length;
  if (!Array.isArray(given) || given.length !== length) {
    fail('invalid-argument', where, `correlation must be an array of ${length} rows; got ${show(given)}.`);
  }
  const rows = Array.from(given, (row, i) => checkNumbers(where, `correlation[${i}]`, row, { length }));
  const isShaped = rows.every((row, i) => row.every((value, j) => Math.abs(value - (i === j ? 1 : rows[j][i])) < 1e-9));
  if (!isShaped || !covarianceFactor(rows)) {
    fail(
      'invalid-argument',
      where,
      'correlation must be symmetric and positive semi-definite, with 1 on its diagonal.',
    );
  }
  return rows;
}

/** A checked copy, with the defaults filled in. */
export function checkParameters(parameters: PriceGapParameters): Required<PriceGapParameters> {
  const where = 'PriceGapModel';
  const { correlation = identity(EQUATIONS.length), lambda } = checkOptions(
    where,
    parameters,
    [...EQUATIONS, 'correlation', 'lambda'],
    'parameters',
  );
  const equations = byEquation((name) => {
    const { intercept, yearAgo, gap, sigma } = checkOptions(
      where,
      parameters[name],
      ['intercept', 'yearAgo', 'gap', 'sigma'],
      name,
    );
    return {
      intercept: checkNumber(where, `${name}.intercept`, intercept),
      yearAgo: checkNumber(where, `${name}.yearAgo`, yearAgo),
      gap: checkNumber(where, `${name}.gap`, gap),
      sigma: checkNumber(where, `${name}.sigma`, sigma, { min: 0 }),
    };
  });
  return { ...equations, correlation: checkCorrelation(where, correlation), lambda: checkLambda(where, lambda) };
}

/** A checked copy of a state. What it leaves out is at rest: no gap, and each variable at its long-run mean. */
export function checkState(
  where: string,
  parameters: PriceGapParameters,
  state: Partial<PriceGapState> = {},
): PriceGapState {
  const { cycle = new Array(CYCLE_MEMORY).fill(0) } = checkOptions(where, state, [...EQUATIONS, 'cycle'], 'initial');
  const recent = byEquation((name) => {
    const { intercept, yearAgo } = parameters[name];
    const atRest = new Array(YEAR).fill(Math.abs(yearAgo) < 1 ? intercept / (1 - yearAgo) : 0);
    return checkNumbers(where, `initial.${name}`, state[name] ?? atRest, { length: YEAR });
  });
  return { ...recent, cycle: checkNumbers(where, 'initial.cycle', cycle, { length: CYCLE_MEMORY }) };
}
