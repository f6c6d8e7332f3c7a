// How much noise a seasonal adjustment takes for pattern. Every method is asked in the same way, by adjusting pure noise.
import { dot } from '../numerics/vector.js';
import { RandomStream } from '../random/stream.js';
import { correlation, mean } from '../statistics/moments.js';
import { type SeasonalAdjustment, type SeasonalOptions, adjustSeasons } from './seasonal-adjustment.js';

/** What an adjustment makes of shocks of variance 1. */
export interface SeasonalNoise {
  /** The variance that is left in the adjusted series. */
  readonly kept: number;
  /** The variance of the pattern for later dates, all of which is error. */
  readonly inPattern: number;
  /** The further variance of the first step, where a moving pattern goes back a year to start again. */
  readonly atSeam: number;
}

/** This many values of the pattern give its variance to 2.5%. */
const PATTERN_VALUES = 3300;
/** Past this many years a fixed pattern holds next to no noise, and a moving one has forgotten the start. */
const MOST_YEARS = 50;
const LONG_YEARS = 10;
const MOST_REMEMBERED = 100;
/** Small enough for the logarithm of an index. */
const SIZE = 0.01;

/** A backtest asks the same question at many origins. */
const answers = /* @__PURE__ */ new Map<string, SeasonalNoise>();

/** The least-squares slope of each value on the one before, through 0. */
function persistenceOf(path: Float64Array): number {
  const before = path.subarray(0, -1);
  return dot(before, path.subarray(1)) / dot(before, before);
}

/** Adjusts an AR(1) many times over, from a fixed seed, and follows its shocks into the results. */
function probe(
  where: string,
  length: number,
  slope: number,
  options: SeasonalOptions & { period: number },
): SeasonalNoise {
  const { period, kind } = options;
  const inNoise = (value: number): number => (kind === 'index' ? Math.log(value) / SIZE : value);
  const shockSquares = (path: Float64Array, weight: number): number =>
    mean(path.slice(1).map((value, t) => (value - weight * path[t]) ** 2));
  const random = new RandomStream(1, 'seasonalNoise');
  const noise = new Float64Array(length);
  let [whole, kept, inPattern, first] = [0, 0, 0, 0];
  for (let count = 0; count < PATTERN_VALUES; count += period - 1) {
    random.fillNormal(noise);
    for (let t = 1; t < length; t++) noise[t] += slope * noise[t - 1];
    const result = adjustSeasons(
      where,
      kind === 'index' ? noise.map((value) => Math.exp(SIZE * value)) : noise,
      options,
    );
    const adjusted = result.adjusted.values.map(inNoise);
    const ahead = Float64Array.from(result.pattern, (_, step) => inNoise(result.pattern[(length + step) % period]));
    // Adjusting smooths, so a model of the result is more persistent than the noise.
    const fitted = persistenceOf(adjusted);
    whole += shockSquares(noise, slope);
    kept += shockSquares(adjusted, fitted);
    inPattern += shockSquares(ahead, slope);
    first += (ahead[0] + fitted * adjusted[length - 1] - slope * noise[length - 1]) ** 2;
  }
  return { kept: kept / whole, inPattern: inPattern / whole, atSeam: Math.max(0, first - inPattern) / whole };
}

/** The shares for this method and its settings, on noise as long and as persistent as the adjusted series. */
export function seasonalNoise(
  where: string,
  { adjusted, pattern, method, kind, settings }: SeasonalAdjustment,
): SeasonalNoise {
  const { values } = adjusted;
  const period = pattern.length;
  // In a long sample part of a year makes no difference, and whole years let the answer be used again.
  const range = Math.ceil(settings?.range ?? 0);
  const years = Math.min(Math.floor(values.length / period), MOST_YEARS + range);
  const length = years < LONG_YEARS + range ? values.length : years * period;
  const slope = Math.max(0, Math.round(10 * correlation(values.subarray(1), values.subarray(0, -1))) / 10 || 0);
  const options = { ...settings, method, kind, period };
  const key = JSON.stringify([length, slope, options]);
  if (answers.size >= MOST_REMEMBERED) answers.clear();
  const answer = answers.get(key) ?? probe(where, length, slope, options);
  answers.set(key, answer);
  return answer;
}
