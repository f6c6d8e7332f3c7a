import { checkNumber, checkOptions, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type CurveQuotes, RATE_BOUNDS, checkQuotes } from '../../curves/quotes.js';
import { YieldCurve } from '../../curves/yield-curve.js';

/** What the user believes of the long run, in decimals a year. What is left out keeps the sample's level. */
export interface EconomyViews {
  /** The log change in prices. Without `nominal`, rates rise or fall with it. */
  readonly inflation?: number;
  /** The median nominal curve, or some of its continuous spot rates. */
  readonly nominal?: YieldCurve | CurveQuotes;
  /** The mean log return of equities over cash. */
  readonly equityPremium?: number;
  /** The log change in wages over prices. No wages are fitted, so the default is 0. */
  readonly realWageGrowth?: number;
  /** With a view on inflation or the curve, the years after which the medians are at their long-run levels. Default 20. */
  readonly horizon?: number;
}

/** Views as plain data. */
export interface StoredViews extends EconomyViews {
  readonly nominal?: { readonly maturities: readonly number[]; readonly rates: readonly number[] };
}

/** Years. They weigh the short and the long end of a curve alike, however densely it is quoted. */
export const KEY_MATURITIES: readonly number[] = [0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 40, 50];

/** Both lists' maturities, shortest first. */
export function mergeMaturities(a: readonly number[], b: readonly number[]): number[] {
  return [...new Set([...a, ...b])].sort((x, y) => x - y);
}

/** A view of the nominal curve as rates. A whole curve is read at the model's maturities and the key ones. */
export function viewRates(where: string, view: unknown, own: readonly number[]): NonNullable<StoredViews['nominal']> {
  if (view instanceof YieldCurve) {
    const maturities = mergeMaturities(own, KEY_MATURITIES);
    return { maturities, rates: maturities.map((maturity) => view.spot(maturity)) };
  }
  if (!isRecord(view)) {
    const wanted = 'a YieldCurve, or { maturities: [1, 10], rates: [0.03, 0.04] }';
    fail('invalid-argument', where, `longRun.nominal must be ${wanted}; got ${show(view)}.`);
  }
  const { maturities, rates } = checkQuotes(where, view as unknown as CurveQuotes);
  return { maturities, rates };
}

/** A checked copy of the views. `maturities` are those of the model's nominal curve. */
export function checkViews(
  where: string,
  given: EconomyViews = {},
  maturities: readonly number[],
  hasEquity: boolean,
): StoredViews {
  const rates = ['inflation', 'equityPremium', 'realWageGrowth'] as const;
  const { nominal, horizon } = checkOptions(where, given, [...rates, 'nominal', 'horizon'], 'longRun');
  if (given.equityPremium !== undefined && !hasEquity)
    fail(
      'invalid-argument',
      where,
      'longRun.equityPremium is given, but there are no equities. Fit an equityIndex too.',
    );
  if (horizon !== undefined && nominal === undefined && given.inflation === undefined)
    fail(
      'invalid-argument',
      where,
      'longRun.horizon needs a view to reach. Give longRun.inflation or longRun.nominal.',
    );
  // A view of half a percent, written in percent, must not pass for 50%.
  const bounds = { ...RATE_BOUNDS, above: -0.25, below: 0.25 };
  const stated = rates.filter((key) => given[key] !== undefined);
  return {
    ...Object.fromEntries(stated.map((key) => [key, checkNumber(where, `longRun.${key}`, given[key], bounds)])),
    ...(nominal !== undefined && { nominal: viewRates(where, nominal, maturities) }),
    ...(horizon !== undefined && { horizon: checkNumber(where, 'longRun.horizon', horizon, { min: 1, max: 1000 }) }),
  };
}
