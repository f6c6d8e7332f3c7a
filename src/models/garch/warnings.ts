import type { Warning } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { dot } from '../../numerics/vector.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean, shape, standardDeviation } from '../../statistics/moments.js';
import { type VarianceEquation, longRunVariance } from './equation.js';
import type { Estimation } from './estimate.js';
import type { Bound } from './search.js';

/** From here a shock's effect on the variance has a half-life of 69 steps or more. */
const NEAR_ONE = 0.99;
/** The gain in log likelihood that is significant at 5% for two more parameters. */
const LEAST_GAIN = 3;
/** The long-run volatility may be this many times the sample's, or the sample's this many times it. */
const MOST_RATIO = 1.5;
/** Below this many values, alpha and beta are little more than guesses. */
const SHORT_SAMPLE = 100;
/** From this many values, drawn parameters bring a 95% interval of the volatility to about 93%, in the study. */
const ENOUGH_TO_DRAW = 400;

const warnIf = (isSo: boolean, code: string, message: string): Warning[] => (isSo ? [{ code, message }] : []);

/** Warns of a variance that has no long run. */
export function notStationary({ alpha, beta }: VarianceEquation): Warning[] {
  const message = `alpha + beta is ${formatNumber(alpha + beta, 4)}, so the expected variance grows without limit. Trust only short horizons.`;
  return warnIf(alpha + beta >= 1, 'not-stationary', message);
}

/** The correlation of neighbours, from the size of the changes. Unlike the usual estimate, it nears 1 on a short trend. */
function smoothness(values: Float64Array): number {
  const changes = values.subarray(1).map((value, t) => value - values[t]);
  return 1 - dot(changes, changes) / changes.length / (2 * standardDeviation(values) ** 2);
}

/** A short index may wander too little to look smooth, but then it stays far from 0. So do gross returns, about 1. */
function looksLikeIndex(values: Float64Array): boolean {
  const level = mean(values);
  const isFarFromZero = level > 5 * standardDeviation(values) && Math.abs(level - 1) > 0.2;
  return values.every((value) => value > 0) && (isFarFromZero || smoothness(values) > 0.6);
}

function meanWarnings({ values, measure }: TimeSeries, standardised: Float64Array): Warning[] {
  if (!measure && looksLikeIndex(values)) {
    const message =
      'The values are all positive and each is near the last, so they look like an index or a level, not returns. Fit the log changes: series.log().diff().';
    return [{ code: 'looks-like-index', message }];
  }
  const slope = smoothness(standardised);
  const message = `Neighbouring residuals have a correlation of ${slope.toFixed(2)}, but the model's mean is constant. Fit the changes of a level, or the residuals of an Autoregression.`;
  return warnIf(Math.abs(slope) > Math.max(0.25, 3 / Math.sqrt(values.length)), 'autocorrelated-residuals', message);
}

function clusteringWarnings({ bounds, gain }: Estimation): Warning[] {
  const message = bounds.includes('alpha')
    ? 'Large moves do not cluster in these data, so the variance is constant: alpha and beta are 0, and have no standard errors.'
    : `A constant variance fits nearly as well (the log likelihood is only ${gain.toFixed(2)} lower), so alpha and beta may be noise. Fit more data, or data of shorter steps.`;
  return warnIf(gain < LEAST_GAIN, 'no-clustering', message);
}

function longRunWarnings({ values }: TimeSeries, { parameters }: Estimation): Warning[] {
  const persistence = parameters.alpha + parameters.beta;
  if (persistence >= 1) return notStationary(parameters);
  const [model, sample] = [Math.sqrt(longRunVariance(parameters)), standardDeviation(values)];
  return [
    ...warnIf(
      persistence >= NEAR_ONE,
      'near-unit-root',
      `alpha + beta is ${formatNumber(persistence, 4)}, so near 1 that the long-run volatility is poorly known. A break in the volatility has this effect too. Trust only short horizons.`,
    ),
    ...warnIf(
      Math.max(model / sample, sample / model) > MOST_RATIO,
      'long-run-differs',
      `The volatility tends to ${formatNumber(model, 3)}, but the sample's is ${formatNumber(sample, 3)}. Trust only short horizons, or set omega with model.with().`,
    ),
  ];
}

function boundWarnings({ bounds, parameters }: Estimation): Warning[] {
  const messages: Record<Bound, string | false> = {
    alpha: false,
    omega: 'omega rests on its lower limit, next to 0, and has no standard error.',
    beta: !bounds.includes('alpha') && 'beta rests on 0, so the model is ARCH(1) and beta has no standard error.',
    persistence: 'alpha + beta rests on its upper limit. Look for an outlier in the data.',
    fewestDegrees: `degreesOfFreedom rests on its lower limit of ${formatNumber(parameters.degreesOfFreedom ?? 0, 2)}, so the variance means little. Look for outliers or repeated values in the data.`,
    mostDegrees: "degreesOfFreedom rests on its upper limit, since the tails are not fat. Use distribution: 'normal'.",
  };
  return bounds.flatMap((bound) => (messages[bound] ? [{ code: 'at-bound', message: messages[bound] }] : []));
}

/** The doubts about a fit, of which the likeliest cause comes first. */
export function fitWarnings(data: TimeSeries, estimation: Estimation, standardised: Float64Array): Warning[] {
  return [
    ...meanWarnings(data, standardised),
    ...warnIf(
      !estimation.converged,
      'not-converged',
      'The search found no maximum. Look for outliers or repeated values in the data.',
    ),
    ...clusteringWarnings(estimation),
    ...longRunWarnings(data, estimation),
    ...boundWarnings(estimation),
    ...warnIf(
      !estimation.covariance,
      'no-covariance',
      'The likelihood is flat at the estimates, so they have no standard errors. Fit more data.',
    ),
    ...warnIf(
      data.length < SHORT_SAMPLE,
      'short-sample',
      `${data.length} values say little about how volatility moves. Fit several hundred, if need be of shorter steps.`,
    ),
  ];
}

/** Errors that take the shocks as normal are too small when they are not. The limit is three standard errors of a kurtosis. */
export function fatTailWarnings(standardised: Float64Array): Warning[] {
  const { kurtosis } = shape(standardised);
  const message = `The standardised residuals have a kurtosis of ${kurtosis.toFixed(1)}, against the normal's 3, so the standard errors understate the doubt. Fit with distribution: 'student', or standardErrors: 'sandwich'.`;
  return warnIf(kurtosis > 3 + 3 * Math.sqrt(24 / standardised.length), 'fat-tails', message);
}

/** Much of the doubt about a volatility is doubt about the estimates, and at the first step all of it is. */
export function narrowVolatilityWarnings(observations: number, isDrawn: boolean): Warning[] {
  const isShort = observations < ENOUGH_TO_DRAW;
  const cause = isDrawn ? `rests on only ${observations} observations` : 'takes the estimates as exact';
  const remedy = isShort ? `Fit ${ENOUGH_TO_DRAW} values or more, and give` : 'Give';
  const message = `The volatility's interval ${cause}, so it is too narrow. ${remedy} parameterUncertainty: true.`;
  return warnIf(isShort || !isDrawn, 'narrow-interval', message);
}
