// The whole column decides what its cells leave open: the order of day and month, the century, months or quarters.
import { type ErrorCode, type Warning } from '../../core/error.js';
import { type Period, calendarDate, dayNumber } from '../../series/dates.js';
import { type Stamp, isCalendarDay } from './stamp.js';

/** How to read a date like 01/02/03. */
export type DateOrder = 'day-first' | 'month-first' | 'year-first';

export const DATE_ORDERS: readonly DateOrder[] = ['day-first', 'month-first', 'year-first'];

export interface DateSettings {
  readonly dateOrder?: DateOrder;
  readonly latestYear?: number;
  readonly timeZone?: string;
}

export interface ResolvedDates {
  /** One for each stamp; `undefined` for half-years, which no series holds. */
  readonly periods: (Period | undefined)[];
  readonly dateOrder: DateOrder | undefined;
  readonly warnings: Warning[];
}

/** Throws about the stamp at a position. The message goes on from "'text' in row 3, column 1". */
export type Refuse = (position: number, code: ErrorCode, message: string) => never;

type Of<Form extends Stamp['form']> = Stamp & { readonly form: Form };
const only = <Form extends Stamp['form']>(stamps: readonly Stamp[], form: Form): Of<Form>[] =>
  stamps.filter((stamp): stamp is Of<Form> => stamp.form === form);
const steps = (values: readonly number[]): number[] => values.slice(1).map((value, i) => value - values[i]);
const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

const DEFAULT_LATEST_YEAR = 2049;
/** Spreadsheets count days from 1899-12-30. */
const SERIAL_OF_1970 = 25_569;

function fromSerial(days: number): Stamp {
  const { year, month, day } = calendarDate(days - SERIAL_OF_1970);
  return { form: 'daily', year, part: month, day };
}

function settleSerials(stamps: readonly Stamp[], refuse: Refuse): readonly Stamp[] {
  const serials = only(stamps, 'serial').map(({ days }) => days);
  if (serials.length === 0) return stamps;
  // 19904 followed by 19911 is a year and a quarter, since days or weeks would not always end in 1 to 4.
  if (serials.length > 4 && serials.every((days) => days % 10 >= 1 && days % 10 <= 4 && days > 15_000 && days < 22_000))
    return stamps.map((s) =>
      s.form === 'serial' ? { form: 'quarterly', year: Math.floor(s.days / 10), part: s.days % 10 } : s,
    );
  if (2 * serials.length > stamps.length) {
    // The serials of 1902 to 1908 look like years.
    const reachesThem = serials.some((days) => days < 3400);
    return stamps.map((s) =>
      s.form === 'serial' ? fromSerial(s.days) : s.form === 'annual' && reachesThem ? fromSerial(s.year) : s,
    );
  }
  const years = new Set(only(stamps, 'daily').map(({ year }) => year));
  return stamps.map((stamp, i) => {
    if (stamp.form !== 'serial') return stamp;
    const date = fromSerial(stamp.days) as Of<'daily'>;
    return [-1, 0, 1].some((shift) => years.has(date.year + shift))
      ? date
      : refuse(i, 'invalid-date', 'is not a date like the others in its column.');
  });
}

/** True if the parts run 1 to 4 and start again in the next year, as months would not. */
function areQuarters(dates: readonly { year: number; part: number }[]): boolean {
  if (dates.some(({ part }) => part > 4)) return false;
  const ends = new Set(dates.filter(({ part }) => part === 4).map(({ year }) => year));
  return dates.some(({ year, part }) => part === 1 && ends.has(year - 1));
}

function settleDecimals(stamps: readonly Stamp[], refuse: Refuse): readonly Stamp[] {
  const decimals = only(stamps, 'decimal');
  if (decimals.length === 0) return stamps;
  const fractionOf = (stamp: Stamp): number => (stamp.form === 'decimal' ? Number(`0.${stamp.digits}`) : 0);
  const fractions = decimals.map(fractionOf);
  const convert = (read: (stamp: Of<'decimal'>) => Stamp): Stamp[] =>
    stamps.map((s) => (s.form === 'decimal' ? read(s) : s));
  const hasWholeYears = stamps.some(({ form }) => form === 'annual');
  if (!hasWholeYears && fractions.every((f) => f === 0.5)) return convert(({ year }) => ({ form: 'annual', year }));

  // Hundredths come first: a spreadsheet drops the last zero of 1871.10, so beside 1871.09 it is still October.
  const isMonth = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6 && value > 0.5 && value < 12.5;
  const pair = (year: number, part: number): Stamp => ({
    form: 'pair',
    year,
    part: Math.round(part),
    spelling: 'other',
  });
  if (fractions.every((f) => isMonth(100 * f))) return convert((s) => pair(s.year, 100 * fractionOf(s)));
  if (decimals.every(({ digits }) => /^(?:[1-9]|1[0-2])$/.test(digits)) && new Set(fractions).size > 1)
    return convert(({ year, digits }) => pair(year, Number(digits)));
  if (fractions.every((f) => [0.1, 0.2, 0.3, 0.4].includes(f))) return convert((s) => pair(s.year, 10 * fractionOf(s)));

  // A true fraction marks the start or the middle of a quarter or month, to two decimals at worst.
  for (const [form, perYear] of [
    ['quarterly', 4],
    ['monthly', 12],
  ] as const) {
    for (const shift of [0, 0.5]) {
      const position = (fraction: number): number => fraction * perYear - shift;
      if (
        fractions.some(
          (f) => Math.abs(position(f) - Math.round(position(f))) > 0.0075 * perYear || position(f) > perYear - 0.5,
        )
      )
        continue;
      return stamps.map((s) =>
        s.form === 'decimal' || (s.form === 'annual' && shift === 0)
          ? { form, year: s.year, part: Math.round(position(fractionOf(s))) + 1 }
          : s,
      );
    }
  }
  const odd = decimals.find((stamp) => !isMonth(100 * fractionOf(stamp))) ?? decimals[0];
  return refuse(
    stamps.indexOf(odd),
    'invalid-date',
    'is neither a year and month like 1871.10 nor the fraction of a year at a month or quarter.',
  );
}

function settlePairs(stamps: readonly Stamp[], refuse: Refuse, warnings: Warning[]): readonly Stamp[] {
  const pairs = only(stamps, 'pair');
  const areSplitYears =
    pairs.every(({ year, part }) => part === (year + 1) % 100) &&
    (pairs.length > 1 || pairs[0]?.part > 12) &&
    !stamps.some(({ form }) => form === 'monthly');
  const isQuarterly =
    pairs.every(({ spelling, part }) => spelling === 'roman' && part <= 4) ||
    (pairs.every(({ spelling }) => spelling !== 'iso') && areQuarters(pairs));
  if (areSplitYears || stamps.some(({ form }) => form === 'split-year'))
    warnings.push({ code: 'split-years', message: 'Years like 1990/91 are dated by the first of their two years.' });
  return stamps.map((stamp, i) => {
    if (stamp.form !== 'pair') return stamp;
    const { year, part } = stamp;
    if (areSplitYears) return { form: 'annual', year };
    if (part < 1 || part > 12) refuse(i, 'invalid-date', `is not a date: there is no month ${part}.`);
    return { form: isQuarterly ? 'quarterly' : 'monthly', year, part };
  });
}

function inOrder({ numbers: [a, b, c] }: Of<'triple'>, order: DateOrder): Of<'daily'> {
  const [year, part, day] = order === 'day-first' ? [c, b, a] : order === 'month-first' ? [c, a, b] : [a, b, c];
  return { form: 'daily', year, part, day };
}

function chooseOrder(
  stamps: readonly Stamp[],
  given: DateOrder | undefined,
  refuse: Refuse,
  warnings: Warning[],
): DateOrder | undefined {
  const triples = only(stamps, 'triple');
  if (triples.length === 0) return undefined;
  const read = (order: DateOrder): Of<'daily'>[] => triples.map((triple) => inOrder(triple, order));
  const misfits = (order: DateOrder): Stamp[] =>
    triples.filter((triple) => {
      const { year, part, day } = inOrder(triple, order);
      return !isCalendarDay(year, part, day);
    });
  const orders = given ? [given] : DATE_ORDERS;
  let possible = orders.filter((order) => misfits(order).length === 0);
  if (possible.length === 0) {
    const nearest = orders.reduce((a, b) => (misfits(b).length < misfits(a).length ? b : a));
    refuse(
      stamps.indexOf(misfits(nearest)[0]),
      'invalid-date',
      `is not a ${nearest} date, as ${given ? 'dateOrder says' : 'others in its column are'}.`,
    );
  }

  // Nearly every 15/03/21 could be year-first. That stays in question only if it brings the dates closer together.
  if (possible.length > 1 && possible.includes('year-first')) {
    const distance = (order: DateOrder): number =>
      steps(read(order).map(({ year, part, day }) => dayNumber(year < 50 ? year + 100 : year, part, day))).reduce(
        (sum, step) => sum + Math.abs(step),
        0,
      );
    const keepsEdgeOfMonth = read(possible[0]).every(({ day }) => day === 1 || day >= 30);
    if (keepsEdgeOfMonth || distance('year-first') >= distance(possible[0])) possible = possible.slice(0, -1);
  }
  if (possible.length === 1) return possible[0];

  const [first, second] = possible.map(read);
  const differing = first.findIndex((date, i) => date.part !== second[i].part || date.year !== second[i].year);
  if (differing < 0 && possible.length === 2) return possible[0];
  // 01/11, 01/12, 01/01 of the next year: one order gives every month or quarter, the other a few days of each January.
  const even = possible.filter((order) => {
    const dates = read(order);
    const gaps = steps(dates.map(({ year, part }) => (year % 100) * 12 + part)).map((gap) => (gap + 1200) % 1200);
    const crossesYears = new Set(dates.map(({ year }) => year)).size > 1;
    const isEven = [1, 3, 1199, 1197].some((step) => gaps.filter((gap) => gap === step).length >= 0.9 * gaps.length);
    return dates.length > 4 && crossesYears && isEven && dates.every(({ day }) => day === dates[0].day);
  });
  if (even.length === 1) return even[0];
  if (triples.every(({ isDotted }) => isDotted) && !possible.includes('year-first')) {
    warnings.push({
      code: 'day-first',
      message: 'Dates like 01.02.2024 are read day first, as dotted dates are written. dateOrder changes that.',
    });
    return 'day-first';
  }
  const remedy = possible.map((order) => `dateOrder: '${order}'`).join(' or ');
  return refuse(
    stamps.indexOf(triples[Math.max(0, differing)]),
    'ambiguous',
    `can be ${possible.join(' or ')}, and no other date settles it. Pass ${remedy}.`,
  );
}

type Settled = Of<'annual' | 'split-year' | 'half' | 'quarterly' | 'monthly' | 'daily'>;

/** Gives two-digit years their centuries. A column in order may span more than one: 98, 99, 00, 01. */
function addCenturies(
  stamps: readonly Settled[],
  latestYear: number | undefined,
  refuse: Refuse,
  warnings: Warning[],
): readonly Settled[] {
  const short = stamps.filter(({ year }) => year < 100);
  if (short.length === 0) return stamps;
  const moves = steps(short.map(({ year }) => year)).map((step) => ((step + 150) % 100) - 50);
  const months = short.map((stamp) => (stamp.form === 'monthly' ? stamp.part : NaN));
  const withinMonth = steps(months).filter((step, i) => step === 0 && Math.abs(moves[i]) <= 4).length;
  if (withinMonth > moves.length / 2 && new Set(months).size > 1 && short.every(({ year }) => year >= 1 && year <= 31))
    refuse(
      stamps.indexOf(short[0]),
      'invalid-date',
      'seems to be a day and a month without a year. Save the dates with their years.',
    );

  const full = stamps.filter(({ year }) => year >= 100).map(({ year }) => year);
  const latest = latestYear ?? DEFAULT_LATEST_YEAR;
  const windowed = (year: number): number => latest - ((((latest - year) % 100) + 100) % 100);
  let years = short.map(({ year }) => windowed(year));
  if (full.length === 0 && [1, -1].some((sign) => moves.every((move) => sign * move >= 0 && sign * move <= 10))) {
    let running = short[0].year;
    years = [running, ...moves.map((move) => (running += move))];
    const shift = windowed(largest(years)) - largest(years);
    years = years.map((year) => year + shift);
  }
  if (latestYear === undefined) {
    const span = `${-largest(years.map((year) => -year))} to ${largest(years)}`;
    warnings.push({
      code: 'two-digit-years',
      message: `Two-digit years are read as ${span}. latestYear moves them to another century.`,
    });
  }
  let next = 0;
  return stamps.map((stamp) => (stamp.year < 100 ? { ...stamp, year: years[next++] } : stamp));
}

function toPeriod(stamp: Settled): Period | undefined {
  if (stamp.form === 'half') return undefined;
  if (stamp.form === 'daily') return { frequency: 'daily', period: dayNumber(stamp.year, stamp.part, stamp.day) };
  if (stamp.form !== 'monthly' && stamp.form !== 'quarterly') return { frequency: 'annual', period: stamp.year };
  return { frequency: stamp.form, period: stamp.year * (stamp.form === 'monthly' ? 12 : 4) + stamp.part - 1 };
}

/** The periods of a column's different dates, given in the order in which they first appear. */
export function resolveDates(stamps: readonly Stamp[], settings: DateSettings, refuse: Refuse): ResolvedDates {
  const warnings: Warning[] = [];
  const numbered = settlePairs(settleDecimals(settleSerials(stamps, refuse), refuse), refuse, warnings);
  const dateOrder = chooseOrder(numbered, settings.dateOrder, refuse, warnings);
  const ordered = numbered.map((stamp) => (stamp.form === 'triple' && dateOrder ? inOrder(stamp, dateOrder) : stamp));
  return {
    periods: addCenturies(ordered as Settled[], settings.latestYear, refuse, warnings).map(toPeriod),
    dateOrder,
    warnings,
  };
}
