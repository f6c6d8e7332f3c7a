import { textTable } from '../../core/text-table.js';
import type { YieldCurve } from '../../curves/yield-curve.js';
import { type CurveShape, bracketOf, curveShapes, spotBetween, spotOf } from './curve-shape.js';
import { curveThrough } from './curves.js';
import { horizonOf, longRunInflation } from './drivers.js';
import type { EconomyParameters } from './parameters.js';
import { mergeMaturities } from './views.js';

/** Where an economy settles, in decimals a year. */
export interface EconomyLongRun {
  /** The log change in prices. */
  readonly inflation: number;
  /** The median nominal curve. */
  readonly nominal: YieldCurve;
  /** That less the median implied inflation, if there is a real curve. */
  readonly real?: YieldCurve;
  /** The mean log return of equities over cash, if there are any. */
  readonly equityPremium?: number;
  /** The log change in wages over prices. */
  readonly realWageGrowth: number;
  /** Those of these that the user stated. The rest are the sample's. */
  readonly views: readonly string[];
}

const AT_REST = [[0], [0], [0]];
const restingRate = (shape: CurveShape, maturity: number): number =>
  spotOf(shape, bracketOf(shape.maturities, maturity), AT_REST, 0, 0);

/** The long-run levels that the parameters give. */
export function longRunOf(parameters: EconomyParameters): EconomyLongRun {
  const { equity, longRun } = parameters;
  const { nominal, inflation } = curveShapes(parameters);
  return {
    inflation: longRunInflation(parameters),
    nominal: curveThrough(nominal.maturities, (maturity) => restingRate(nominal, maturity)),
    ...(inflation && {
      real: curveThrough(
        mergeMaturities(nominal.maturities, inflation.maturities),
        (maturity) => restingRate(nominal, maturity) - restingRate(inflation, maturity),
      ),
    }),
    ...(equity && { equityPremium: longRun.equityPremium ?? equity.premium }),
    realWageGrowth: longRun.realWageGrowth ?? 0,
    views: Object.keys(longRun).filter((key) => key !== 'horizon'),
  };
}

/** The start beside the long run, with where each long-run level comes from. */
export function describeLongRun(parameters: EconomyParameters): string {
  const { start, floor, nominal: curve, impliedInflation: implied, longRun: views } = parameters;
  const { inflation, nominal, real, equityPremium, realWageGrowth } = longRunOf(parameters);
  const percent = (rate: number): string => `${(Math.round(1e4 * rate) / 100).toFixed(2)}%`;
  const source = (view: unknown, otherwise = 'the sample'): string => (view === undefined ? otherwise : 'a view');
  const ofRates = source(
    views.nominal,
    views.inflation === undefined ? undefined : 'the sample and the inflation view',
  );
  const startingRate = (own: typeof curve, maturity: number): number =>
    spotBetween(own.maturities, own.start, maturity);
  const rows = [
    [
      'inflation',
      percent(start.pastYear.reduce((sum, change) => sum + change)),
      percent(inflation),
      source(views.inflation),
    ],
    ...[1, 10].map((years) => [
      `${years}-year rate`,
      percent(startingRate(curve, years)),
      percent(nominal.spot(years)),
      ofRates,
    ]),
  ];
  if (real)
    rows.push([
      '10-year real rate',
      percent(startingRate(curve, 10) - startingRate(implied!, 10)),
      percent(real.spot(10)),
      ofRates,
    ]);
  if (equityPremium !== undefined)
    rows.push(['equity premium', '', percent(equityPremium), source(views.equityPremium)]);
  rows.push(['real wage growth', '', percent(realWageGrowth), source(views.realWageGrowth, 'the default')]);
  const horizon = horizonOf(parameters);
  const reached = horizon === undefined ? '' : ` The medians reach the long run after ${horizon} years.`;
  return `${textTable(['Continuous, a year', start.date, 'long run', 'from'], rows)}\nNominal rates stay above ${percent(floor)}.${reached}`;
}
