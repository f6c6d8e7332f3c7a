// De Gooijer and Vidiella-i-Anguera's tests. On a linear regression their one scoring step lands on least squares,
// so C1 and C2 are Wald statistics.
import { fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { checkWorkload } from '../../core/workload.js';
import { chiSquareTail, fTail } from '../../numerics/distributions.js';
import { type LeastSquares, leastSquares } from '../../numerics/least-squares.js';
import { invertPositiveDefinite, multiplyVector, transformCovariance } from '../../numerics/matrix.js';
import { longestLag } from './equation.js';
import type { LaggedSample } from './lagged-sample.js';
import type { Orders, Terms } from './terms.js';

/** A test of some restrictions. Where there are none, the statistic is 0 and the p-value 1. */
export interface RestrictionTest {
  readonly statistic: number;
  readonly degreesOfFreedom: number;
  readonly pValue: number;
}

/** Whether an equation has the seasonal shape. A small p-value says that it does not. */
export interface SeasonalityTests {
  /** The lags in the gaps between the seasonal groups have no effect. */
  readonly C1: RestrictionTest;
  /** C1*: the same, as a Lagrange multiplier test. */
  readonly C1Star: RestrictionTest;
  /** Given the gaps, the coefficients are those of the multiplicative form. */
  readonly C2: RestrictionTest;
  /** Both at once: C1 + C2. */
  readonly C: RestrictionTest;
}

/**
 * The statistics are chi-square in long samples. A regime may have few rows to spare, and then a Wald statistic
 * rejects far too often unless its variance is treated as an estimate: hence F, when `spare` is given.
 */
function restrictionTest(statistic: number, degreesOfFreedom: number, spare?: number): RestrictionTest {
  if (degreesOfFreedom === 0) return { statistic: 0, degreesOfFreedom, pValue: 1 };
  const pValue = spare
    ? fTail(statistic / degreesOfFreedom, degreesOfFreedom, spare)
    : chiSquareTail(statistic, degreesOfFreedom);
  return { statistic, degreesOfFreedom, pValue };
}

const spareRows = ({ residuals, coefficients }: LeastSquares): number => residuals.length - coefficients.length;
const unbiasedVariance = (regression: LeastSquares): number => regression.sumOfSquares / spareRows(regression);

/** hᵀ·Var(h)⁻¹·h for the restrictions h(l, i) = α(l, i) + α(l, 0)·α(0, i) = 0. */
function multiplicativeStatistic(where: string, free: LeastSquares, { order, seasonalOrder }: Orders): number {
  const alpha = free.coefficients;
  const gaps: number[] = [];
  const jacobian: number[][] = [];
  for (let l = 1; l <= order; l++) {
    const regular = l * (seasonalOrder + 1);
    for (let i = 1; i <= seasonalOrder; i++) {
      gaps.push(alpha[regular + i] + alpha[regular] * alpha[i]);
      jacobian.push(
        Array.from(alpha, (_, j) => (j === regular ? alpha[i] : j === i ? alpha[regular] : Number(j === regular + i))),
      );
    }
  }
  if (gaps.length === 0) return 0;
  const precision = invertPositiveDefinite(transformCovariance(jacobian, free.unscaledCovariance()));
  if (!precision) fail('degenerate-data', where, 'the lags are too nearly collinear to test. Lower the orders.');
  return multiplyVector(precision, gaps).reduce((sum, value, k) => sum + value * gaps[k], 0) / unbiasedVariance(free);
}

/** The four tests on the equation's own rows. They are the same whichever form was fitted. */
export function seasonalityTests(where: string, terms: Terms, sample: LaggedSample): SeasonalityTests {
  const { lags, orders } = terms;
  if (!orders) {
    fail('invalid-argument', where, 'these tests need a fit with an order and a seasonal order, not a list of lags.');
  }
  const { rows, target } = sample;
  const everyLag = Array.from({ length: longestLag(terms) }, (_, k) => k + 1);
  if (rows < everyLag.length + 2) {
    const need = `the test for gaps fits all ${everyLag.length} lags, which needs ${everyLag.length + 2} rows`;
    fail('too-few-observations', where, `${need}, and there are ${rows}. Give more data or a lower seasonal order.`);
  }
  checkWorkload(where, rows * everyLag.length ** 2, 'Give fewer data or a shorter period.');
  const free = leastSquares(where, sample.columns(lags), target);
  const full = leastSquares(where, sample.columns(everyLag), target);
  const gain = Math.max(0, free.sumOfSquares - full.sumOfSquares);
  const C1 = restrictionTest(gain / unbiasedVariance(full), everyLag.length - lags.length, spareRows(full));
  const C2 = restrictionTest(
    multiplicativeStatistic(where, free, orders),
    orders.order * orders.seasonalOrder,
    spareRows(free),
  );
  return deepFreeze({
    C1,
    C1Star: restrictionTest((rows * gain) / free.sumOfSquares, C1.degreesOfFreedom),
    C2,
    C: restrictionTest(C1.statistic + C2.statistic, C1.degreesOfFreedom + C2.degreesOfFreedom, spareRows(full)),
  });
}

/** Refuses the tests on a fit that has no season. */
export function checkSeasonal(where: string, period: number | undefined): void {
  if (period === undefined)
    fail('invalid-argument', where, 'the fit has no seasonal terms to test. Fit with a seasonal order of 1 or more.');
}
