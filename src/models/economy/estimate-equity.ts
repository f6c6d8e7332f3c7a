import { fail } from '../../core/error.js';
import { studentToNormal } from '../../numerics/distributions.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import { estimateGarch } from '../garch/estimate.js';
import { MOST_VOLATILITY } from './equations.js';
import type { EconomyEquity } from './parameters.js';
import type { Part } from './part.js';

/** Years. Beyond it a sample cannot tell a burst of volatility from a lasting change. */
const LONGEST_HALF_LIFE = 2;
/** With fewer, the mean of an index over decades would rest on single steps. */
const FEWEST_DEGREES = 6;
const PLAUSIBLE_VOLATILITY = { least: 1e-4, most: 1 };

/** The equities' part. Its residuals are the normals behind its Student shocks. */
export interface EquityPart extends Part<EconomyEquity> {
  /** The volatility of the step after the last, a year. */
  readonly volatility: number;
  readonly converged: boolean;
}

/**
 * Equation 6, from the log returns over cash. The premium and the long-run volatility are the sample's own, since
 * the likelihood's would discount the crashes. The rest is a GARCH fit.
 */
export function estimateEquity(where: string, excess: TimeSeries): EquityPart {
  const { values, dt, length } = excess;
  const [premium, volatility] = [mean(values) / dt, standardDeviation(values) / Math.sqrt(dt)];
  if (!(volatility > PLAUSIBLE_VOLATILITY.least && volatility < PLAUSIBLE_VOLATILITY.most)) {
    const remedy = 'Give a total return index on one base as equityIndex, or returns in decimals as equityReturns.';
    fail(
      'invalid-data',
      where,
      `equities have a volatility of ${(100 * volatility).toPrecision(3)}% a year, which no market has. ${remedy}`,
    );
  }
  const mostPersistence = 0.5 ** (dt / LONGEST_HALF_LIFE);
  const garch = estimateGarch(where, values, {
    distribution: 'student',
    mostPersistence,
    fewestDegrees: FEWEST_DEGREES,
  });
  const { alpha, beta } = garch.parameters;
  const degreesOfFreedom = garch.parameters.degreesOfFreedom!;
  const residuals = values.map((value, t) => {
    const student =
      (value - garch.parameters.mean) / Math.sqrt((garch.variances[t] * (degreesOfFreedom - 2)) / degreesOfFreedom);
    return studentToNormal(student, degreesOfFreedom);
  });
  const error = (k: number): number => Math.sqrt(garch.covariance?.[k][k] ?? 0) || Infinity;
  const years = length * dt;
  return {
    parameters: { premium, volatility, alpha, beta, degreesOfFreedom },
    figures: [
      {
        name: 'equity.premium',
        value: premium,
        standardError: volatility / Math.sqrt(years),
        location: 'equity.premium',
      },
      {
        name: 'equity.volatility',
        value: volatility,
        standardError: volatility / Math.sqrt(2 * years),
        location: 'equity.volatility',
      },
      { name: 'equity.alpha', value: alpha, standardError: error(2) },
      { name: 'equity.beta', value: beta, standardError: error(3) },
      { name: 'equity.degreesOfFreedom', value: degreesOfFreedom, standardError: error(4) },
    ],
    equations: [{ name: 'equity', explained: excess, residuals, logLikelihood: garch.logLikelihood }],
    volatility: Math.min(Math.sqrt(garch.nextVariance / dt), MOST_VOLATILITY * volatility),
    converged: garch.converged,
  };
}
