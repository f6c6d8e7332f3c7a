// STL, the seasonal-trend decomposition by loess of Cleveland, Cleveland, McRae and Terpenning.
import { checkBoolean, checkInteger } from '../core/check.js';
import { fail } from '../core/error.js';
import { quantileOfSorted } from '../statistics/quantiles.js';
import { LoessSmoother } from './loess.js';

/** The settings of the method 'stl'. The defaults are those of statsmodels. Windows are odd, from 3. */
export interface StlOptions {
  /** Give outliers less weight, so that they stay in the remainder. Default false. */
  readonly robust?: boolean;
  /** Years over which each season is smoothed; more make the pattern steadier. Default 7. */
  readonly seasonalWindow?: number;
  /** 1 (the default) lets each season follow a local line, and 0 a local level. */
  readonly seasonalDegree?: 0 | 1;
  /** Periods over which the trend is smoothed. Default: the first odd number from 1.5·period / (1 − 1.5/seasonalWindow). */
  readonly trendWindow?: number;
  /** Periods in the filter that keeps the trend out of the pattern. Default: the first odd number above the period. */
  readonly lowPassWindow?: number;
  /** Passes between the pattern and the trend, up to 100. Default 5, or 2 when robust. */
  readonly innerPasses?: number;
  /** Rounds of reweighting, up to 100; only when robust. Default 15. */
  readonly robustPasses?: number;
}

export const STL_OPTIONS = [
  'robust',
  'seasonalWindow',
  'seasonalDegree',
  'trendWindow',
  'lowPassWindow',
  'innerPasses',
  'robustPasses',
] as const;

type Settings = Required<Omit<StlOptions, 'robust' | 'seasonalDegree'>> & { readonly seasonalDegree: number };

/** The most values × window × passes in one call: a few tens of seconds. */
const MOST_WORK = 1e10;

const oddFrom = (value: number): number => Math.ceil(value) | 1;

function checkSettings(where: string, options: StlOptions, period: number, length: number): Settings {
  const window = (name: keyof StlOptions, usual: number, min: number): number => {
    const value = checkInteger(where, name, options[name] ?? usual, { min, max: 1e9 });
    if (value % 2 === 0) fail('invalid-argument', where, `${name} must be odd; got ${value}. Try ${value + 1}.`);
    return value;
  };
  const robust = checkBoolean(where, 'robust', options.robust ?? false);
  if (!robust && options.robustPasses !== undefined)
    fail('invalid-argument', where, 'robustPasses needs robust: true.');
  const seasonalWindow = window('seasonalWindow', 7, 3);
  const settings = {
    seasonalWindow,
    seasonalDegree: checkInteger(where, 'seasonalDegree', options.seasonalDegree ?? 1, { min: 0, max: 1 }),
    trendWindow: window('trendWindow', oddFrom((1.5 * period) / (1 - 1.5 / seasonalWindow)), period + 1),
    lowPassWindow: window('lowPassWindow', oddFrom(period + 1), period + 1),
    innerPasses: checkInteger(where, 'innerPasses', options.innerPasses ?? (robust ? 2 : 5), { min: 1, max: 100 }),
    robustPasses: robust ? checkInteger(where, 'robustPasses', options.robustPasses ?? 15, { min: 1, max: 100 }) : 0,
  };
  const widths =
    Math.min(seasonalWindow, length / period) +
    Math.min(settings.trendWindow, length) +
    Math.min(settings.lowPassWindow, length);
  if (length * widths * settings.innerPasses * (settings.robustPasses + 1) > MOST_WORK) {
    fail(
      'too-large',
      where,
      `values × windows × passes is past the limit of ${MOST_WORK}. Take narrower windows, fewer passes or less data.`,
    );
  }
  return settings;
}

/** Replaces the first `count` values by the mean of `span` values from each. */
function runningMeans(values: Float64Array, span: number, count: number): void {
  let sum = 0;
  for (let i = 0; i < span - 1; i++) sum += values[i];
  for (let i = 0; i < count; i++) {
    const leaving = values[i];
    sum += values[i + span - 1];
    values[i] = sum / span;
    sum -= leaving;
  }
}

/** Returns the step that smooths each season over the years, and carries it one year past both ends. */
function seasonSmoother(
  length: number,
  period: number,
  { seasonalWindow: window, seasonalDegree: degree }: Settings,
): (detrended: Float64Array, cycle: Float64Array, robustness?: Float64Array) => void {
  const fewest = Math.floor(length / period);
  const smoothers = [fewest, fewest + 1].map((years) => new LoessSmoother({ window, degree }, years));
  const [values, weights, smooth] = [0, 1, 2].map(() => new Float64Array(fewest + 1));
  return (detrended, cycle, robustness) => {
    for (let season = 0; season < period; season++) {
      const years = Math.ceil((length - season) / period);
      const smoother = smoothers[years - fewest];
      for (let year = 0; year < years; year++) {
        values[year] = detrended[season + year * period];
        if (robustness) weights[year] = robustness[season + year * period];
      }
      smoother.smooth(values, smooth, robustness && weights);
      for (let year = 0; year < years; year++) cycle[season + (year + 1) * period] = smooth[year];
      const before = smoother.fit(values, -1, robustness && weights);
      const after = smoother.fit(values, years, robustness && weights);
      cycle[season] = Number.isNaN(before) ? smooth[0] : before;
      cycle[season + (years + 1) * period] = Number.isNaN(after) ? smooth[years - 1] : after;
    }
  };
}

/** Bisquare weights, which reach 0 at six times the median absolute remainder. */
function robustnessWeights(y: Float64Array, seasonal: Float64Array, trend: Float64Array): Float64Array {
  const weights = new Float64Array(y.length);
  let largest = 0;
  for (let t = 0; t < y.length; t++) {
    weights[t] = Math.abs(y[t] - trend[t] - seasonal[t]);
    largest = Math.max(largest, Math.abs(y[t]));
  }
  // The floor keeps the rounding noise of an exact fit from passing for outliers.
  const limit = Math.max(6 * quantileOfSorted(weights.toSorted(), 0.5), 1e-11 * largest);
  for (let t = 0; t < y.length; t++) {
    const size = weights[t];
    weights[t] = size <= 0.001 * limit ? 1 : size > 0.999 * limit ? 0 : (1 - (size / limit) ** 2) ** 2;
  }
  return weights;
}

/** Splits complete values, at least two periods of them, into a seasonal part and a trend. */
export function stl(
  where: string,
  y: Float64Array,
  period: number,
  options: StlOptions,
): { seasonal: Float64Array; trend: Float64Array } {
  const { length } = y;
  const settings = checkSettings(where, options, period, length);
  const smoothSeasons = seasonSmoother(length, period, settings);
  const lowPass = new LoessSmoother({ window: settings.lowPassWindow, degree: 1 }, length);
  const trendSmoother = new LoessSmoother({ window: settings.trendWindow, degree: 1 }, length);
  const [seasonal, trend] = [new Float64Array(length), new Float64Array(length)];
  const [cycle, work] = [new Float64Array(length + 2 * period), new Float64Array(length + 2 * period)];

  for (let round = 0; round <= settings.robustPasses; round++) {
    const robustness = round === 0 ? undefined : robustnessWeights(y, seasonal, trend);
    for (let pass = 0; pass < settings.innerPasses; pass++) {
      for (let t = 0; t < length; t++) work[t] = y[t] - trend[t];
      smoothSeasons(work, cycle, robustness);
      // What is slow in the smoothed seasons belongs to the trend, so it is taken out again.
      work.set(cycle);
      runningMeans(work, period, length + period + 1);
      runningMeans(work, period, length + 2);
      runningMeans(work, 3, length);
      lowPass.smooth(work, seasonal);
      for (let t = 0; t < length; t++) {
        seasonal[t] = cycle[t + period] - seasonal[t];
        work[t] = y[t] - seasonal[t];
      }
      trendSmoother.smooth(work, trend, robustness);
    }
  }
  return { seasonal, trend };
}
