import { checkChoice } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { textTable } from '../../core/text-table.js';
import { Fit, type FitFacts, SAMPLE, type Sample } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  forecastsByName,
  normalForecast,
} from '../../estimation/forecast.js';
import type { TimeSeries } from '../../series/time-series.js';
import { formatPValue } from '../../statistics/estimates.js';
import type { PanelRegression } from '../../statistics/panel-regression.js';
import { type LagTestResult, SIGNIFICANCE, printableTest } from '../../statistics/test-result.js';
import { LINEAR_VARIABLES, isStable, moments } from './dynamics.js';
import { type SignTest, WHERE } from './estimate.js';
import { type ByEquation, type PanelFacts, regressionsOf } from './facts.js';
import { type PriceGap, printableGap } from './gap.js';
import type { PriceGapModel } from './model.js';
import {
  EQUATIONS,
  MEASURES,
  type PriceGapParameters,
  type PriceGapState,
  type PriceGapVariable,
  byEquation,
} from './parameters.js';

interface Facts extends FitFacts<PriceGapState, ByEquation<TimeSeries>> {
  readonly country: string;
  readonly panel: PanelFacts;
}

const EXPLOSIVE: Warning = {
  code: 'explosive',
  message: 'The fitted system is not stable, so its forecasts and scenarios grow without bound.',
};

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
  readonly #panel: PanelFacts;

  /** @internal */
  constructor(model: PriceGapModel, facts: Facts) {
    super(model, facts);
    const { country, panel } = facts;
    this.country = country;
    this.gaps = Object.freeze(Object.fromEntries(panel.countries.map(({ name, gap }) => [name, printableGap(gap)])));
    this.regressions = Object.freeze(regressionsOf(panel));
    this.signTests = panel.signTests;
    this.serialCorrelation = Object.freeze(
      byEquation((equation) => panel.serialCorrelation[equation] && printableTest(panel.serialCorrelation[equation])),
    );
    this.#panel = panel;
    Object.freeze(this);
  }

  /** @internal The fit of one country. `modelOf` makes a model of its equations. */
  static of(
    panel: PanelFacts,
    modelOf: (equations: Pick<PriceGapParameters, PriceGapVariable>) => PriceGapModel,
    country: string,
  ): PriceGapFit {
    const names = panel.countries.map(({ name }) => name);
    const { state, uncertainty, history } =
      panel.countries[names.indexOf(checkChoice(WHERE, 'country', country, names))];
    const regressions = regressionsOf(panel);
    const model = modelOf(
      byEquation((equation) => {
        const { effects, coefficients, sigma } = regressions[equation];
        return { intercept: effects[country], yearAgo: coefficients.yearAgo, gap: coefficients.gap, sigma };
      }),
    );
    const total = (member: 'logLikelihood' | 'observations'): number =>
      EQUATIONS.reduce((sum, equation) => sum + regressions[equation][member], 0);
    return new PriceGapFit(model, {
      state,
      estimates: EQUATIONS.flatMap((equation) =>
        regressions[equation].estimates.map((row) => ({ ...row, name: `${equation}.${row.name}` })),
      ),
      logLikelihood: total('logLikelihood'),
      observations: total('observations'),
      parameterCount: EQUATIONS.length * (names.length + 3),
      residuals: byEquation((equation) => regressions[equation].residuals[country]),
      warnings: [...panel.warnings, ...(isStable(model.parameters) ? [] : [EXPLOSIVE])],
      uncertainty,
      end: history.isDated ? history.end : undefined,
      country,
      panel,
    });
  }

  /** @internal The first of an equation's rows is the series that it explains. */
  [SAMPLE](): Sample {
    const { countries } = this.#panel;
    const { rows, gap } = countries.find(({ name }) => name === this.country)!;
    return {
      history: { ...byEquation((equation) => rows[equation][0]), gap: gap.gap },
      explained: countries.flatMap(({ name, rows: own }) =>
        EQUATIONS.map((equation) => [`${equation} of ${name}`, { sample: own[equation][0] }] as const),
      ),
    };
  }

  /** The same fit, with another country's intercepts and last quarters. */
  forCountry(country: string): PriceGapFit {
    return PriceGapFit.of(this.#panel, (equations) => this.model.with(equations), country);
  }

  /** The mean and normal interval of each variable and the gap, from the last quarter that all four series have. */
  forecast(options: ForecastOptions): Readonly<Record<PriceGapVariable | 'gap', Forecast>> {
    const where = 'PriceGapFit.forecast';
    const { steps, level } = checkForecastOptions(where, options);
    const { means, variances } = moments(this.model.parameters, this.state, steps);
    if (![...means, ...variances].every((values) => values.every(Number.isFinite))) {
      fail('numerical-failure', where, 'the fitted system is explosive, and its forecast overflows. Give fewer steps.');
    }
    const { history: past } = this.#panel.countries.find(({ name }) => name === this.country)!;
    const forecasts = LINEAR_VARIABLES.map((name, k) => {
      const history = past.withValues(past.values, name).withMeasure(MEASURES[name]);
      return [name, normalForecast(history, level, means[k], variances[k].map(Math.sqrt))];
    });
    return forecastsByName(Object.fromEntries(forecasts));
  }

  protected override title(): string {
    const count = this.#panel.countries.length;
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
