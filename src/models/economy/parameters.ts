import { checkNumber, checkNumbers, checkOptions, checkString } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { FACTOR_NAMES } from '../../curves/factor-curves.js';
import { RATE_BOUNDS, checkMaturities } from '../../curves/quotes.js';
import { type Rows, cholesky, covarianceFactor } from '../../numerics/matrix.js';
import { PERIODS_PER_YEAR, parseDate } from '../../series/dates.js';
import { type EconomyViews, type StoredViews, checkViews } from './views.js';

/** What an economy remembers at its start, beside its curves. Inflation is a seasonally adjusted log change a year. */
export interface EconomyState {
  /** Over the last step. */
  readonly lastInflation: number;
  /** Its moving average over half a year. */
  readonly recentInflation: number;
  /** Its moving average over three years. */
  readonly trendInflation: number;
  /** The log change in prices in each step of the last year, oldest first. Only year-on-year inflation reads it. */
  readonly pastYear: readonly number[];
  /** The volatility of equities in the first step, a year. */
  readonly equityVolatility?: number;
}

/** How inflation moves. */
export interface EconomyInflation {
  /** The sample's log change in prices a year. */
  readonly mean: number;
  /** Added to the long-run level. It is 0, but in a draw of the parameters. */
  readonly offset: number;
  /** How much of the last step's distance from the trend carries on. */
  readonly lastWeight: number;
  /** How much of the last half year's does. */
  readonly recentWeight: number;
  /** The years in which the trend goes about half way to the long-run level. */
  readonly halfLife: number;
  /** The standard deviation of a step's shock to the yearly rate. */
  readonly volatility: number;
  /** Added to the yearly rate in each month or quarter, from the first of the calendar year. */
  readonly seasonal: readonly number[];
}

/** How a curve moves. Rates are continuous spot rates, and each list of factors runs level, slope, curvature. */
export interface EconomyCurve {
  /** Years, shortest first. */
  readonly maturities: readonly number[];
  /** The observed curve at step 0. */
  readonly start: readonly number[];
  /** The sample's level, which is the long-run median unless a view changes it. */
  readonly centre: readonly number[];
  /** One row a factor: what a unit of it adds at each maturity. */
  readonly loadings: Rows;
  /** The share of a factor's distance from its target that is left after a step. */
  readonly persistence: readonly number[];
  /** The standard deviation of each factor's shock in a step. */
  readonly volatility: readonly number[];
  /** Added to each factor's target. They are 0, but in a draw of the parameters. */
  readonly offsets: readonly number[];
  /** How far the curve's target rises for each point of trend inflation. */
  readonly passThrough: number;
}

/** How equities move. */
export interface EconomyEquity {
  /** The sample's log return over cash, a year. */
  readonly premium: number;
  /** The long-run standard deviation of that return, a year. */
  readonly volatility: number;
  /** The weight of the last squared surprise in the next variance. */
  readonly alpha: number;
  /** The weight of the last variance. */
  readonly beta: number;
  /** Of the Student shocks. Fewer give fatter tails. */
  readonly degreesOfFreedom: number;
}

/** All that defines an economy, its starting point included. `Economy.fit` and `Economy.preset` fill it in. */
export interface EconomyParameters {
  /** Years a step: that of the frequency of `start.date`. */
  readonly dt: number;
  readonly start: EconomyState & { readonly date: string };
  readonly inflation: EconomyInflation;
  readonly nominal: EconomyCurve;
  /** No nominal rate reaches this. */
  readonly floor: number;
  /** Nominal less real rates, if there is a real curve. */
  readonly impliedInflation?: EconomyCurve;
  readonly equity?: EconomyEquity;
  /** Of the shocks, in the order of `model.shocks`. */
  readonly correlation: Rows;
  /** The user's views. What they leave out keeps the sample's level. */
  readonly longRun: StoredViews;
}

/** The parameters as a user may give them. */
export type GivenParameters = Omit<EconomyParameters, 'longRun'> & { readonly longRun?: EconomyViews };

type Parts = Pick<EconomyParameters, 'nominal' | 'impliedInflation' | 'equity'>;

export const STATE_KEYS = ['lastInflation', 'recentInflation', 'trendInflation', 'pastYear', 'equityVolatility'];

/** The variables that hold a curve's factors, such as 'nominalLevel'. */
export function factorNames(name: 'nominal' | 'inflation', curve?: Pick<EconomyCurve, 'loadings'>): string[] {
  return curve?.loadings.map((_, k) => name + FACTOR_NAMES[k]) ?? [];
}

/** The names of the shocks, in order. */
export function shockNamesOf({ nominal, impliedInflation, equity }: Parts): string[] {
  const factors = [...factorNames('nominal', nominal), ...factorNames('inflation', impliedInflation)];
  return ['inflation', ...factors, ...(equity ? ['equity'] : [])];
}

/** A checked copy of a state. `name` is what messages call it. */
export function checkState(
  where: string,
  name: string,
  state: EconomyState,
  dt: number,
  hasEquity: boolean,
): EconomyState {
  const rate = (key: keyof EconomyState, most: number): number =>
    checkNumber(where, `${name}.${key}`, state[key], { ...RATE_BOUNDS, above: -most, below: most });
  if (!hasEquity && state.equityVolatility !== undefined)
    fail('invalid-argument', where, `${name}.equityVolatility is given, but this economy has no equities.`);
  return {
    // One month's rise, taken as a yearly rate, can pass 100%.
    lastInflation: rate('lastInflation', 1 / dt),
    recentInflation: rate('recentInflation', 1),
    trendInflation: rate('trendInflation', 1),
    pastYear: checkNumbers(where, `${name}.pastYear`, state.pastYear, { ...RATE_BOUNDS, length: Math.round(1 / dt) }),
    ...(hasEquity && {
      equityVolatility: checkNumber(where, `${name}.equityVolatility`, state.equityVolatility, VOLATILITY_BOUNDS),
    }),
  };
}

const VOLATILITY_BOUNDS = { min: 0, below: 3, hint: 'Volatilities are decimals: 0.15, not 15.' };

function checkInflation(where: string, given: EconomyInflation, perYear: number): EconomyInflation {
  const keys = ['mean', 'offset', 'lastWeight', 'recentWeight', 'halfLife', 'volatility', 'seasonal'];
  checkOptions(where, given, keys, 'inflation');
  const lastWeight = checkNumber(where, 'inflation.lastWeight', given.lastWeight, { above: -1, below: 1 });
  return {
    mean: checkNumber(where, 'inflation.mean', given.mean, RATE_BOUNDS),
    offset: checkNumber(where, 'inflation.offset', given.offset, RATE_BOUNDS),
    lastWeight,
    recentWeight: checkNumber(where, 'inflation.recentWeight', given.recentWeight, { min: -1, below: 1 - lastWeight }),
    halfLife: checkNumber(where, 'inflation.halfLife', given.halfLife, { min: 2, max: 1000 }),
    volatility: checkNumber(where, 'inflation.volatility', given.volatility, VOLATILITY_BOUNDS),
    seasonal: checkNumbers(where, 'inflation.seasonal', given.seasonal, { ...RATE_BOUNDS, length: perYear }),
  };
}

function checkCurve(where: string, name: string, given: EconomyCurve): EconomyCurve {
  const keys = ['maturities', 'start', 'centre', 'loadings', 'persistence', 'volatility', 'offsets', 'passThrough'];
  const { loadings } = checkOptions(where, given, keys, name);
  const maturities = checkMaturities(where, given.maturities, `${name}.maturities`);
  if (maturities.some((maturity, j) => maturity <= (maturities[j - 1] ?? 0)))
    fail('invalid-argument', where, `${name}.maturities must be above 0, and run from the shortest to the longest.`);
  if (!Array.isArray(loadings) || loadings.length < 1 || loadings.length > FACTOR_NAMES.length)
    fail('invalid-argument', where, `${name}.loadings must hold one to three rows; got ${show(loadings)}.`);
  const [{ length }, count] = [maturities, loadings.length];
  return {
    maturities,
    start: checkNumbers(where, `${name}.start`, given.start, { ...RATE_BOUNDS, length }),
    centre: checkNumbers(where, `${name}.centre`, given.centre, { ...RATE_BOUNDS, length }),
    loadings: Array.from(loadings, (row, k) => checkNumbers(where, `${name}.loadings[${k}]`, row, { length })),
    persistence: checkNumbers(where, `${name}.persistence`, given.persistence, { above: -1, below: 1, length: count }),
    volatility: checkNumbers(where, `${name}.volatility`, given.volatility, { ...VOLATILITY_BOUNDS, length: count }),
    offsets: checkNumbers(where, `${name}.offsets`, given.offsets, { length: count }),
    passThrough: checkNumber(where, `${name}.passThrough`, given.passThrough, { min: 0, max: 2 }),
  };
}

function checkEquity(where: string, given: EconomyEquity): EconomyEquity {
  checkOptions(where, given, ['premium', 'volatility', 'alpha', 'beta', 'degreesOfFreedom'], 'equity');
  const alpha = checkNumber(where, 'equity.alpha', given.alpha, { min: 0, below: 1 });
  return {
    premium: checkNumber(where, 'equity.premium', given.premium, RATE_BOUNDS),
    volatility: checkNumber(where, 'equity.volatility', given.volatility, VOLATILITY_BOUNDS),
    alpha,
    beta: checkNumber(where, 'equity.beta', given.beta, { min: 0, below: 1 - alpha }),
    degreesOfFreedom: checkNumber(where, 'equity.degreesOfFreedom', given.degreesOfFreedom, { above: 2 }),
  };
}

function checkCorrelation(where: string, given: Rows, names: readonly string[]): Rows {
  const { length } = names;
  if (!Array.isArray(given) || given.length !== length)
    fail('invalid-argument', where, `correlation must have a row for each of ${names.join(', ')}; got ${show(given)}.`);
  const rows = Array.from(given, (row, i) =>
    checkNumbers(where, `correlation[${i}]`, row, { length, min: -1, max: 1 }),
  );
  const isSymmetric = rows.every((row, i) => row[i] === 1 && row.every((value, j) => value === rows[j][i]));
  if (!isSymmetric || !(cholesky(rows) ?? covarianceFactor(rows))) {
    const wanted = 'symmetric, with ones on its diagonal and no negative eigenvalue';
    fail('invalid-argument', where, `correlation must be ${wanted}.`);
  }
  return rows;
}

function checkFloor(where: string, given: number, nominal: EconomyCurve, views: StoredViews): number {
  const floor = checkNumber(where, 'floor', given, { ...RATE_BOUNDS, above: -0.5 });
  const curves = {
    'starting curve': nominal.start,
    [views.nominal ? 'curve of longRun.nominal' : "sample's long-run curve"]: views.nominal?.rates ?? nominal.centre,
  };
  const lowest = Math.min(...Object.values(curves).flat());
  if (lowest > floor) return floor;
  const [name] = Object.entries(curves).find(([, rates]) => rates.includes(lowest))!;
  const fault = `the floor of ${floor} is not under the ${name}, whose lowest rate is ${lowest.toPrecision(3)}`;
  return fail('invalid-argument', where, `${fault}. Give a floor such as ${(lowest - 0.01).toFixed(3)}.`);
}

/** A checked copy of the parameters. */
export function checkParameters(where: string, given: GivenParameters): EconomyParameters {
  const keys = ['dt', 'start', 'inflation', 'nominal', 'floor', 'impliedInflation', 'equity', 'correlation', 'longRun'];
  const { start, impliedInflation, equity } = checkOptions(where, given, keys, 'parameters');
  const date = checkString(where, 'start.date', checkOptions(where, start, ['date', ...STATE_KEYS], 'start').date);
  const { frequency } = parseDate(where, date);
  const dt = 1 / PERIODS_PER_YEAR[frequency];
  if (frequency === 'daily' || !(Math.abs(checkNumber(where, 'dt', given.dt) / dt - 1) < 1e-6))
    fail(
      'incompatible',
      where,
      `start.date must name a month, quarter or year, as dt does; got ${date} and ${given.dt}.`,
    );
  const parts = {
    nominal: checkCurve(where, 'nominal', given.nominal),
    ...(impliedInflation !== undefined && {
      impliedInflation: checkCurve(where, 'impliedInflation', impliedInflation),
    }),
    ...(equity !== undefined && { equity: checkEquity(where, equity) }),
  };
  const longRun = checkViews(where, given.longRun, parts.nominal.maturities, 'equity' in parts);
  return {
    dt,
    start: { date, ...checkState(where, 'start', start, dt, 'equity' in parts) },
    inflation: checkInflation(where, given.inflation, PERIODS_PER_YEAR[frequency]),
    ...parts,
    floor: checkFloor(where, given.floor, parts.nominal, longRun),
    correlation: checkCorrelation(where, given.correlation, shockNamesOf(parts)),
    longRun,
  };
}
