import { checkChoice, checkInteger, checkNumber, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { MOST_STEPS } from '../scenarios/run.js';
import { ScenarioSet, columnOf } from '../scenarios/scenario-set.js';
import { overlaps } from '../series/dates.js';
import type { Measure } from '../series/inflation-options.js';
import { describeMeasure, essentialMeasure } from '../series/measure.js';
import { refuseRate } from '../series/refuse-rate.js';
import { toSeries } from '../series/sample.js';
import type { SeriesLike } from '../series/time-series.js';
import type { HouseholdParameters } from './parameters.js';

/** One course of the economy, month by month; position 0 is now. What is left out stays flat. */
export interface EconomyPath {
  /** The market rate, a decimal a year. Only its change from now matters. */
  readonly shortRate?: SeriesLike;
  /** Income per head, on any base. */
  readonly wageIndex?: SeriesLike;
  /** Prices, on any base. */
  readonly priceIndex?: SeriesLike;
}

/** A ready-made course: see {@link stressEconomy}. */
export type Stress = 'flat' | 'recession' | 'rate-rise';
type EconomyVariable = keyof EconomyPath;

/** The economy that clients live in. */
export interface EconomyOptions {
  /** A stress, a path, or scenarios with the variables of a path, in steps of any length. Default 'flat'. */
  readonly economy?: Stress | EconomyPath | ScenarioSet;
  /** Variables to keep flat. Scenarios must have all the others that a client needs. */
  readonly holdFlat?: readonly EconomyVariable[];
}

/** One economy with a value for every month from 0 to the horizon. */
export type MonthlyEconomy = Partial<Record<EconomyVariable, Float64Array>>;

const VARIABLES: readonly EconomyVariable[] = ['shortRate', 'wageIndex', 'priceIndex'];

/**
 * A ready-made stress over `months`. In 'recession' income falls by `size` (default 0.05) over a year, stays down
 * for a year and recovers over two. In 'rate-rise' the rate climbs by `size` (default 0.03) over two years, and stays.
 */
export function stressEconomy(
  stress: Stress,
  options: { readonly months: number; readonly size?: number },
): Record<EconomyVariable, Float64Array> {
  const where = 'stressEconomy';
  checkChoice(where, 'the stress', stress, ['flat', 'recession', 'rate-rise']);
  const { months, size = stress === 'recession' ? 0.05 : 0.03 } = checkOptions(where, options, ['months', 'size']);
  checkNumber(where, 'size', size, { min: 0, below: 1, hint: 'For 5% give 0.05.' });
  const zeros = new Float64Array(checkInteger(where, 'months', months, { min: 1, max: MOST_STEPS }) + 1);
  return {
    shortRate: zeros.map((_, month) => (stress === 'rate-rise' ? size * Math.min(month / 24, 1) : 0)),
    wageIndex: zeros.map((_, month) =>
      stress === 'recession' ? 1 - size * Math.max(0, Math.min(month / 12, 1, (48 - month) / 24)) : 1,
    ),
    priceIndex: zeros.map(() => 1),
  };
}

function checkValues(where: string, name: EconomyVariable, values: Float64Array, place: string): Float64Array {
  const month = values.findIndex(
    (value) => !(name === 'shortRate' ? Math.abs(value) < 1 || (place !== '' && value > 0) : value > 0),
  );
  if (month < 0) return values;
  const wanted = name === 'shortRate' ? 'a decimal: 0.03, not 3' : 'a positive index';
  return fail(
    Number.isNaN(values[month]) ? 'missing-value' : 'invalid-data',
    where,
    `the economy's ${name} is ${values[month]} in month ${month}${place}. It must be ${wanted}.`,
  );
}

/** Refuses a variable that is known to be in other units than a client's budget reads. */
function checkUnits(
  where: string,
  name: EconomyVariable,
  measure: Measure | undefined,
  dt: number,
  remedy?: string,
): void {
  if (name !== 'shortRate') return refuseRate(where, `the economy's ${name}`, measure, remedy);
  if (measure && essentialMeasure(measure, dt).over === 'period' && !measure.annualise) {
    const message = `the economy's shortRate is ${describeMeasure(measure)}, but a rate a year is needed. Multiply it by ${Math.round(1 / dt)}.`;
    fail('incompatible', where, message);
  }
}

function readPath(
  where: string,
  path: EconomyPath,
  names: readonly EconomyVariable[],
  months: number,
): { path: MonthlyEconomy; start: string | undefined } {
  checkOptions(where, path, VARIABLES, 'economy');
  const given = names
    .filter((name) => path[name] !== undefined)
    .map((name) => ({ name, series: toSeries(where, path[name] as SeriesLike, `economy.${name}`) }));
  const dated = given.find(({ series }) => series.isDated);
  const entries = given.map(({ name, series }) => {
    if (series.isDated && (series.frequency !== 'monthly' || series.start !== dated?.series.start)) {
      fail(
        'incompatible',
        where,
        `economy.${name} is ${series.frequency} from ${series.start}. Give monthly series that all start now.`,
      );
    }
    checkUnits(where, name, series.measure, 1 / 12);
    if (series.length <= months) {
      fail(
        'incompatible',
        where,
        `the economy is shorter than the horizon: ${name} has ${series.length} values, and ${months} months need ${months + 1}, the first being now.`,
      );
    }
    return [name, checkValues(where, name, series.values.subarray(0, months + 1), '')];
  });
  return { path: Object.fromEntries(entries), start: dated?.series.start };
}

/** Scenarios between their steps: a rate moves along a straight line, and an index at a steady rate of growth. */
function monthlyReader(
  where: string,
  scenarios: ScenarioSet,
  name: EconomyVariable,
  months: number,
): (index: number) => Float64Array {
  if (!scenarios.variables.includes(name)) {
    fail(
      'missing-variable',
      where,
      `the economy has no variable '${name}'; it has ${scenarios.variables.join(', ')}. Supply it with rename(), derive() or toPriceIndex(), or pass holdFlat: ['${name}'].`,
    );
  }
  const column = columnOf(where, scenarios, name);
  const { steps, dt, firstPath } = scenarios;
  checkUnits(where, name, scenarios.measures[name], dt, 'Make one with toPriceIndex().');
  if (steps * dt * 12 < months - 1e-6) {
    fail(
      'incompatible',
      where,
      `the economy is shorter than the horizon: it covers ${Math.floor(steps * dt * 12 + 1e-6)} months of the ${months} needed.`,
    );
  }
  return (index) => {
    const values = new Float64Array(months + 1).map((_, month) => {
      const position = month / (12 * dt);
      const step = Math.min(Math.floor(position), steps - 1);
      const [before, after] = [column[index * (steps + 1) + step], column[index * (steps + 1) + step + 1]];
      if (name === 'shortRate') return before + (position - step) * (after - before);
      return before > 0 && after > 0 ? before * (after / before) ** (position - step) : Math.min(before, after);
    });
    return checkValues(where, name, values, ` of path ${firstPath + index}`);
  };
}

/** How many economies there are, and how to read each by its index, with just the variables that this client feels. */
export function readEconomies(
  where: string,
  client: HouseholdParameters,
  options: EconomyOptions & { readonly start?: string },
  months: number,
): { count: number; at(index: number): MonthlyEconomy } {
  const { economy = 'flat', holdFlat = [] } = options;
  if (!Array.isArray(holdFlat))
    fail('invalid-argument', where, `holdFlat must be an array of variables; got ${show(holdFlat)}.`);
  for (const name of holdFlat) checkChoice(where, 'holdFlat', name, VARIABLES);
  const moving = VARIABLES.filter((name) => !holdFlat.includes(name));
  if (!(economy instanceof ScenarioSet)) {
    const { path, start } = readPath(
      where,
      typeof economy === 'string' ? stressEconomy(economy, { months }) : economy,
      moving,
      months,
    );
    if (start !== undefined && options.start !== undefined && !overlaps(where, options.start, start)) {
      const remedy = `Cut its series with between('${options.start}'), or give start: '${start}'.`;
      fail('incompatible', where, `the economy starts at ${start}, but this run starts at ${options.start}. ${remedy}`);
    }
    return { count: 1, at: () => path };
  }
  const felt = moving.filter((name) =>
    name === 'shortRate' ? client.mortgage : !(name === 'priceIndex' && client.habit),
  );
  const readers = felt.map((name) => [name, monthlyReader(where, economy, name, months)] as const);
  return {
    count: economy.paths,
    at: (index) => Object.fromEntries(readers.map(([name, read]) => [name, read(index)])),
  };
}
