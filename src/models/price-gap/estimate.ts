import { checkChoice, checkOptions, isRecord } from '../../core/check.js';
import { type Warning, fail, show } from '../../core/error.js';
import { studentCdf } from '../../numerics/distributions.js';
import { dot } from '../../numerics/vector.js';
import { testResiduals } from '../../statistics/breusch-godfrey.js';
import { type PanelRegression, type PanelRegressionOptions, fixedEffects } from '../../statistics/panel-regression.js';
import type { LagTestResult } from '../../statistics/test-result.js';
import { type PreparedCountry, type PriceGapCountry, betweenPeriods, prepareCountry } from './country.js';
import { forwardRegression } from './forward-regression.js';
import { type PriceGapOptions, YEAR, checkLambda } from './gap.js';
import { biasWarnings, sharedShockWarnings } from './panel-warnings.js';
import { EQUATIONS, type PriceGapVariable, byEquation } from './parameters.js';

/** Options of `PriceGapModel.fit`. */
export interface PriceGapFitOptions extends PriceGapOptions, Pick<PanelRegressionOptions, 'robust'> {
  /** Whose intercepts and last quarters the fit's `model`, `state`, `forecast` and `simulate` use. Default: the first. */
  readonly country?: string;
  /**
   * Whose slopes the model gets. 'within', the default, is the thesis's fixed-effects estimator, which is biased on a
   * panel of many countries and few quarters. 'forward' is free of that bias, and noisier.
   */
  readonly method?: 'within' | 'forward';
}

/**
 * One-sided tests of the gap's coefficient, as the 'forward' method estimates it whichever the fit has. A small p-value
 * is evidence that it has the expected sign.
 */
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
  readonly warnings: readonly Warning[];
}

export const WHERE = 'PriceGapModel.fit';

const TOO_SHORT = 'have too few quarters for the forward method';

/** A wide margin of consumer over producer prices slows the first, and raises the other three variables. */
function signTest(regression: PanelRegression | undefined, equation: PriceGapVariable): SignTest {
  const sign = equation === 'consumerInflation' ? -1 : 1;
  const expected = sign < 0 ? 'negative' : 'positive';
  if (!regression) return { expected, value: 0, statistic: 0, pValue: 1, robustStatistic: 0, robustPValue: 1 };
  const { value, statistic } = regression.estimate('gap');
  const robustStatistic = regression.robustEstimate('gap').statistic;
  return {
    expected,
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
  const { method = 'within', robust } = checkOptions(WHERE, options, ['lambda', 'country', 'robust', 'method']);
  const isForward = checkChoice(WHERE, 'method', method, ['within', 'forward']) === 'forward';
  const lambda = checkLambda(WHERE, options.lambda);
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
  const both = byEquation((equation) => {
    const units = new Map([...countries].map(([name, { rows }]) => [name, rows[equation]]));
    const where = `${WHERE}, ${equation}${units.size === 1 ? ` of ${[...units.keys()]}` : ''}`;
    const within = fixedEffects(where, units, [equation, 'yearAgo', 'gap'], robust);
    const instruments = [...countries.values()].map((country) => country.instruments[equation]);
    const forward = forwardRegression(within, units, instruments, robust);
    if (isForward && !forward) fail('too-few-observations', where, `the countries ${TOO_SHORT}. Give longer series.`);
    return { within, forward, chosen: isForward && forward ? forward : within };
  });
  const regressions = byEquation((equation) => both[equation].chosen);
  const within = byEquation((equation) => both[equation].within);
  const warnings = [...(isForward ? [] : biasWarnings(countries, within)), ...sharedShockWarnings(countries, within)];
  const untested = EQUATIONS.filter((equation) => !both[equation].forward);
  if (untested.length > 0) {
    const message = `The signs in ${untested.join(', ')} are not tested, and their p-values are 1: the countries ${TOO_SHORT}. Give longer series.`;
    warnings.push({ code: 'no-sign-test', message });
  }
  const serialCorrelation = byEquation((equation) => {
    const regression = within[equation];
    const isLongEnough = Object.values(regression.residuals).some(({ length }) => length >= 2 * YEAR);
    return isLongEnough ? testResiduals(`${WHERE}, ${equation}`, regression, YEAR, 'forward') : undefined;
  });
  return {
    countries,
    regressions,
    signTests: byEquation((equation) => signTest(both[equation].forward, equation)),
    serialCorrelation,
    correlation: shockCorrelation(countries, regressions),
    lambda,
    warnings,
  };
}
