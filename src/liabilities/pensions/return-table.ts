import { checkBoolean, checkChoice, checkInteger, checkNumbers, checkOptions, isRecord } from '../../core/check.js';
import { type Warning, fail, formatWarning, show } from '../../core/error.js';
import { INSPECT } from '../../core/inspect.js';
import { deepFreeze } from '../../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { textTable } from '../../core/text-table.js';
import { PAR_CURVE_OPTIONS, type ParCurveOptions } from '../../scenario-curves/discount-reader.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import { allocateColumns } from '../../scenarios/storage.js';
import { type RollingFund, checkFund } from './bond-strategy.js';
import { type PathMoments, pathCorrelation, pathMoments, withoutOmitted } from './outcome-statistics.js';
import { type Caveats, type YearlyReader, YearlyScenarios, yearsCovered } from './yearly-scenarios.js';

export interface ReturnTableOptions extends ProgressOptions, ParCurveOptions {
  /** Whole years from the start. Default: 1, 5, 10, …, 35, 50 and 100 as far as the scenarios go, and their end. */
  readonly terms?: readonly number[];
  /** The variables to tabulate, beside `priceIndex`. Default: without `funds`, all whose names end in 'Index'. */
  readonly indices?: readonly string[];
  /** Rolling zero-coupon funds by name, as in `{ long: 25, cash: 1 }`. A number is the maturity. */
  readonly funds?: Readonly<Record<string, number | RollingFund>>;
  /** Divide by `priceIndex` first. Its own row stays the rate of inflation. Default false. */
  readonly real?: boolean;
  /** 'annual' (the default) is growth^(1/term) − 1; 'continuous' is ln(growth)/term. */
  readonly compounding?: 'annual' | 'continuous';
}

/** Each moment of one index's annualised return, with one value a term. */
export type ReturnMoments = { readonly [Moment in keyof PathMoments]: readonly number[] };

const WHERE = 'returnTable';
const USUAL_TERMS = [1, 5, 10, 15, 20, 25, 30, 35, 50, 100];
const MOMENTS = ['mean', 'standardError', 'standardDeviation', 'skewness', 'excessKurtosis'] as const;

/** One path in a hundred, with all the variance, gives about this excess kurtosis. */
const MOST_KURTOSIS = 100;

function unstableMoments(rows: Readonly<Record<string, ReturnMoments>>): Warning[] {
  const names = Object.keys(rows).filter((name) => rows[name].excessKurtosis.some((value) => value > MOST_KURTOSIS));
  const message = `A few extreme paths make the moments of ${names.join(', ')}, which can vary widely between seeds. Compare quantiles of returns(name, term).`;
  return names.length > 0 ? [{ code: 'unstable-moments', message }] : [];
}

/** Annualised returns by term, in decimals, across the paths of some scenarios. */
export class ReturnTable {
  /** @internal */
  static get name(): string {
    return 'ReturnTable';
  }

  /** Years. */
  readonly terms: readonly number[];
  readonly isReal: boolean;
  /** The moments of each index and fund, by name. */
  readonly rows: Readonly<Record<string, ReturnMoments>>;
  /** On how many paths a curve from two rates had its forward rates held down. They stay in the result. */
  readonly boundedPaths: number;
  /** How many paths have no result, at most one in a thousand. They hold `NaN`, and the statistics leave them out. */
  readonly omittedPaths: number;
  /** The scenarios' warnings, and then this result's own. */
  readonly warnings: readonly Warning[];
  readonly #returns: ReadonlyMap<string, readonly Float64Array[]>;

  constructor(
    terms: readonly number[],
    isReal: boolean,
    returns: ReadonlyMap<string, readonly Float64Array[]>,
    caveats: Caveats,
  ) {
    this.boundedPaths = caveats.boundedPaths;
    this.omittedPaths = caveats.omittedPaths;
    this.terms = Object.freeze(terms);
    this.isReal = isReal;
    this.#returns = returns;
    const rows = [...returns].map(([name, byTerm]) => {
      const moments = byTerm.map((values) => pathMoments(withoutOmitted(values)));
      return [name, Object.fromEntries(MOMENTS.map((moment) => [moment, moments.map((all) => all[moment])]))];
    });
    this.rows = deepFreeze(Object.fromEntries(rows));
    this.warnings = deepFreeze([...caveats.warnings, ...unstableMoments(this.rows)]);
    Object.freeze(this);
  }

  #row(method: string, name: string): readonly Float64Array[] {
    return this.#returns.get(checkChoice(`ReturnTable.${method}`, 'the name', name, [...this.#returns.keys()])) ?? [];
  }

  /** A copy of every path's annualised return over one of the terms. */
  returns(name: string, term: number): Float64Array {
    const values = this.#row('returns', name)[this.terms.indexOf(term)];
    if (!values)
      fail(
        'invalid-argument',
        'ReturnTable.returns',
        `term must be one of ${this.terms.join(', ')}; got ${show(term)}.`,
      );
    return values.slice();
  }

  /** The correlation of two rows across paths, for each term. It is 0 where either is certain. */
  correlation(a: string, b: string): number[] {
    const other = this.#row('correlation', b);
    return this.#row('correlation', a).map((values, k) =>
      pathCorrelation(withoutOmitted(values), withoutOmitted(other[k])),
    );
  }

  /** The table as text, with means and deviations in percent, and each row's correlations with those above it. */
  summary(): string {
    const line = (label: string, values: readonly number[], scale = 1): string[] => [
      `  ${label}`,
      ...values.map((value) => (scale * value).toFixed(3)),
    ];
    const lines = [...this.#returns.keys()].flatMap((name, k, names) => [
      [name === 'priceIndex' ? 'priceIndex (inflation)' : name],
      line('mean, %', this.rows[name].mean, 100),
      line('deviation, %', this.rows[name].standardDeviation, 100),
      line('skewness', this.rows[name].skewness),
      line('excess kurtosis', this.rows[name].excessKurtosis),
      ...names.slice(0, k).map((other) => line(`correlation with ${other}`, this.correlation(name, other))),
    ]);
    const header = [`${this.isReal ? 'Real' : 'Nominal'} returns a year, by term`, ...this.terms.map(String)];
    return [textTable(header, lines), ...this.warnings.map(formatWarning)].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}

function checkTerms(scenarios: ScenarioSet, terms: unknown): number[] {
  const years = Math.max(1, yearsCovered(scenarios));
  if (terms === undefined) return [...USUAL_TERMS.filter((term) => term < years), years];
  const given = checkNumbers(WHERE, 'terms', terms);
  if (given.length === 0 || given.length > 1000) fail('invalid-argument', WHERE, 'give from 1 to 1,000 terms.');
  return given.map((term, k) => checkInteger(WHERE, `terms[${k}]`, term, { min: 1, hint: 'Terms are whole years.' }));
}

/** The indices and funds of the table, in its order: `priceIndex` first, if there is one. */
function readersOf(
  { variables }: ScenarioSet,
  yearly: YearlyScenarios,
  { indices, funds }: ReturnTableOptions,
  isReal: boolean,
): Map<string, YearlyReader> {
  if (indices !== undefined && !Array.isArray(indices))
    fail('invalid-argument', WHERE, `indices must be an array of variables; got ${show(indices)}.`);
  if (funds !== undefined && !isRecord(funds))
    fail('invalid-argument', WHERE, `funds must be an object such as { long: 25, cash: 1 }; got ${show(funds)}.`);
  const listed: readonly string[] = indices ?? (funds ? [] : variables.filter((name) => name.endsWith('Index')));
  const hasPrices = isReal || variables.includes('priceIndex') || listed.length + Object.keys(funds ?? {}).length === 0;
  const names = [...(hasPrices ? ['priceIndex'] : []), ...listed];
  const readers = new Map(names.map((name) => [name, yearly.index(name)]));
  for (const [name, given] of Object.entries(funds ?? {})) {
    if (readers.has(name) || name === 'priceIndex')
      fail('invalid-argument', WHERE, `the fund ${show(name)} has the name of an index. Give it another.`);
    const { maturity, curve } = checkFund(
      WHERE,
      `funds.${name}`,
      typeof given === 'number' ? { maturity: given } : given,
    );
    readers.set(
      name,
      yearly.bondFund(curve, () => maturity),
    );
  }
  return readers;
}

/** The distribution of annualised returns, term by term, on indices and on rolling zero-coupon funds. */
export function returnTable(scenarios: ScenarioSet, options: ReturnTableOptions = {}): ReturnTable {
  const known = ['terms', 'indices', 'funds', 'real', 'compounding', ...PAR_CURVE_OPTIONS, ...PROGRESS_OPTIONS];
  const { real = false, compounding = 'annual' } = checkOptions(WHERE, options, known);
  const isAnnual = checkChoice(WHERE, 'compounding', compounding, ['annual', 'continuous']) === 'annual';
  const terms = checkTerms(checkScenarios(WHERE, scenarios), options.terms);
  const yearly = new YearlyScenarios(WHERE, scenarios, Math.max(...terms), options);
  const readers = readersOf(scenarios, yearly, options, checkBoolean(WHERE, 'real', real));
  const readPrices = real ? yearly.index('priceIndex') : undefined;
  const report = trackProgress(WHERE, options, readers.size);

  const returns = new Map<string, Float64Array[]>();
  for (const [name, read] of readers) {
    const byTerm = allocateColumns(WHERE, yearly.paths, 0, terms.length);
    const annualise = (path: number): void => {
      const values = read(path);
      const prices = name === 'priceIndex' ? undefined : readPrices?.(path);
      for (let k = 0; k < terms.length; k++) {
        const growth = (values[terms[k]] / values[0]) * (prices ? prices[0] / prices[terms[k]] : 1);
        const force = yearly.checkFinite(name, path, Math.log(growth) / terms[k]);
        byTerm[k][path] = isAnnual ? Math.expm1(force) : force;
      }
    };
    for (let path = 0; path < yearly.paths; path++) yearly.attempt(path, annualise);
    report(returns.set(name, byTerm).size);
  }
  yearly.blankOmitted([...returns.values()].flat());
  return new ReturnTable(terms, real, returns, yearly.caveats);
}
