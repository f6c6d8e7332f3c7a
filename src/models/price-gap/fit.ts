import { checkChoice } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { textTable } from '../../core/text-table.js';
import { distinctWarnings } from '../../core/warnings.js';
import { Fit } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  normalForecast,
} from '../../estimation/forecast.js';
import { transformCovariance } from '../../numerics/matrix.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import type { TimeSeries } from '../../series/time-series.js';
import { formatPValue } from '../../statistics/estimates.js';
import { mean } from '../../statistics/moments.js';
import type { PanelRegression } from '../../statistics/panel-regression.js';
import { type LagTestResult, SIGNIFICANCE } from '../../statistics/test-result.js';
import type { PreparedCountry } from './country.js';
import { LINEAR_VARIABLES, isStable, moments } from './dynamics.js';
import { type PanelEstimation, type SignTest, WHERE } from './estimate.js';
import type { PriceGap } from './gap.js';
import type { PriceGapModel } from './model.js';
import {
  EQUATIONS,
  MEASURES,
  type PriceGapParameters,
  type PriceGapState,
  type PriceGapVariable,
  byEquation,
} from './parameters.js';

type ByEquation<T> = Readonly<Record<PriceGapVariable, T>>;
type Builder = (parameters: PriceGapParameters) => PriceGapModel;

/** The classical covariance of one country's parameters, equation by equation. */
function uncertaintyOf({ regressions }: PanelEstimation, { rows }: PreparedCountry): ParameterUncertainty {
  const blocks = EQUATIONS.map((equation) => {
    const { covariance, sigma, degreesOfFreedom } = regressions[equation];
    const [target, ...regressors] = rows[equation];
    // The intercept is the target's mean less the slopes times their means, and that mean is independent of the slopes.
    const block = transformCovariance(
      [regressors.map(({ values }) => -mean(values)), [1, 0], [0, 1], [0, 0]],
      covariance,
    );
    block[0][0] += sigma ** 2 / target.length;
    block[3][3] = sigma ** 2 / (2 * degreesOfFreedom);
    return block;
  });
  return {
    parameters: EQUATIONS.flatMap((equation) =>
      ['intercept', 'yearAgo', 'gap', 'sigma'].map((name) => `${equation}.${name}`),
    ),
    covariance: blocks.flatMap((block, k) =>
      block.map((row) => blocks.flatMap((_, j) => (j === k ? row : [0, 0, 0, 0]))),
    ),
  };
}

function warningsOf(panel: PanelEstimation, model: PriceGapModel): Warning[] {
  const { regressions, serialCorrelation } = panel;
  const warnings = distinctWarnings(...EQUATIONS.map((equation) => regressions[equation].warnings), panel.warnings);
  const correlated = EQUATIONS.filter((equation) => (serialCorrelation[equation]?.pValue ?? 1) < SIGNIFICANCE);
  if (correlated.length > 0) {
    const message = `The residuals of ${correlated.join(', ')} are autocorrelated. The signTests and the robust errors allow for that. Forecasts, scenarios and the classical errors of the within method take the shocks as independent.`;
    warnings.push({ code: 'autocorrelated-residuals', message });
  }
  if (!isStable(model.parameters)) {
    warnings.push({
      code: 'explosive',
      message: 'The fitted system is not stable, so its forecasts and scenarios grow without bound.',
    });
  }
  return warnings;
}

/**
 * The four regressions on a panel. The slopes and tests are the panel's; `model`, `state`, `residuals`, `forecast` and
 * `simulate` are those of `country`. The likelihood and the observations add up over the four equations.
 */
export class PriceGapFit extends Fit<PriceGapModel, PriceGapState, ByEquation<TimeSeries>> {
  readonly country: string;
  /** Each country's gap, with its KPSS and HEGY checks. */
  readonly gaps: Readonly<Record<string, PriceGap>>;
  /** The regressors are 'yearAgo' and 'gap'. */
  readonly regressions: ByEquation<PanelRegression>;
  readonly signTests: ByEquation<SignTest>;
  /** The panel Breusch-Godfrey test with 4 lags. Absent when no country has eight rows. */
  readonly serialCorrelation: ByEquation<LagTestResult | undefined>;
  readonly #panel: PanelEstimation;
  readonly #history: TimeSeries;
  readonly #build: Builder;

  /** @internal */
  constructor(panel: PanelEstimation, country: string, build: Builder) {
    const { countries, regressions, correlation, lambda } = panel;
    const own = countries.get(checkChoice(WHERE, 'country', country, [...countries.keys()])) as PreparedCountry;
    const equations = byEquation((equation) => {
      const { effects, coefficients, sigma } = regressions[equation];
      return { intercept: effects[country], yearAgo: coefficients.yearAgo, gap: coefficients.gap, sigma };
    });
    const model = build({ ...equations, correlation, lambda });
    const total = (member: 'logLikelihood' | 'observations'): number =>
      EQUATIONS.reduce((sum, equation) => sum + regressions[equation][member], 0);
    super({
      model,
      state: own.state,
      estimates: EQUATIONS.flatMap((equation) =>
        regressions[equation].estimates.map((row) => ({ ...row, name: `${equation}.${row.name}` })),
      ),
      logLikelihood: total('logLikelihood'),
      observations: total('observations'),
      parameterCount: EQUATIONS.length * (countries.size + 3),
      residuals: byEquation((equation) => regressions[equation].residuals[country]),
      warnings: warningsOf(panel, model),
      uncertainty: uncertaintyOf(panel, own),
      end: own.history.isDated ? own.history.end : undefined,
    });
    this.country = country;
    this.gaps = Object.freeze(Object.fromEntries([...countries].map(([name, { gap }]) => [name, gap])));
    this.regressions = deepFreeze(regressions);
    this.signTests = deepFreeze(panel.signTests);
    this.serialCorrelation = deepFreeze(panel.serialCorrelation);
    this.#panel = panel;
    this.#history = own.history;
    this.#build = build;
    Object.freeze(this);
  }

  /** The same fit, with another country's intercepts and last quarters. */
  forCountry(country: string): PriceGapFit {
    return new PriceGapFit(this.#panel, country, this.#build);
  }

  /** The mean and normal interval of each variable and the gap, from the last quarter that all four series have. */
  forecast(options: ForecastOptions): Readonly<Record<PriceGapVariable | 'gap', Forecast>> {
    const where = 'PriceGapFit.forecast';
    const { steps, level } = checkForecastOptions(where, options);
    const { means, variances } = moments(this.model.parameters, this.state, steps);
    if (![...means, ...variances].every((values) => values.every(Number.isFinite))) {
      fail('numerical-failure', where, 'the fitted system is explosive, and its forecast overflows. Give fewer steps.');
    }
    const forecasts = LINEAR_VARIABLES.map((name, k) => {
      const history = this.#history.withValues(this.#history.values, name).withMeasure(MEASURES[name]);
      return [name, normalForecast(history, level, means[k], variances[k].map(Math.sqrt))];
    });
    return Object.freeze(Object.fromEntries(forecasts));
  }

  protected override title(): string {
    const count = this.#panel.countries.size;
    return `PriceGapModel of ${count === 1 ? this.country : `${count} countries, with forecasts for ${this.country}`}`;
  }

  protected override details(): string[] {
    const probability = (p?: number): string => (p === undefined ? '-' : formatPValue(p));
    const rows = EQUATIONS.map((equation) => {
      const { expected, value, statistic, pValue, robustStatistic, robustPValue } = this.signTests[equation];
      const tests = [statistic.toFixed(2), probability(pValue), robustStatistic.toFixed(2), probability(robustPValue)];
      return [equation, value, expected, ...tests, probability(this.serialCorrelation[equation]?.pValue)];
    });
    const gaps = Object.values(this.gaps);
    const tally = (pValues: readonly number[]): string =>
      `${pValues.filter((p) => p < SIGNIFICANCE).length} of ${pValues.length}`;
    const [kpss, hegy] = [gaps.map((gap) => gap.kpss.pValue), gaps.flatMap((gap) => gap.hegy?.pValue ?? [])].map(tally);
    return [
      textTable(
        ['gap in', 'forward slope', 'expected', 't', 'one-sided p', 'robust t', 'one-sided p', 'Breusch-Godfrey p'],
        rows,
      ),
      `Before filtering, at 5%: KPSS rejects stationarity in ${kpss}, and HEGY rejects a unit root in ${hegy}.`,
    ];
  }
}
