import { seasonalByMovingAverage } from '../../filters/seasonal-averages.js';
import { gaussianLogLikelihood } from '../../numerics/distributions.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { dot } from '../../numerics/vector.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { RANGE, pullFor, smoothing } from './equations.js';
import type { EconomyInflation, EconomyState } from './parameters.js';
import { type Part, meanError } from './part.js';
import { shockSize, sizeError } from './shock-sizes.js';

/** Years. A few decades cannot measure it: a calm sample says that the trend never moves, and a rough one that it never returns. */
const HALF_LIFE = 7;
const MOST_CARRIED = 0.75;
const SEASONAL_AVERAGE = { order: 1, range: 7, iterated: false, interpolation: 'next' } as const;

/** Inflation's part, with its trend after each step of the sample and its state at the end. */
export interface InflationPart extends Part<EconomyInflation> {
  readonly trend: Float64Array;
  readonly state: EconomyState;
}

/** The moving average after each value, starting from the mean of the first years. */
function movingAverage(values: Float64Array, range: number, dt: number): Float64Array {
  const weight = smoothing(range, dt);
  let average = mean(values.subarray(0, Math.round(Math.ceil(range) / dt)));
  return values.map((value) => (average += weight * (value - average)));
}

/** Yearly rates without their seasonal part, and the latest effect of each season of the calendar. */
function adjustSeasons({ values, periods, length }: TimeSeries, perYear: number): [Float64Array, number[]] {
  if (perYear === 1) return [values, [0]];
  const effects = seasonalByMovingAverage(values, perYear, SEASONAL_AVERAGE, false);
  // A trend puts the same error into every season's effect, and so into their mean over a year.
  const centred = effects.map(
    (effect, t) => effect - mean(effects.subarray(Math.max(0, t + 1 - perYear), Math.max(perYear, t + 1))),
  );
  const latest = mean(effects.subarray(-perYear));
  const seasonal = new Array<number>(perYear);
  for (let t = length - perYear; t < length; t++) seasonal[periods[t] % perYear] = effects[t] - latest;
  return [values.map((value, t) => value - centred[t]), seasonal];
}

/** Equation 1 by least squares. With yearly steps the last half year is the last step, so it has no weight of its own. */
export function estimateInflation(where: string, priceIndex: TimeSeries): InflationPart {
  const { dt } = priceIndex;
  const perYear = Math.round(1 / dt);
  const rates = priceIndex.inflation({ over: 'period', annualise: true, compounding: 'continuous' }).trim();
  const [adjusted, seasonal] = adjustSeasons(rates, perYear);
  const level = mean(rates.values);
  const [recent, trend] = [RANGE.recent, RANGE.trend].map((range) => movingAverage(adjusted, range, dt));
  const anchor = trend.subarray(0, -1).map((value) => value + pullFor(HALF_LIFE) * (level - value));
  const columns = (perYear > 1 ? [adjusted, recent] : [adjusted]).map((own) =>
    anchor.map((value, t) => own[t] - value),
  );
  const target = anchor.map((value, t) => adjusted[t + 1] - value);
  const regression = leastSquares(`${where}, inflation`, columns, target);

  const [last, later = 0] = regression.coefficients;
  const shrink = 1 / Math.max(1, ...[last, later, last + later].map((weight) => Math.abs(weight) / MOST_CARRIED));
  const weights = Array.from(regression.coefficients, (weight) => weight * shrink);
  const residuals = target.map((value, t) => weights.reduce((left, weight, k) => left - weight * columns[k][t], value));
  const { length } = residuals;
  const volatility = shockSize(residuals, dt);
  const variance = regression.sumOfSquares / (length - columns.length);
  const errors = regression.unscaledCovariance().map((row, k) => Math.sqrt(variance * row[k]));
  const total = volatility / (pullFor(HALF_LIFE) * (1 - shrink * (last + later)));
  const latest = (values: Float64Array): number => values[values.length - 1];
  return {
    parameters: {
      mean: level,
      offset: 0,
      lastWeight: weights[0],
      recentWeight: weights[1] ?? 0,
      halfLife: HALF_LIFE,
      volatility,
      seasonal,
    },
    figures: [
      {
        name: 'inflation.mean',
        value: level,
        standardError: meanError(total, (Math.LN2 * dt) / HALF_LIFE, length),
        location: 'inflation.offset',
      },
      ...weights.map((value, k) => {
        const name = `inflation.${k === 0 ? 'lastWeight' : 'recentWeight'}`;
        return { name, value, standardError: errors[k], location: name };
      }),
      {
        name: 'inflation.volatility',
        value: volatility,
        standardError: volatility * sizeError(length, dt),
        location: 'inflation.volatility',
      },
    ],
    equations: [
      {
        name: 'inflation',
        explained: rates.slice(1),
        residuals,
        logLikelihood: gaussianLogLikelihood(dot(residuals, residuals), length),
      },
    ],
    trend,
    state: {
      lastInflation: latest(adjusted),
      recentInflation: latest(recent),
      trendInflation: latest(trend),
      pastYear: Array.from(rates.values.subarray(-perYear), (rate) => rate * dt),
    },
  };
}
