import { checkBoolean, checkNumber, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { gaussianLogLikelihood } from '../../numerics/distributions.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { dot, ones } from '../../numerics/vector.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import { timingWarnings } from '../../series/gaps.js';
import { alignSamples } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import { readClock } from '../ornstein-uhlenbeck/clock.js';
import { type Given, calibrate, calibrationCovariance, innovationsOf } from './calibration.js';
import { type Dynamics, type Pair, pullOfHalfLife, speedOfPull } from './dynamics.js';
import { halfLifeWarnings } from './half-life.js';
import { type RealRateBootstrapParameters, checkRateAYear, compoundingWarnings } from './parameters.js';

/** History for `RealRateBootstrap.fit`: continuously compounded rates a year, in decimals, cut to their shared dates. */
export interface RealRateHistory {
  /** Year-on-year inflation, or seasonally adjusted and annualised inflation over a period. */
  readonly inflation: SeriesLike;
  readonly interestRate: SeriesLike;
}

/** The options of `RealRateBootstrap.fit`. */
export interface RealRateBootstrapFitOptions {
  /** The half-life of the real rate's own pull, in years; the scenarios have it if `weakReversion` is false. Default: estimated. */
  readonly halfLife?: number;
  /** μ, from 0 to 1: inflation's share of the real rate's correction. Default: estimated. */
  readonly split?: number;
  /** Pull inflation and the interest rate toward their own means too. Default true. */
  readonly weakReversion?: boolean;
  /** Years between values. Default: from the dates; 1 for plain numbers, with a warning. */
  readonly dt?: number;
}

/** All that a fit holds, before the parameters become a model. */
export interface Estimation {
  readonly data: Record<keyof RealRateHistory, TimeSeries>;
  readonly parameters: RealRateBootstrapParameters;
  readonly estimates: readonly Estimate[];
  readonly uncertainty: ParameterUncertainty;
  readonly logLikelihood: number;
  readonly warnings: readonly Warning[];
}

const WHERE = 'RealRateBootstrap.fit';
/** In years. A pull this slow is as good as none. */
const LONGEST_HALF_LIFE = 100;

/** Means past 100% a year are nearly always percentages. */
export const looksLikePercent = ({ inflation, interestRate }: RealRateBootstrapParameters): boolean =>
  Math.max(Math.abs(inflation.mean), Math.abs(interestRate.mean)) > 1;

function checkGiven({ halfLife, split, weakReversion = true }: RealRateBootstrapFitOptions, dt: number): Given {
  return {
    realPull:
      halfLife === undefined ? undefined : pullOfHalfLife(checkNumber(WHERE, 'halfLife', halfLife, { above: 0 }), dt),
    split: split === undefined ? undefined : checkNumber(WHERE, 'split', split, { min: 0, max: 1 }),
    weakReversion: checkBoolean(WHERE, 'weakReversion', weakReversion),
    weakestPull: pullOfHalfLife(LONGEST_HALF_LIFE, dt),
  };
}

/** Refuses a history in which the two series move in lockstep, or either follows exactly from the step before. */
function checkVariation(history: Pair): void {
  const regressors = [ones(history[0].length - 1), ...history.map((values) => values.subarray(0, -1))];
  for (const values of history) leastSquares(WHERE, regressors, values.subarray(1));
}

function checkReversion(observedPull: number, given: Given): void {
  const slope = `its slope on the previous value is ${formatNumber(1 - observedPull)}`;
  if (observedPull <= 0 && (given.realPull === undefined || given.split === undefined)) {
    fail(
      'invalid-data',
      WHERE,
      `the real rate does not revert in this history: ${slope}. Give both halfLife and split, or a longer history.`,
    );
  }
  if (observedPull >= 1 && given.realPull === undefined) {
    fail(
      'invalid-data',
      WHERE,
      `the real rate has no memory at this step: ${slope}. Give halfLife, or use year-on-year inflation.`,
    );
  }
}

/** The estimates in the parameters' own units, with their covariance by the delta method. */
function inference(
  history: Pair,
  given: Given,
  dynamics: Dynamics,
  dt: number,
): Pick<Estimation, 'estimates' | 'uncertainty'> {
  type Row = { name: string; key: keyof Dynamics; value: number; derivative: number };
  const plain = (name: string, key: keyof Dynamics): Row => ({ name, key, value: dynamics[key], derivative: 1 });
  const speed = (name: string, key: keyof Dynamics): Row => ({
    name,
    key,
    value: speedOfPull(dynamics[key], dt),
    derivative: 1 / ((1 - dynamics[key]) * dt),
  });
  const rows = [plain('realRate.mean', 'target')];
  if (given.realPull === undefined) {
    const real = speed('realRate.halfLife', 'realPull');
    rows.push({ ...real, value: Math.LN2 / real.value, derivative: (-Math.LN2 * real.derivative) / real.value ** 2 });
  }
  if (given.split === undefined) rows.push(plain('split', 'split'));
  if (given.weakReversion) {
    rows.push(plain('inflation.mean', 'inflationMean'), speed('inflation.speed', 'inflationPull'));
    rows.push(plain('interestRate.mean', 'rateMean'), speed('interestRate.speed', 'ratePull'));
  }
  const covariance = calibrationCovariance(
    history,
    given,
    dynamics,
    rows.map(({ key }) => key),
  ).map((row, i) => row.map((value, j) => value * (rows[i].derivative * rows[j].derivative)));
  return {
    estimates: rows.map(({ name, value }, k) => estimate(name, value, Math.sqrt(covariance[k][k]))),
    uncertainty: { parameters: rows.map(({ name }) => name), covariance },
  };
}

/** Resampling single dates destroys any pattern in time, and with it the right long-run spread. */
function patternWarnings(innovations: Pair, dt: number): Warning[] {
  const lags = [...new Set([1, Math.max(1, Math.round(1 / dt))])];
  const limit = Math.max(0.3, 3 / Math.sqrt(innovations[0].length));
  const found = innovations.flatMap((values, k) =>
    lags.flatMap((lag) => {
      const correlation = dot(values.subarray(lag), values) / dot(values, values);
      return Math.abs(correlation) > limit
        ? [`${correlation.toFixed(2)} at lag ${lag} for ${k === 0 ? 'inflation' : 'the interest rate'}`]
        : [];
    }),
  );
  const message = `The innovations are autocorrelated (${found.join('; ')}), but are resampled independently, so the scenarios' spread may differ from history's. Adjust for seasons, or fit longer steps.`;
  return found.length > 0 ? [{ code: 'autocorrelated-innovations', message }] : [];
}

function boundWarnings(estimates: readonly Estimate[]): Warning[] {
  return estimates
    .filter(({ name, value }) => {
      if (name === 'realRate.halfLife') return Math.abs(value / LONGEST_HALF_LIFE - 1) < 1e-12;
      return name === 'split' ? value === 0 || value === 1 : name.endsWith('.speed') && value === 0;
    })
    .map(({ name, value }) => ({
      code: 'at-bound',
      message: `The data put ${name} out of range, so it is held at ${formatNumber(value)}. Its standard error is only a rough guide.`,
    }));
}

export function estimateRealRateBootstrap(series: RealRateHistory, options: RealRateBootstrapFitOptions): Estimation {
  checkOptions(WHERE, options, ['halfLife', 'split', 'weakReversion', 'dt']);
  const { inflation, interestRate } = checkOptions(WHERE, series, ['inflation', 'interestRate'], 'the data');
  const data = alignSamples(WHERE, { inflation, interestRate }, { atLeast: 8 });
  const clock = readClock(WHERE, data.inflation, options.dt);
  const { dt } = clock;
  checkRateAYear(WHERE, data.inflation.measure, dt);
  if (data.interestRate.measure)
    fail('incompatible', WHERE, 'interestRate is a rate of inflation. Check that the two series are not swapped.');
  const given = checkGiven(options, dt);
  const history: Pair = [data.inflation.values, data.interestRate.values];
  checkVariation(history);
  const { dynamics, observedPull } = calibrate(history, given);
  checkReversion(observedPull, given);

  const innovations = innovationsOf(dynamics, history);
  const parameters = {
    ...clock.traits,
    dt,
    inflation: { mean: dynamics.inflationMean, speed: speedOfPull(dynamics.inflationPull, dt) },
    interestRate: { mean: dynamics.rateMean, speed: speedOfPull(dynamics.ratePull, dt) },
    realRate: { mean: dynamics.target, halfLife: options.halfLife ?? Math.LN2 / speedOfPull(dynamics.realPull, dt) },
    split: dynamics.split,
    innovations: { inflation: [...innovations[0]], interestRate: [...innovations[1]] },
  };
  // The joint normal likelihood: inflation's, times the interest rate's given inflation's innovation.
  const n = innovations[0].length;
  const logLikelihood =
    gaussianLogLikelihood(dot(innovations[0], innovations[0]), n) +
    gaussianLogLikelihood(leastSquares(WHERE, [innovations[0]], innovations[1]).sumOfSquares, n);

  const { estimates, uncertainty } = inference(history, given, dynamics, dt);
  const warnings = [
    ...patternWarnings(innovations, dt),
    ...boundWarnings(estimates),
    ...halfLifeWarnings(parameters, options.halfLife),
    ...compoundingWarnings(parameters),
    ...timingWarnings(data.inflation),
    ...clock.warnings,
  ];
  if (looksLikePercent(parameters)) {
    warnings.push({
      code: 'not-decimals',
      message: 'A mean is past 100% a year. Rates are decimals: divide both series by 100 if they are percent.',
    });
  }
  return { data, parameters, logLikelihood, warnings, estimates, uncertainty };
}
