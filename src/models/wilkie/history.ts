import { checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { describeMeasure } from '../../series/measure.js';
import { completeSample, toSeries } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import type { Settings } from './fit-options.js';

/** Annual history. Indices may have any base; yields are decimals. The series may cover different years. */
export interface WilkieData {
  readonly priceIndex: SeriesLike;
  readonly wageIndex?: SeriesLike;
  readonly dividendYield?: SeriesLike;
  /** Share price times dividend yield, both taken at the same date. */
  readonly dividendIndex?: SeriesLike;
  /** The yield on consols, or on long government bonds. */
  readonly longRate?: SeriesLike;
  /** Needs `longRate`. */
  readonly shortRate?: SeriesLike;
  /** The yield on index-linked bonds. */
  readonly realYield?: SeriesLike;
}

export type SeriesName = keyof WilkieData;

/** The series on the years of the price index, with `NaN` where one has not begun or has ended. */
export interface History {
  readonly prices: TimeSeries;
  readonly series: Readonly<Partial<Record<SeriesName, Float64Array>>>;
}

const INDICES: readonly SeriesName[] = ['priceIndex', 'wageIndex', 'dividendIndex'];
const NAMES: readonly SeriesName[] = [...INDICES, 'dividendYield', 'longRate', 'shortRate', 'realYield'];
/** A yield that is typically above this was surely given in percent. */
const LARGEST_USUAL_YIELD = 0.3;

function checkValues(where: string, name: SeriesName, series: TimeSeries, isLogged: boolean): void {
  const { values } = series;
  const refuse = (i: number, reason: string): never =>
    fail('invalid-data', where, `${name} is ${values[i]} in ${series.label(i)}, ${reason}`);
  if (!INDICES.includes(name)) {
    const sizes = values.map(Math.abs);
    const limit = quantileOfSorted(sizes.slice().sort(), 0.5) > LARGEST_USUAL_YIELD ? LARGEST_USUAL_YIELD : 1;
    const large = sizes.findIndex((size) => size >= limit);
    if (large >= 0)
      refuse(
        large,
        'which looks like percent. Give decimals (0.045 for 4.5%): divide by 100, or read the column with { percent: true }.',
      );
  }
  const low = isLogged ? values.findIndex((value) => value <= 0) : -1;
  if (low < 0) return;
  refuse(low, `but the model takes its logarithm, so it must be positive. ${remedyForLow(name)}`);
}

function remedyForLow(name: SeriesName): string {
  const cut = 'between() to fit the years in which it is positive';
  if (name === 'realYield') return "Fit it with { realYield: 'levels' }.";
  if (name === 'shortRate' || name === 'longRate')
    return `Fit with { shortRate: 'levels' }, which stands zero and negative rates, or use ${cut}.`;
  return INDICES.includes(name) ? 'Give an index, not a rate of change.' : `Use ${cut}, or leave ${name} out.`;
}

/** Checks the user's series, and lays them on the years of the price index. */
export function readHistory(where: string, data: WilkieData, settings: Settings): History {
  checkOptions(where, data, NAMES, 'the data');
  if (data.shortRate !== undefined && data.longRate === undefined) {
    fail(
      'invalid-argument',
      where,
      'shortRate is modelled as a spread to longRate, which is not given. Add longRate, or leave shortRate out.',
    );
  }
  const wholePrices = toSeries(where, data.priceIndex, 'priceIndex');
  const isSpreadLogged = data.shortRate !== undefined && settings.shortRate === 'logs';
  const logged: Partial<Record<SeriesName, boolean>> = {
    longRate: isSpreadLogged,
    shortRate: isSpreadLogged,
    realYield: settings.realYield === 'logs',
  };
  const read = (name: SeriesName): TimeSeries => {
    let series = toSeries(where, data[name] as SeriesLike, name);
    if (series.measure) {
      const [need, remedy] = INDICES.includes(name)
        ? ['an index', 'Give the index that it was made from']
        : ['a yield', 'If it is one, clear the measure with withMeasure()'];
      fail(
        'invalid-data',
        where,
        `${name} holds ${describeMeasure(series.measure)}, where ${need} is needed. ${remedy}.`,
      );
    }
    if (series.frequency !== 'annual') {
      fail(
        'incompatible',
        where,
        `${name} is ${series.frequency}, but the model is annual. Take one value a year, as resample('annual', 'last') does.`,
      );
    }
    if (!series.isDated || !wholePrices.isDated) {
      if (series.length !== wholePrices.length) {
        fail(
          'incompatible',
          where,
          `${name} has ${series.length} values and priceIndex ${wholePrices.length}. Without dates they must be equally long; pad with NaN.`,
        );
      }
      series = wholePrices.withValues(series.values);
    }
    series = completeSample(where, series, { name });
    checkValues(where, name, series, logged[name] ?? true);
    return series;
  };
  const prices = read('priceIndex');
  const laid = NAMES.filter((name) => data[name] !== undefined).map((name) => {
    const { values, periods } = read(name);
    return [name, Float64Array.from(prices.periods, (year) => values[year - periods[0]] ?? NaN)];
  });
  return { prices, series: Object.fromEntries(laid) };
}

/** The positions from `from` up to, not including, `to`. */
export function sliceHistory({ prices, series }: History, from: number, to: number): History {
  const cut = Object.entries(series).map(([name, values]) => [name, values.subarray(from, to)]);
  return { prices: prices.slice(from, to), series: Object.fromEntries(cut) };
}
