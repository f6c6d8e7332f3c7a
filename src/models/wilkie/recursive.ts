import { checkInteger, checkLevel } from '../../core/check.js';
import { type Warning, fail, unlessRefused } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { normalHalfWidth } from '../../numerics/distributions.js';
import type { TimeSeries } from '../../series/time-series.js';
import type { Estimate } from '../../statistics/estimates.js';
import { type PartEstimation, estimateParts } from './estimate-part.js';
import { type WilkieFitOptions, readSettings } from './fit-options.js';
import { type WilkieData, readHistory, sliceHistory } from './history.js';

/** The options of `WilkieModel.recursiveEstimates`. */
export interface RecursiveEstimatesOptions extends WilkieFitOptions, ProgressOptions {
  /** The fewest years in a period. Default 10. */
  readonly shortest?: number;
  /** The coverage of the bands. Default 0.95. */
  readonly level?: number;
}

/** One parameter's estimates by period, with a normal confidence band. A period without an estimate is a gap. */
export interface EstimateBand {
  readonly value: TimeSeries;
  readonly lower: TimeSeries;
  readonly upper: TimeSeries;
}

/** Each parameter's estimates over a family of periods. */
export interface RecursiveEstimates {
  /** Periods that all begin with the data, dated by their last year. */
  readonly growing: Readonly<Record<string, EstimateBand>>;
  /** Periods that all end with the data, dated by their first year after the lags. */
  readonly shrinking: Readonly<Record<string, EstimateBand>>;
  readonly level: number;
  readonly warnings: readonly Warning[];
}

const WHERE = 'WilkieModel.recursiveEstimates';
/** The first price gives no inflation, and the first inflation is only a lag. */
const LAGS = 2;
/** The work grows with the square of the length. */
const MOST_YEARS = 1000;

const ifPossible = <T>(work: () => T): T | undefined => unlessRefused<T | undefined>(work, () => undefined);

export function estimateRecursively(data: WilkieData, options: RecursiveEstimatesOptions): RecursiveEstimates {
  const settings = readSettings(WHERE, options, ['shortest', 'level', ...PROGRESS_OPTIONS]);
  const history = readHistory(WHERE, data, settings);
  const { prices } = history;
  const years = prices.length - LAGS;
  if (years > MOST_YEARS)
    fail('too-large', WHERE, `${years} years are past the limit of ${MOST_YEARS}. Cut the series with between().`);
  const level = checkLevel(WHERE, options.level);
  const shortest = checkInteger(WHERE, 'shortest', options.shortest ?? 10, { min: 5 });
  if (years < shortest)
    fail(
      'too-few-observations',
      WHERE,
      `priceIndex leaves ${years} years after its lags, fewer than the shortest period, ${shortest}.`,
    );
  const names = estimateParts(WHERE, history, settings).flatMap(({ equation }) =>
    Object.keys(equation.unknowns).filter((name) => !(name in settings.fixed)),
  );
  const count = years - shortest + 1;
  const report = trackProgress(WHERE, options, 2 * count);
  const halfWidth = normalHalfWidth(level);
  const isSound = ({ converged, first, last, warnings }: PartEstimation): boolean =>
    converged && last - first + 1 >= shortest && !warnings.some(({ code }) => code === 'not-mean-reverting');

  let done = 0;
  let gaps = 0;
  const family = (dates: TimeSeries, range: (k: number) => [number, number]): Record<string, EstimateBand> => {
    const rows = Array.from({ length: count }, (_, k): Estimate[] => {
      const parts =
        ifPossible(() => estimateParts(WHERE, sliceHistory(history, ...range(k)), settings, ifPossible)) ?? [];
      report(++done);
      return parts
        .filter(isSound)
        .flatMap(({ estimates }) => estimates.filter(({ standardError }) => Number.isFinite(standardError)));
    });
    gaps += rows.filter((row) => row.length < names.length).length;
    const bands = names.map((name) => {
      const found = rows.map((row) => row.find((estimate) => estimate.name === name));
      const [value, lower, upper] = [0, -halfWidth, halfWidth].map((z) =>
        dates.withValues(
          found.map((row) => (row ? row.value + z * row.standardError : NaN)),
          name,
        ),
      );
      return [name, { value, lower, upper }];
    });
    return Object.fromEntries(bands);
  };
  const growing = family(prices.slice(-count), (k) => [0, LAGS + shortest + k]);
  const shrinking = family(prices.slice(LAGS, LAGS + count), (k) => [k, prices.length]);
  const message = `In ${gaps} of ${2 * count} periods some estimates are gaps: their part had too few years, did not converge or did not return to a mean.`;
  return deepFreeze({ growing, shrinking, level, warnings: gaps > 0 ? [{ code: 'periods-left-out', message }] : [] });
}
