import { checkBoolean, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { transformCovariance } from '../../numerics/matrix.js';
import { dot, ones } from '../../numerics/vector.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import { mean as average } from '../../statistics/moments.js';
import { type Clock, readClock } from './clock.js';
import type { OrnsteinUhlenbeckParameters } from './transition.js';

/** The options of `OrnsteinUhlenbeck.fit`. */
export interface OrnsteinUhlenbeckFitOptions {
  /** Years between values. Default: from the dates; 1 for plain numbers, with a warning. */
  readonly dt?: number;
  /** Remove the first-order bias, which makes reversion look too fast in short samples. Default false. */
  readonly biasCorrection?: boolean;
}

interface Estimated {
  readonly parameters: OrnsteinUhlenbeckParameters;
  readonly uncertainty: ParameterUncertainty;
}

export interface Estimation extends Estimated {
  readonly data: TimeSeries;
  readonly clock: Clock;
  readonly warnings: readonly Warning[];
  /** The plain or corrected slope of each value on the one before. */
  readonly slope: number;
  readonly slopeError: number;
  readonly biasCorrection: boolean;
}

const WHERE = 'OrnsteinUhlenbeck.fit';

/** x(t) − intercept − slope·x(t − 1), for t from 1. */
export function errors(values: Float64Array, intercept: number, slope: number): Float64Array {
  return values.slice(1).map((value, i) => value - intercept - slope * values[i]);
}

/** The process whose exact step has this slope, with the covariance of its parameters by the delta method. */
function revertingProcess(values: Float64Array, dt: number, slope: number, slopeError: number): Estimated {
  const n = values.length - 1;
  const [before, after] = [average(values.subarray(0, n)), average(values.subarray(1))];
  const residuals = errors(values, after - slope * before, slope);
  const variance = dot(residuals, residuals) / n;
  const mean = before + (after - before) / (1 - slope);
  const speed = -Math.log(slope) / dt;
  const volatility = Math.sqrt((variance * 2 * speed) / (1 - slope ** 2));
  // Columns: the mean of the later values, the slope and ln(shock size), whose errors are independent.
  const jacobian = [
    [1 / (1 - slope), (mean - before) / (1 - slope), 0],
    [0, -1 / (slope * dt), 0],
    [0, volatility * (0.5 / (slope * Math.log(slope)) + slope / (1 - slope ** 2)), volatility],
  ];
  const covariance = transformCovariance(jacobian, [
    [variance / n, 0, 0],
    [0, slopeError ** 2, 0],
    [0, 0, 0.5 / n],
  ]);
  return {
    parameters: { mean, speed, volatility },
    uncertainty: { parameters: ['mean', 'speed', 'volatility'], covariance },
  };
}

/** Where the likelihood peaks when the data show no reversion: at speed 0, with the trend that is left. */
function randomWalk(values: Float64Array, dt: number): Estimated {
  const n = values.length - 1;
  const step = (values[n] - values[0]) / n;
  const residuals = errors(values, step, 1);
  const volatility = Math.sqrt(dot(residuals, residuals) / (n * dt));
  const covariance = [
    [volatility ** 2 / (n * dt), 0],
    [0, volatility ** 2 / (2 * n)],
  ];
  return {
    parameters: { mean: average(values), speed: 0, volatility, drift: step / dt },
    uncertainty: { parameters: ['drift', 'volatility'], covariance },
  };
}

/** The parameters and their covariance, before they become a model. */
export function estimateOrnsteinUhlenbeck(series: SeriesLike, options: OrnsteinUhlenbeckFitOptions): Estimation {
  const { dt: givenDt, biasCorrection = false } = checkOptions(WHERE, options, ['dt', 'biasCorrection']);
  checkBoolean(WHERE, 'biasCorrection', biasCorrection);
  const data = completeSample(WHERE, series, { atLeast: biasCorrection ? 5 : 4, allowHoles: true });
  const clock = readClock(WHERE, data, givenDt);
  const { spacing } = clock;
  const { values } = data;
  const n = values.length - 1;

  const centred = data.subtract(average(values)).values;
  const regression = leastSquares(WHERE, [ones(n), centred.subarray(0, n)], centred.subarray(1));
  const plainSlope = regression.coefficients[1];
  if (plainSlope <= 0) {
    const cause = `each value has a slope of ${formatNumber(plainSlope, 3)} on the one before, and this process always has a positive slope, exp(−speed·dt).`;
    fail(
      'invalid-data',
      WHERE,
      `${cause} The series alternates or has no memory at this step: observe it more often, or use Autoregression.`,
    );
  }
  const plainError = Math.sqrt((regression.sumOfSquares / n) * regression.unscaledCovariance()[1][1]);
  // Kendall (1954): the expected estimate is slope − (1 + 3·slope)/n. This solves that for the slope.
  const slope = biasCorrection ? (n * plainSlope + 1) / (n - 3) : plainSlope;
  const slopeError = biasCorrection ? (plainError * n) / (n - 3) : plainError;

  const warnings = [...clock.warnings];
  if (slope >= 1) {
    const message = `The ${biasCorrection ? 'corrected ' : ''}slope on the previous value is ${formatNumber(slope)}, so the data show no mean reversion. The model is a random walk with drift, and its mean plays no part.`;
    warnings.push({ code: 'not-mean-reverting', message });
  }
  return {
    data,
    clock,
    warnings,
    slope,
    slopeError,
    biasCorrection,
    ...(slope < 1 ? revertingProcess(values, spacing, slope, slopeError) : randomWalk(values, spacing)),
  };
}

/** The rows of a fit's table. */
export function estimatesOf({ parameters, uncertainty }: Estimated): Estimate[] {
  const names = uncertainty.parameters as ('mean' | 'speed' | 'volatility' | 'drift')[];
  return names.map((name, k) => estimate(name, parameters[name] ?? 0, Math.sqrt(uncertainty.covariance[k][k])));
}
