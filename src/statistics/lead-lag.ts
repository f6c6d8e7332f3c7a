import { checkChoice, checkInteger, checkLevel, checkOptions } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { normalHalfWidth, twoSidedPValue } from '../numerics/distributions.js';
import { dot } from '../numerics/vector.js';
import { alignSamples } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { autocorrelationsOfCentred } from './autocorrelation.js';
import { checkLags, checkWork } from './lags.js';
import { correlation, standardDeviation } from './moments.js';
import { type Standardised, standardise } from './standardise.js';
import { printable } from './test-result.js';

/** Options of {@link leadLag}. */
export interface LeadLagOptions {
  /** The longest lead looked for, either way. Default 10·log₁₀(n/2), and at most n/4. */
  readonly lags?: number;
  /** The coverage of the bands, and the confidence of the verdict. Default 0.95. */
  readonly level?: number;
  /**
   * 'overlap' (the default) is Pearson's correlation of the pairs at each lag. 'whole-sample' uses the means and
   * variances of all the data, as R's `ccf` does, which draws the peak of persistent series toward 0.
   */
  readonly method?: 'overlap' | 'whole-sample';
}

/** Cross-correlations, and what they say. Lag k pairs first(t) with second(t + k): at k > 0 the first series leads. */
export interface LeadLag {
  /** 'neither' when the strongest correlation is at lag 0, or could be chance given the number of lags searched. */
  readonly leader: 'first' | 'second' | 'neither';
  /** The lag of the strongest correlation, of either sign, in periods. */
  readonly lag: number;
  /** The correlation at that lag. */
  readonly correlation: number;
  /** The lags from −L to L, which `correlations` and `bands` follow. */
  readonly lags: readonly number[];
  readonly correlations: readonly number[];
  /** Unrelated series, as persistent as these, stay within ± these at each lag with probability `level`. */
  readonly bands: readonly number[];
  /** The same for white noise, z/√n. It is too narrow for persistent series. */
  readonly band: number;
  /** Position k holds the correlation at lag k less that at −k. */
  readonly asymmetry: readonly number[];
  readonly level: number;
  readonly observations: number;
  readonly warnings: readonly Warning[];
  /** The finding in one line, which is how the result prints. */
  readonly reading: string;
  /** The correlation at a lag. */
  at(lag: number): number;
}

const WHERE = 'leadLag';
const NAMES = ['the first series', 'the second series'] as const;
const PERIODS = { annual: 'year', quarterly: 'quarter', monthly: 'month', daily: 'observation' };
/** Correlations this close are equal but for rounding. */
const TIE = 1e-10;

function crossCorrelation(x: Standardised, y: Standardised, lag: number, isOverlap: boolean): number {
  const n = x.values.length;
  const a = x.values.subarray(Math.max(0, -lag), n - Math.max(0, lag));
  const b = y.values.subarray(Math.max(0, lag), n - Math.max(0, -lag));
  const clamp = (r: number): number => Math.max(-1, Math.min(1, r));
  if (!isOverlap) return clamp(dot(a, b) / n);
  const flat = [standardDeviation(a) <= x.noise, standardDeviation(b) <= y.noise].indexOf(true);
  if (flat >= 0) {
    fail(
      'degenerate-data',
      WHERE,
      `${NAMES[flat]} has no variation on the dates that lag ${lag} leaves. Give fewer lags.`,
    );
  }
  return clamp(correlation(a, b));
}

/**
 * Bartlett's formulae for unrelated series. `redundancy`, Σ ρx(j)·ρy(j), is how many dates are worth one independent
 * pair, and `smoothness` is the correlation between the estimates at neighbouring lags.
 */
function persistence(x: Float64Array, y: Float64Array): { redundancy: number; smoothness: number } {
  const [a, b] = [x, y].map((values) => autocorrelationsOfCentred(values, Math.min(1000, Math.floor(x.length / 4))));
  const redundancy = Math.max(1, 2 * dot(a, b) - 1);
  const shifted = dot(a.subarray(1), b) + dot(b.subarray(1), a);
  return { redundancy, smoothness: Math.min(1, Math.abs(shifted) / redundancy) };
}

/** A bound on the chance that any of `count` normal scores is beyond ±z: by Rice's crossing rate, or else Šidák's. */
function chanceOfPeak(z: number, count: number, smoothness: number): number {
  const single = twoSidedPValue(z);
  const crossings = ((count - 1) * Math.acos(smoothness) * Math.exp(-0.5 * z * z)) / Math.PI;
  return Math.min(single + crossings, 1 - (1 - single) ** count);
}

/** Cross-correlations of two series on their shared dates, with bands, and which one leads by how much. */
export function leadLag(first: SeriesLike, second: SeriesLike, options: LeadLagOptions = {}): LeadLag {
  const { method = 'overlap' } = checkOptions(WHERE, options, ['lags', 'level', 'method']);
  const isOverlap = checkChoice(WHERE, 'method', method, ['overlap', 'whole-sample']) === 'overlap';
  const level = checkLevel(WHERE, options.level);
  const data = alignSamples(WHERE, { [NAMES[0]]: first, [NAMES[1]]: second }, { atLeast: 8 });
  const [x, y] = NAMES.map((name) => standardise(WHERE, data[name].values, name));
  const { length: n, isDated, frequency } = data[NAMES[0]];
  const { lags: reach = Math.floor(Math.min(n / 4, 10 * Math.log10(n / 2))) } = options;
  checkLags(WHERE, reach, { min: 1, max: Math.floor(n / 2), observations: n });
  checkWork(WHERE, n * (30 * reach + 2000));

  const lags = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  const correlations = lags.map((lag) => crossCorrelation(x, y, lag, isOverlap));
  const at = (lag: number): number =>
    correlations[reach + checkInteger('LeadLag.at', 'lag', lag, { min: -reach, max: reach })];
  const { redundancy, smoothness } = persistence(x.values, y.values);
  // The standard error of atanh r. Fisher's transformation keeps a band inside ±1 when few pairs are independent.
  const errorAt = (lag: number): number => 1 / Math.sqrt(Math.max(1, (n - Math.abs(lag)) / redundancy - 3));

  let lag = 0;
  for (let k = 1; k <= reach; k++) {
    for (const candidate of [k, -k]) if (Math.abs(at(candidate)) > Math.abs(at(lag)) + TIE) lag = candidate;
  }
  const isSignificant = chanceOfPeak(Math.atanh(at(lag)) / errorAt(lag), lags.length, smoothness) < 1 - level;
  const isOneSided = Math.abs(at(lag)) > Math.abs(at(-lag)) + TIE;
  const leader = isSignificant && isOneSided ? (lag > 0 ? 'first' : 'second') : 'neither';

  const given = [first, second].map((series) => (series instanceof TimeSeries ? series.name : undefined));
  const names = NAMES.map((name, k) => (given[0] === given[1] ? name : (given[k] ?? name)));
  const [ahead, behind] = lag > 0 ? names : names.reverse();
  const span = `${Math.abs(lag)} ${isDated ? PERIODS[frequency] : 'period'}${Math.abs(lag) === 1 ? '' : 's'}`;
  const finding = leader === 'neither' ? 'neither series leads' : `${ahead} leads ${behind} by ${span}`;
  const doubt = isSignificant ? '' : ', which could be chance';
  const reading = `Lead-lag (lags ${reach}, n ${n}): ${finding}; the strongest correlation is ${at(lag).toFixed(3)} at lag ${lag}${doubt}.`;
  const message = `The strongest correlation is at the last lag searched, so the lead may be longer. Give more lags than ${reach}.`;
  const result: Omit<LeadLag, 'at'> = {
    leader,
    lag,
    correlation: at(lag),
    lags,
    correlations,
    bands: lags.map((k) => Math.tanh(normalHalfWidth(level) * errorAt(k))),
    band: normalHalfWidth(level) / Math.sqrt(n),
    asymmetry: lags.slice(reach).map((k) => at(k) - at(-k)),
    level,
    observations: n,
    warnings: isSignificant && Math.abs(lag) === reach ? [{ code: 'peak-at-edge', message }] : [],
    reading,
  };
  const print = (): string => [reading, ...result.warnings.map((warning) => warning.message)].join(' ');
  return printable(Object.defineProperty(result, 'at', { value: at }) as LeadLag, print);
}
