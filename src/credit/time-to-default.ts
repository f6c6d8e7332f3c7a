import { checkNumber, checkOptions } from '../core/check.js';
import type { Warning } from '../core/error.js';
import { Parameterised } from '../core/parameterised.js';
import { deepFreeze } from '../core/plain-data.js';
import { maximiseLikelihood } from '../estimation/maximum-likelihood.js';
import { logNormalCdf, normalCdf, normalDensity } from '../numerics/distributions.js';
import type { SeriesLike } from '../series/time-series.js';
import { type Estimate, estimate } from '../statistics/estimates.js';
import { logLikelihoodOf, readRates } from './default-rates.js';
import { lackOfFit } from './lack-of-fit.js';

/** Savings as a Brownian motion. Only the ratios of the first two to the third matter. */
export interface TimeToDefaultParameters {
  /** Savings now; above 0. */
  readonly savings: number;
  /** Their mean change a month: (1 − propensity.income)·(income − instalment) − subsistence. */
  readonly drift: number;
  /** The standard deviation of a month's change: income × the shock's scale. Default 1. */
  readonly volatility?: number;
}

/** The options of `TimeToDefault.fit`. */
export interface TimeToDefaultFitOptions {
  /** The month of each rate, rising. Default 0, 1, 2, …, as in a default curve; for a dated series, the months since its start. */
  readonly months?: ArrayLike<number>;
  /** How many loans the rates were counted on. With it, the fit has standard errors. */
  readonly loans?: number;
}

/** A time to default fitted to observed rates. Its volatility is 1, so savings and drift are in monthly shocks. */
export interface TimeToDefaultFit {
  readonly model: TimeToDefault;
  /** Savings and drift; empty unless `loans` was given. */
  readonly estimates: readonly Estimate[];
  /** The model's cumulative default at the months of the data. */
  readonly fitted: Float64Array;
  readonly rmse: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

/** The chance of reaching 0 by `months`, for savings and drift in units of the volatility. */
function firstPassage(savings: number, drift: number, months: number): number {
  if (months === 0) return 0;
  const root = Math.sqrt(months);
  const [direct, reflected] = [(-savings - drift * months) / root, (-savings + drift * months) / root];
  // exp(−2·drift·savings) can overflow just where Φ(reflected) underflows. Far out, their product is φ(direct)/|reflected|.
  const returned =
    reflected < -1e4 ? normalDensity(direct) / -reflected : Math.exp(-2 * drift * savings + logNormalCdf(reflected));
  return Math.min(1, normalCdf(direct) + returned);
}

/** The inverse Gaussian time, in months, at which savings that follow a Brownian motion first reach 0. */
export class TimeToDefault extends Parameterised<Required<TimeToDefaultParameters>> {
  static readonly kind = 'TimeToDefault';

  constructor(parameters: TimeToDefaultParameters) {
    const where = TimeToDefault.kind;
    const {
      savings,
      drift,
      volatility = 1,
    } = checkOptions(where, parameters, ['savings', 'drift', 'volatility'], 'parameters');
    super({
      savings: checkNumber(where, 'savings', savings, { above: 0 }),
      drift: checkNumber(where, 'drift', drift),
      volatility: checkNumber(where, 'volatility', volatility, { above: 0 }),
    });
  }

  /** Fits cumulative default rates by maximum likelihood: each loan defaults in one of the periods, or survives. */
  static fit(cumulative: SeriesLike, options: TimeToDefaultFitOptions = {}): TimeToDefaultFit {
    const where = 'TimeToDefault.fit';
    const { months: givenMonths, loans } = checkOptions(where, options, ['months', 'loans']);
    if (loans !== undefined) checkNumber(where, 'loans', loans, { min: 1 });
    const data = readRates(where, cumulative, givenMonths);
    const { rates, months } = data;
    const defaulted = rates[rates.length - 1];
    const logLikelihood = ([savings, drift]: Iterable<number>): number =>
      logLikelihoodOf(data, (month) => firstPassage(savings, drift, month));

    const root = Math.sqrt(months[months.length - 1]);
    const grid = [0.01, 0.03, 0.1, 0.3, 1, 2, 4, 10, 30].flatMap((size) =>
      [-30, -10, -3, -1, 0, 1, 3, 10, 30].map((pace) => [size * root, pace / root]),
    );
    const [start] = grid.map((point) => ({ point, height: logLikelihood(point) })).sort((a, b) => b.height - a.height);
    const found = maximiseLikelihood(
      logLikelihood,
      [
        { start: start.point[0], scale: 1, range: 'positive' },
        { start: start.point[1], scale: 1 / root },
      ],
      1,
    );

    const model = new TimeToDefault({ savings: found.values[0], drift: found.values[1] });
    const fitted = Float64Array.from(months, (month) => model.cumulative(month));
    const estimates =
      loans === undefined
        ? []
        : ['savings', 'drift'].map((name, k) =>
            estimate(name, found.values[k], Math.sqrt(found.covariance[k][k] / (loans * defaulted))),
          );
    const rmse = Math.sqrt(
      fitted.reduce((sum, value, i) => sum + (value - rates[i]) ** 2, 0) / months.filter((month) => month > 0).length,
    );
    const warnings = [...data.warnings, ...lackOfFit(data, (month) => model.cumulative(month), loans)];
    if (!found.converged) {
      const message = 'The search did not converge: these rates may not have an inverse Gaussian shape.';
      warnings.unshift({ code: 'not-converged', message });
    }
    return deepFreeze({ model, estimates, fitted, rmse, converged: found.converged, warnings });
  }

  #standardised(): [savings: number, drift: number] {
    const { savings, drift, volatility } = this.parameters;
    return [savings / volatility, drift / volatility];
  }

  /** The chance of default within `months`. */
  cumulative(months: number): number {
    return firstPassage(...this.#standardised(), checkNumber('TimeToDefault.cumulative', 'months', months, { min: 0 }));
  }

  /** The density of the time to default, a month. */
  density(months: number): number {
    const [savings, drift] = this.#standardised();
    checkNumber('TimeToDefault.density', 'months', months, { min: 0 });
    const height = normalDensity((savings + drift * months) / Math.sqrt(months));
    return height === 0 ? 0 : (height * savings) / months ** 1.5;
  }

  /** The chance of ever defaulting: under 1 only when savings drift upward. */
  get everDefaults(): number {
    const [savings, drift] = this.#standardised();
    return Math.exp(Math.min(0, -2 * drift * savings));
  }
}
