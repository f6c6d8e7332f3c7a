import { scaleLinear, scaleLog } from 'd3-scale';
import { type Frequency, PERIODS_PER_YEAR } from '../../series/dates.js';
import { type Tick, dateTicks } from './date-ticks.js';
import { textWidth } from './text.js';

/** What an axis measures. */
export interface Axis {
  readonly label: string;
  /** Default 'number'. 'whole' has ticks at whole numbers only, and 'year' also writes them without commas. */
  readonly format?: 'number' | 'percent' | 'whole' | 'year';
  /** Makes the values day numbers, labelled no finer than this. */
  readonly dates?: Frequency;
  readonly isLog?: boolean;
  /** Values that the axis reaches, whatever the data. */
  readonly includes?: readonly number[];
}

/** An axis fitted to its data and its length. */
export interface Ruler {
  /** Pixels from the low end. */
  readonly place: (value: number) => number;
  readonly ticks: readonly Tick[];
}

export const TICK_SIZE = 11;
const PIXELS_A_TICK = { x: 80, y: 48 };

const isWhole = ({ format }: Axis): boolean => format === 'whole' || format === 'year';

/** Gives a constant, or values that differ only by rounding, some room on both sides. */
function widen(axis: Axis, [low, high]: readonly number[]): number[] {
  if (high - low > Math.max(1e-12 * Math.abs(high), 1e-300)) return [low, high];
  if (axis.isLog) return [low / 2, high * 2];
  const whenZero = axis.format === 'percent' ? 0.01 : 1;
  const usual = Math.abs(low) > 1e-290 ? Math.abs(low) / 10 : whenZero;
  const room = axis.dates
    ? Math.ceil(PERIODS_PER_YEAR.daily / PERIODS_PER_YEAR[axis.dates])
    : isWhole(axis)
      ? 1
      : usual;
  return [low - room, high + room];
}

/** A tick with only the digits that it needs itself, for an axis that has no common number of decimals. */
function ownLabel(value: number, { format }: Axis, isExponential = value >= 1e10 || value < 1e-6): string {
  const shown = Number((format === 'percent' ? 100 * value : value).toPrecision(15));
  const digits =
    isExponential && shown !== 0 ? shown.toExponential() : String(shown).replace(/(?<!\.\d*)\B(?=(\d{3})+$)/g, ',');
  return digits.replace(/^-/, '−') + (format === 'percent' ? '%' : '');
}

function linearTicks(axis: Axis, domain: readonly number[], count: number): Tick[] {
  const scale = scaleLinear().domain(domain);
  const size = Math.max(...domain.map(Math.abs));
  if (isWhole(axis)) {
    const values = scale.ticks(Math.min(count, Math.max(1, domain[1] - domain[0]))).filter(Number.isInteger);
    const format = scale.tickFormat(count, axis.format === 'year' ? 'd' : ',d');
    return values.map((value) => ({ value, label: format(value) }));
  }
  const isPlain = size < 1e10 && size >= 1e-6;
  const format = isPlain ? scale.tickFormat(count, axis.format === 'percent' ? ',%' : ',f') : undefined;
  return scale.ticks(count).map((value) => ({ value, label: format?.(value) ?? ownLabel(value, axis, true) }));
}

function logRuler(axis: Axis, [low, high]: readonly number[], length: number, count: number): Ruler {
  const margin = (Math.log(high) - Math.log(low)) / 40;
  const domain = [low * Math.exp(-margin), high * Math.exp(margin)];
  const place = scaleLog().domain(domain).range([0, length]);
  const [first, last] = domain.map(Math.log10);
  if (last - first < 1) return { place, ticks: linearTicks(axis, domain, count) };
  const decades = last - first;
  const leads = 3 * decades <= count + 2 ? [1, 2, 5] : 2 * decades <= count + 2 ? [1, 3] : [1];
  const stride = Math.ceil(decades / (count + 2));
  const values: number[] = [];
  for (let power = stride * Math.floor(first / stride); power <= last; power += stride)
    values.push(...leads.map((lead) => Number(`${lead}e${power}`)));
  const within = values.filter((value) => value >= domain[0] && value <= domain[1]);
  return { place, ticks: within.map((value) => ({ value, label: ownLabel(value, axis) })) };
}

/** Fits an axis to the lowest and highest value. An upright one ends at round numbers, if those are near. */
export function fitAxis(axis: Axis, extent: readonly number[], length: number, direction: 'x' | 'y'): Ruler {
  const domain = widen(axis, extent);
  const count = Math.max(4, Math.round(length / PIXELS_A_TICK[direction]));
  if (axis.isLog) return logRuler(axis, domain, length, count);
  const place = scaleLinear().domain(domain).range([0, length]);
  if (axis.dates) return { place, ticks: dateTicks(domain, axis.dates, length) };
  if (direction === 'y') {
    const span = domain[1] - domain[0];
    const round = place.nice(count).domain();
    const ends = round.map((end, k) =>
      Math.abs(end - domain[k]) < span / 10 ? end : domain[k] + (k ? span : -span) / 25,
    );
    return { place: place.domain(ends), ticks: linearTicks(axis, ends, count) };
  }
  const ticks = linearTicks(axis, domain, count);
  const widest = Math.max(...ticks.map(({ label }) => textWidth(label, TICK_SIZE)));
  const stride = ticks.length > 1 ? Math.ceil((widest + 8) / (place(ticks[1].value) - place(ticks[0].value))) : 1;
  return { place, ticks: ticks.filter((_, i) => i % stride === 0) };
}
