import { checkOptions, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { studentCdf } from '../../numerics/distributions.js';
import { dot } from '../../numerics/vector.js';
import { testResiduals } from '../../statistics/breusch-godfrey.js';
import { type PanelRegression, type PanelRegressionOptions, fixedEffects } from '../../statistics/panel-regression.js';
import type { LagTestResult } from '../../statistics/test-result.js';
import { type PreparedCountry, type PriceGapCountry, betweenPeriods, prepareCountry } from './country.js';
import { type PriceGapOptions, YEAR, checkLambda } from './gap.js';
import { EQUATIONS, type PriceGapVariable, byEquation } from './parameters.js';

/** Options of `PriceGapModel.fit`. */
export interface PriceGapFitOptions extends PriceGapOptions, Pick<PanelRegressionOptions, 'robust'> {
  /** Whose intercepts and last quarters the fit's `model`, `state`, `forecast` and `simulate` use. Default: the first. */
  readonly country?: string;
}

/** One-sided tests of the gap's coefficient. A small p-value is evidence that it has the expected sign. */
export interface SignTest {
  readonly expected: 'negative' | 'positive';
  readonly value: number;
  readonly statistic: number;
  readonly pValue: number;
  readonly robustStatistic: number;
  readonly robustPValue: number;
}

/** What the panel gives, whichever country is then looked at. */
export interface PanelEstimation {
  readonly countries: ReadonlyMap<string, PreparedCountry>;
  readonly regressions: Record<PriceGapVariable, PanelRegression>;
  readonly signTests: Record<PriceGapVariable, SignTest>;
  readonly serialCorrelation: Record<PriceGapVariable, LagTestResult | undefined>;
  readonly correlation: number[][];
  readonly lambda: number;
}

export const WHERE = 'PriceGapModel.fit';

/** A wide margin of consumer over producer prices slows the first, and raises the other three variables. */
function signTest(regression: PanelRegression, equation: PriceGapVariable): SignTest {
  const sign = equation === 'consumerInflation' ? -1 : 1;
  const { value, statistic } = regression.estimate('gap');
  const robustStatistic = regression.robustEstimate('gap').statistic;
  return {
    expected: sign < 0 ? 'negative' : 'positive',
    value,
    statistic,
    pValue: studentCdf(-sign * statistic, regression.degreesOfFreedom),
    robustStatistic,
    robustPValue: studentCdf(-sign * robustStatistic, regression.robustDegreesOfFreedom),
  };
}

/** The correlations of the residuals, on the rows that all four equations have. */
function shockCorrelation(
  countries: PanelEstimation['countries'],
  regressions: PanelEstimation['regressions'],
): number[][] {
  const shocks = EQUATIONS.map((equation) =>
    Float64Array.from(
      [...countries].flatMap(([name, { common }]) => [
        ...betweenPeriods(regressions[equation].residuals[name], ...common).values,
      ]),
    ),
  );
  return shocks.map((a) => shocks.map((b) => (a === b ? 1 : dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)) || 0)));
}

/** Runs the four regressions and their tests. */
export function estimatePanel(
  data: Readonly<Record<string, PriceGapCountry>>,
  options: PriceGapFitOptions,
): PanelEstimation {
  const lambda = checkLambda(WHERE, checkOptions(WHERE, options, ['lambda', 'country', 'robust']).lambda);
  if (!isRecord(data) || Object.keys(data).length === 0 || 'consumerPrices' in data || 'periods' in data) {
    fail(
      'invalid-argument',
      WHERE,
      `give the countries by name, as in { Spain: { consumerPrices, producerPrices, sales, production } }; got ${show(data)}.`,
    );
  }
  const countries = new Map(
    Object.entries(data).map(([name, series]) => [name, prepareCountry(WHERE, name, series, lambda)]),
  );
  const regressions = byEquation((equation) => {
    const units = new Map([...countries].map(([name, { rows }]) => [name, rows[equation]]));
    const where = `${WHERE}, ${equation}${units.size === 1 ? ` of ${[...units.keys()]}` : ''}`;
    return fixedEffects(where, units, [equation, 'yearAgo', 'gap'], options.robust);
  });
  const serialCorrelation = byEquation((equation) => {
    const regression = regressions[equation];
    const isLongEnough = Object.values(regression.residuals).some(({ length }) => length >= 2 * YEAR);
    return isLongEnough ? testResiduals(`${WHERE}, ${equation}`, regression, YEAR, 'forward') : undefined;
  });
  return {
    countries,
    regressions,
    signTests: byEquation((equation) => signTest(regressions[equation], equation)),
    serialCorrelation,
    correlation: shockCorrelation(countries, regressions),
    lambda,
  };
}
