import { checkInteger, checkNumber, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { checkWorkload } from '../../core/workload.js';
import { Design } from '../../numerics/least-squares.js';
import { dot } from '../../numerics/vector.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import { LONGEST_LAG, longestLag } from '../autoregression/equation.js';
import { checkHoldBack } from '../autoregression/lagged-sample.js';
import { spreadCentres } from './centres.js';
import { predictor, squaredDistance } from './network.js';
import {
  MOST_CENTRES,
  type RadialBasisParameters,
  checkCentres,
  checkDegreesOfFreedom,
  checkSomeLags,
} from './parameters.js';
import { estimateShocks, studentLikelihood } from './shocks.js';

/** The options of `RadialBasisAR.fit`. Give `order` or `lags`, not both. */
export interface RadialBasisFitOptions {
  /** Lags 1 to this. Default 2. */
  readonly order?: number;
  /** Any set of lags, such as [1, 12]. */
  readonly lags?: readonly number[];
  /** How many centres to spread over the data, or the centres themselves. Default: 10 a lag, but at most one for 20 rows. */
  readonly centres?: number | readonly (readonly number[])[];
  /** In the data's units. Default: the data's standard deviation. */
  readonly width?: number;
  /** Of the shocks; above 2. Default: estimated with the scale, from 2.1 to 10,000. */
  readonly degreesOfFreedom?: number;
  /** This many last values are kept from the weights, and their errors alone set the shocks. 0, the default, or 10 up. */
  readonly validation?: number;
  /** The weights minimise the mean squared error plus this times their sum of squares. Default 1e-6. */
  readonly ridge?: number;
  /** How many first values serve only as lags. Default: the longest lag. Give fits the same to compare them. */
  readonly holdBack?: number;
}

export interface Estimation {
  readonly data: TimeSeries;
  readonly parameters: RadialBasisParameters;
  readonly uncertainty: ParameterUncertainty;
  readonly residuals: Float64Array;
  readonly logLikelihood: number;
  /** The standard error of the degrees of freedom, if they were estimated. */
  readonly degreesOfFreedomError: number | undefined;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

type Basis = Pick<RadialBasisParameters, 'lags' | 'centres' | 'width'>;

const WHERE = 'RadialBasisAR.fit';
const OPTIONS = ['order', 'lags', 'centres', 'width', 'degreesOfFreedom', 'validation', 'ridge', 'holdBack'];
const FEWEST_FOR_SCALE = 10;
/** Rows times centres: two copies of the design take 800 MB. */
const MOST_CELLS = 5e7;

function lagsOf({ order, lags }: RadialBasisFitOptions): number[] {
  if (lags !== undefined && order !== undefined) fail('invalid-argument', WHERE, 'give lags or order, but not both.');
  if (lags !== undefined) return checkSomeLags(WHERE, lags);
  return Array.from(
    { length: checkInteger(WHERE, 'order', order ?? 2, { min: 1, max: LONGEST_LAG }) },
    (_, k) => k + 1,
  );
}

/** The centres and width for the rows `training[from]` onward. */
function chooseBasis(training: Float64Array, from: number, lags: number[], options: RadialBasisFitOptions): Basis {
  const rows = training.length - from;
  const given = Array.isArray(options.centres) ? checkCentres(WHERE, options.centres, lags.length) : undefined;
  const usual = Math.max(2, Math.min(10 * lags.length, Math.floor(rows / 20), MOST_CENTRES));
  const count =
    given?.length ?? checkInteger(WHERE, 'centres', options.centres ?? usual, { min: 1, max: MOST_CENTRES });
  if (rows < count + 3) {
    const left = `${Math.max(0, rows)} are left after the first lags and any validation, where ${count} centres need ${count + 3}`;
    fail('too-few-observations', WHERE, `too few observations: ${left}. Give more data, or fewer centres or lags.`);
  }
  if (rows * count > MOST_CELLS)
    fail('too-large', WHERE, `${rows} rows × ${count} centres are past the limit of ${MOST_CELLS}. Give fewer.`);
  checkWorkload(WHERE, 2 * rows * count * (count + 2 * lags.length), 'Give fewer centres or fewer data.');

  completeSample(WHERE, training, { name: 'the series before its validation values' });
  const spread = standardDeviation(training);
  const width = checkNumber(WHERE, 'width', options.width ?? spread, { above: 0 });
  const centres = given ?? spreadCentres(training, from, lags, count, spread);
  if (centres.length < count && options.centres !== undefined) {
    const fault = `the lags take only ${centres.length} distinct values, too few for ${count} centres`;
    fail('degenerate-data', WHERE, `${fault}. Give fewer centres or more lags.`);
  }
  return { lags, centres, width };
}

/**
 * Ridge regression, as least squares with one more row for each weight. Wide basis functions are nearly collinear,
 * and without the penalty their weights cancel on the data and swing wildly off them.
 */
function solveWeights(
  training: Float64Array,
  from: number,
  { lags, centres, width }: Basis,
  ridge: number,
): { intercept: number; weights: number[]; unscaledCovariance: number[][] } {
  const rows = training.length - from;
  const blank = (): Float64Array => new Float64Array(rows + centres.length);
  const columns = centres.map((centre, i) => {
    const column = blank();
    for (let row = 0; row < rows; row++)
      column[row] = 1 / (1 + squaredDistance(training, from + row, lags, centre, width));
    column[rows + i] = Math.sqrt(ridge * rows);
    return column;
  });
  const design = Design.of([blank().fill(1, 0, rows), ...columns]);
  if (!design)
    fail('degenerate-data', WHERE, 'the basis functions are collinear. Give fewer centres, less width or more ridge.');
  const level = mean(training);
  const target = blank();
  target.set(training.subarray(from).map((value) => value - level));
  const [constant, ...weights] = design.solve(target).coefficients;
  return { intercept: level + constant, weights, unscaledCovariance: design.unscaledCovariance() };
}

/** The weights by least squares, and the shocks from the errors that they leave. */
export function estimateRadialBasis(series: SeriesLike, options: RadialBasisFitOptions): Estimation {
  checkOptions(WHERE, options, OPTIONS);
  const data = completeSample(WHERE, series);
  const lags = lagsOf(options);
  const from = checkHoldBack(WHERE, options.holdBack, longestLag({ lags }));
  const given =
    options.degreesOfFreedom === undefined ? undefined : checkDegreesOfFreedom(WHERE, options.degreesOfFreedom);
  const ridge = checkNumber(WHERE, 'ridge', options.ridge ?? 1e-6, { min: 0, max: 1e6 });
  const validation = checkInteger(WHERE, 'validation', options.validation ?? 0, { min: 0 });
  if (validation > 0 && validation < FEWEST_FOR_SCALE)
    fail('invalid-argument', WHERE, `validation must be 0 or at least ${FEWEST_FOR_SCALE} values; got ${validation}.`);

  const { values } = data;
  const training = values.subarray(0, Math.max(0, values.length - validation));
  const basis = chooseBasis(training, from, lags, options);
  const { intercept, weights, unscaledCovariance } = solveWeights(training, from, basis, ridge);
  const predict = predictor({ ...basis, intercept, weights });
  const residuals = values.subarray(from).map((value, row) => value - predict(values, from + row));

  const errors = residuals.subarray(validation > 0 ? -validation : 0);
  const variance = dot(errors, errors) / (validation || errors.length - weights.length - 1);
  if (!(Math.sqrt(variance) > 1e-12 * standardDeviation(values))) {
    const cause = 'the model is an exact fit to the data, which leaves no random variation to estimate.';
    fail('degenerate-data', WHERE, `${cause} Check that the series is observed, not computed from a formula.`);
  }
  const { scale, scaleError, degreesOfFreedom, degreesOfFreedomError, converged, warnings } = estimateShocks(
    errors,
    Math.sqrt(variance),
    given,
  );
  const rowsPerWeight = (training.length - from) / (weights.length + 1);
  const message = `There are only ${rowsPerWeight.toFixed(1)} observations for each weight, so the network may follow noise. Give fewer centres.`;
  return {
    data,
    parameters: { ...basis, intercept, weights, scale, degreesOfFreedom },
    uncertainty: {
      parameters: ['intercept', ...weights.map((_, i) => `weights.${i}`), 'scale'],
      covariance: [
        ...unscaledCovariance.map((row) => [...row.map((value) => variance * value), 0]),
        [...unscaledCovariance.map(() => 0), scaleError ** 2],
      ],
    },
    residuals,
    logLikelihood: studentLikelihood(residuals, scale, degreesOfFreedom),
    degreesOfFreedomError,
    converged,
    warnings: [...(rowsPerWeight < 5 ? [{ code: 'many-centres', message }] : []), ...warnings],
  };
}
