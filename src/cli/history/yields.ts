// Settles how columns of yields are quoted, and makes a panel of them.
import { type TimeSeries, type Warning, YieldPanel, type YieldPanelOptions } from '../../index.js';
import { type Flags, choice } from '../flags.js';
import { UsageError } from '../usage-error.js';
import type { YieldColumn } from './columns.js';
import { known } from './step.js';

/** Yields in decimals stay under the first of these, and over a history some yield in percent passes the second. */
const LARGEST = { decimal: 0.3, percent: 1 };

/** Governments issue at these years, and at some months. Only a fitted curve is published at others. */
const BENCHMARKS = [1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50];

const largest = (series: TimeSeries): number => known(series).reduce((a, b) => Math.max(a, Math.abs(b)), 0);

/** Refuses a column whose figures are a hundredth of its neighbour's. */
function checkOneUnit(columns: readonly YieldColumn[]): void {
  columns.forEach(({ series }, j) => {
    const neighbour = (columns[j + 1] ?? columns[j - 1])?.series;
    if (!neighbour || largest(series) > LARGEST.decimal || neighbour.frequency !== series.frequency) return;
    const dates = new Set(series.dates.filter((_, i) => Number.isFinite(series.values[i])));
    const beside = largest(neighbour.map((value, i) => (dates.has(neighbour.dates[i]) ? value : 0)));
    if (beside > Math.max(2 * LARGEST.percent, 30 * largest(series))) {
      throw new UsageError(
        `${series.name} seems to be in decimals and ${neighbour.name} in percent. Correct the file, name the columns of one unit with --yields, or confirm them all with --yield-units percent.`,
      );
    }
  });
}

function isInPercent(columns: readonly YieldColumn[], flags: Flags, warnings: Warning[]): boolean {
  const { series } = columns.reduce((a, b) => (largest(b.series) > largest(a.series) ? b : a));
  const peak = largest(series);
  const fact = `The largest yield, in ${series.name}, is ${peak}`;
  const given = choice(flags, 'yield-units', ['percent', 'decimal']);
  if (peak >= 100) throw new UsageError(`${fact}, which is too large for percent. Name the yields with --yields.`);
  if (given === 'decimal' && peak >= LARGEST.percent)
    throw new UsageError(`${fact}, which is too large for a decimal. Read the yields with --yield-units percent.`);
  if (given === 'percent' && peak < LARGEST.decimal)
    warnings.push({
      code: 'small-yields',
      message: `${fact}%. If the yields are decimals, give --yield-units decimal.`,
    });
  if (given) return given === 'percent';
  checkOneUnit(columns);
  if (peak < LARGEST.decimal || peak >= LARGEST.percent) return peak >= LARGEST.percent;
  throw new UsageError(`${fact}, which may be in either unit. Give --yield-units percent or --yield-units decimal.`);
}

/** The quotes, and why they are taken so. */
function chooseQuotes(columns: readonly YieldColumn[], flags: Flags): ['par' | 'spot', string] {
  const given = choice(flags, 'quotes', ['par', 'spot']);
  if (given) return [given, '--quotes'];
  const [par, spot] = ['par', 'spot'].map((word) => columns.find(({ quotes }) => quotes === word));
  if (par && spot) {
    throw new UsageError(
      `${par.series.name} is a par yield and ${spot.series.name} a spot rate. Name the columns of one curve with --yields, or read them all with --quotes par or --quotes spot.`,
    );
  }
  if (par || spot) return [par ? 'par' : 'spot', 'by their headings; --quotes'];
  const isIssued = columns.every(({ maturity }) => maturity < 1 || BENCHMARKS.includes(maturity));
  return isIssued ? ['par', 'assumed; or --quotes spot'] : ['spot', 'assumed; or --quotes par'];
}

/** How one curve's columns are quoted. */
export interface Quoting {
  readonly options: YieldPanelOptions;
  /** The same in words, with the flags that change it. */
  readonly reading: string;
  readonly warnings: readonly Warning[];
}

/** Par or spot, and percent or decimal: as the flags say, or else the headings and the figures. */
export function chooseQuoting(columns: readonly YieldColumn[], flags: Flags): Quoting {
  const warnings: Warning[] = [];
  const percent = isInPercent(columns, flags, warnings);
  const [quotes, reason] = chooseQuotes(columns, flags);
  const coupons = choice(flags, 'coupons', ['1', '2', '4']);
  const compounding = choice(flags, 'compounding', ['continuous', 'annual', 'semiannual']);
  if (quotes === 'par' && compounding)
    throw new UsageError('--compounding is for spot rates, and the yields are read as par yields. Add --quotes spot.');
  if (quotes === 'spot' && coupons)
    throw new UsageError('--coupons is for par yields, and the yields are read as spot rates. Add --quotes par.');
  const couponsPerYear = Number(coupons ?? 2);
  const bills = columns.filter((column) => column.quotes === 'discount').map(({ series }) => series.name);
  const reading = [
    quotes === 'par'
      ? `par yields (${reason}), ${couponsPerYear} coupon${couponsPerYear > 1 ? 's' : ''} a year (--coupons)`
      : `spot rates (${reason}), ${compounding ?? 'continuous'} (--compounding)`,
    `in ${percent ? 'percent' : 'decimals'} (--yield-units)`,
    ...(bills.length > 0 ? [`${bills.join(' and ')} converted from discount rates`] : []),
  ].join(', ');
  const options = quotes === 'par' ? { quotes, couponsPerYear } : { compounding };
  return { options: { percent, ...options }, reading, warnings };
}

/** A bill's discount rate as the simple yield on its price, which is its par yield. */
function billYield(discount: number, years: number, unit: number): number {
  const fall = (discount / unit) * years * (365 / 360);
  return (unit * fall) / (1 - fall) / years;
}

/** The spot curves of columns that share a step. */
export function toPanel(columns: readonly YieldColumn[], { options }: Quoting): YieldPanel {
  const rows = new Map<string, number[]>();
  columns.forEach(({ series, maturity, quotes }, j) => {
    for (const [date, value] of series.entries()) {
      if (Number.isNaN(value)) continue;
      if (!rows.has(date)) rows.set(date, Array<number>(columns.length).fill(NaN));
      rows.get(date)![j] = quotes === 'discount' ? billYield(value, maturity, options.percent ? 100 : 1) : value;
    }
  });
  const maturities = columns.map(({ maturity }) => maturity);
  return YieldPanel.from({ dates: [...rows.keys()], maturities, rates: [...rows.values()] }, options);
}
