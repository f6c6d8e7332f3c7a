// Taking out a country's mean mixes its later shocks into each row, and the regressors are made of earlier shocks. So
// the within slopes are biased by about 1/quarters (Nickell's bias): more countries shrink their error, but not that.
// Here each row loses only the mean of the later ones (Arellano and Bover), and is weighted by what was known before it.
import { solve, transpose } from '../../numerics/matrix.js';
import { dot } from '../../numerics/vector.js';
import type { TimeSeries } from '../../series/time-series.js';
import { crossProducts, mixTerms, robustRows } from '../../statistics/coefficient-errors.js';
import { estimate } from '../../statistics/estimates.js';
import { bartlettWeight } from '../../statistics/long-run-variance.js';
import { PanelRegression, type PanelRegressionOptions } from '../../statistics/panel-regression.js';
import { DESIGN, type RegressionParts, type Span } from '../../statistics/regression.js';

/** Keeps the cost linear in a very long series. The taper up to it keeps every variance positive. */
const MOST_LAGS = 200;

type RobustErrors = Pick<RegressionParts, 'robustCovariance' | 'robustDegreesOfFreedom' | 'robustMethod'>;

/**
 * The w with Σ w(t)·e(t) = Σ z(t)·(e(t) − the mean of e from t on), for any e. They sum to 0, which removes the
 * intercept, and w(t) uses no z after t.
 */
function forwardWeights(instrument: Float64Array): Float64Array {
  let spread = 0;
  return instrument.map((z, t) => z - (spread += z / (instrument.length - t)));
}

/**
 * The covariance of Σ g(t)·e(t) when all countries' shocks have one variance and one autocorrelation. A variable is
 * regressed on the year before, so on real data its shocks overlap for three quarters or more.
 */
function pooledCovariance(
  influences: readonly Float64Array[],
  residuals: Float64Array,
  spans: readonly Span[],
  degreesOfFreedom: number,
): number[][] {
  const lagged = (a: Float64Array, b: Float64Array, lag: number): number =>
    spans.reduce((sum, span) => sum + dot(a.subarray(...span).subarray(lag), b.subarray(...span)), 0);
  const longest = spans.reduce((most, [from, to]) => Math.max(most, to - from), 0);
  const autocovariances = Array.from(
    { length: Math.min(longest, MOST_LAGS + 1) },
    (_, lag) => (bartlettWeight(lag, MOST_LAGS) * lagged(residuals, residuals, lag)) / degreesOfFreedom,
  );
  return influences.map((a) =>
    influences.map((b) =>
      autocovariances.reduce((sum, own, lag) => sum + own * (lagged(a, b, lag) + (lag && lagged(b, a, lag))), 0),
    ),
  );
}

/** Both kinds make up for the scores' summing to 0, and take their degrees of freedom from the pieces that they add. */
function robustErrors(scores: readonly Float64Array[], spans: readonly Span[], isClustered: boolean): RobustErrors {
  const rows = scores[0].length;
  // Lazarus, Lewis, Stock and Watson's width for tests. The usual one is too narrow for shocks that last a year.
  const lags = Math.floor(1.3 * Math.sqrt(rows / spans.length));
  const pieces = isClustered ? spans.length : rows / (lags + 1);
  const products = spans.map((span) => {
    const own = scores.map((score) => score.subarray(...span));
    return isClustered
      ? crossProducts(own.map((score) => Float64Array.of(score.reduce((sum, value) => sum + value))))
      : crossProducts(own, lags);
  });
  return {
    robustCovariance: scores.map((_, i) =>
      scores.map((_, j) => products.reduce((sum, own) => sum + own[i][j], 0) / (1 - 1 / pieces)),
    ),
    robustDegreesOfFreedom: Math.max(1, Math.round(pieces - 1)),
    robustMethod: isClustered ? 'clustered by unit' : `Newey-West with ${lags} lags`,
  };
}

/**
 * The regression of `within` again, by instrumental variables in forward deviations. Each country gives one instrument
 * a regressor, known when that is. It is `undefined` when the rows are too few for the instruments to fix the slopes.
 */
export function forwardRegression(
  within: PanelRegression,
  units: ReadonlyMap<string, readonly TimeSeries[]>,
  instruments: readonly (readonly Float64Array[])[],
  robust: PanelRegressionOptions['robust'],
): PanelRegression | undefined {
  const { terms, residuals: withinResiduals, spans } = within[DESIGN];
  const { degreesOfFreedom } = within;
  const weights = terms.map((term, j) => {
    const values = new Float64Array(term.values.length);
    instruments.forEach((own, i) => values.set(forwardWeights(own[j]), spans[i][0]));
    return { ...term, values };
  });
  const moments = weights.map((weight) => terms.map((term) => dot(weight.values, term.values)));
  const inverse = terms.map((_, j) =>
    solve(
      moments,
      terms.map((_, k) => Number(j === k)),
    ),
  );
  if (!inverse.every((column) => column !== undefined)) return undefined;

  const influences = mixTerms(transpose(inverse), weights);
  const [withinFitted] = mixTerms([within.estimates.map(({ value }) => value)], terms);
  const target = withinFitted.map((value, t) => value + withinResiduals.values[t]);
  const slopes = influences.map((influence) => dot(influence, target));
  const residuals = mixTerms([slopes], terms)[0].map((fitted, t) => target[t] - fitted);
  const covariance = pooledCovariance(influences, residuals, spans, degreesOfFreedom);
  const estimates = terms.map(({ name }, j) =>
    estimate(name, slopes[j], Math.sqrt(covariance[j][j]), degreesOfFreedom),
  );
  const scores = influences.map((influence) => influence.map((g, t) => g * residuals[t]));
  const errors = robustErrors(scores, spans, robust !== 'newey-west' && spans.length > 1);
  const { rows, warnings } = robustRows(estimates, errors.robustCovariance, errors.robustDegreesOfFreedom);
  return new PanelRegression(
    {
      title: `Forward-deviations regression of ${withinResiduals.name}, ${spans.length} unit${spans.length > 1 ? 's' : ''}`,
      estimates,
      covariance,
      degreesOfFreedom,
      robustEstimates: rows,
      ...errors,
      target: { ...withinResiduals, values: target },
      design: { ...within[DESIGN], residuals: { ...withinResiduals, values: residuals } },
      warnings,
      standardErrorWarnings: [],
    },
    units,
  );
}
