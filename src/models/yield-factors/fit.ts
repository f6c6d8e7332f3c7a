import { formatNumber, textTable } from '../../core/text-table.js';
import { type ComponentFacts, PrincipalComponents } from '../../curves/principal-components.js';
import { checkMaturity } from '../../curves/yield-curve.js';
import { YieldPanel, type YieldPanelData } from '../../curves/yield-panel.js';
import { FIDELITY } from '../../estimation/fit.js';
import { type Forecast, checkForecastOptions, datedForecast, forecastsByName } from '../../estimation/forecast.js';
import type { ShockDistribution } from '../../random/vector-shocks.js';
import { STEP } from '../../scenarios/plan.js';
import { YEAR_ON_YEAR } from '../../series/measure.js';
import { type LinearForecastOptions, UNCERTAINTY_OPTIONS } from '../../estimation/bootstrap/forecast.js';
import { type VectorAutoregressionParameters, byName } from '../vector-autoregression/parameters.js';
import { checkFuture, futureValues } from '../vector-autoregression/simulate.js';
import {
  type FittedVectorState,
  type SystemFacts,
  SystemFit,
  systemFacts,
} from '../vector-autoregression/system-fit.js';
import { adjustDynamics } from './adjustments.js';
import { type YieldBacktest, type YieldBacktestOptions, backtestFactors } from './backtest.js';
import type { FactorEstimation } from './estimate.js';
import { type CurveName, misfitVariables, ratesOf, requireCurve } from '../../curves/factor-curves.js';
import { fitWarnings } from './fit-warnings.js';
import type { CurvePanels, History } from './history.js';
import type { YieldFactorModel } from './model.js';
import { rateForecast } from './rate-forecast.js';
import type { Settings } from './settings.js';

/** The options of a generator's `forecast`. */
export interface YieldForecastOptions extends LinearForecastOptions {
  /** For the yearly yield-macro model, which needs it: each coming year's log change in prices, taken as known. */
  readonly realisedInflation?: ArrayLike<number>;
}

/** The options of a generator's `forecastRate`. */
export interface RateForecastOptions extends YieldForecastOptions {
  /** Years. */
  readonly maturity: number;
  /** Default 'nominal'. */
  readonly curve?: CurveName;
}

type ByCurve<T> = Readonly<Partial<Record<CurveName, T>>>;

interface Facts extends SystemFacts {
  readonly panels: ByCurve<YieldPanelData>;
  /** The macroeconomic series, on the panels' dates. */
  readonly series: History['series'];
  readonly components: ByCurve<ComponentFacts>;
  readonly settings?: Settings;
}

const mapCurves = <T, U>(curves: ByCurve<T>, f: (own: T) => U): ByCurve<U> =>
  Object.freeze(Object.fromEntries(Object.entries(curves).map(([name, own]) => [name, f(own)])));

/** A fitted YieldOnlyModel or YieldMacroModel. Its `data` are the factors, and any macroeconomic variables. */
export class YieldFactorFit<M extends YieldFactorModel = YieldFactorModel> extends SystemFit<M> {
  /** The curves as the model read them: on its own dates, and without gaps. */
  readonly panels: CurvePanels;
  /** The principal components of each curve that has factors of its own; under a floor, of its free rates. */
  readonly components: Readonly<Partial<Record<CurveName, PrincipalComponents>>>;
  readonly #facts: Facts;

  /** @internal */
  constructor(model: M, facts: Facts) {
    super(model, facts, model.parameters.dynamics);
    this.panels = mapCurves(facts.panels, (panel) => YieldPanel.from(panel));
    this.components = mapCurves(facts.components, (own) => new PrincipalComponents(own));
    this.#facts = facts;
    Object.freeze(this);
  }

  /** @internal `state` is what the model needs to start, besides its variables' latest values. */
  static of<M extends YieldFactorModel>(
    model: M,
    estimation: FactorEstimation,
    state?: FittedVectorState,
  ): YieldFactorFit<M> {
    const { history, system, components, curves, recipe } = estimation;
    const facts = systemFacts(system, fitWarnings(model, estimation), 'dynamics.');
    return new YieldFactorFit(model, {
      ...facts,
      state: { ...facts.state, ...state, ...byName(misfitVariables(curves), () => [1]) },
      panels: mapCurves(history.panels, (panel) => panel.toJSON()),
      series: history.series,
      components,
      ...(recipe.settings && { settings: recipe.settings }),
    });
  }

  /** @internal */
  protected override inUse(estimated: VectorAutoregressionParameters): VectorAutoregressionParameters {
    return adjustDynamics(estimated, this.model.parameters, this.model[STEP]!);
  }

  get #shocks(): ShockDistribution {
    return (this.model.parameters as { readonly shocks?: ShockDistribution }).shocks ?? 'normal';
  }

  /** @internal A logistic shock is its normal times a scale, whose mean is ln 2·√(6/π) of its root mean square. */
  override get [FIDELITY](): number {
    return this.#shocks === 'logistic' ? 0.9579 : 1;
  }

  /** Checks the options of a forecast, and reads its exogenous series. */
  #request(
    where: string,
    options: YieldForecastOptions,
    others: readonly string[],
  ): { level: number; inputs: Float64Array[] } {
    const exogenous = Object.keys(this.#facts.exogenous);
    const { steps, level } = checkForecastOptions(where, options, [...others, ...exogenous, ...UNCERTAINTY_OPTIONS]);
    for (const name of exogenous)
      checkFuture(where, name, options.realisedInflation, Object.values(this.data)[0], YEAR_ON_YEAR);
    return { level, inputs: exogenous.map((name) => futureValues(where, name, options.realisedInflation, steps)) };
  }

  /** For each factor and macroeconomic variable, the mean and an interval in each of the next `steps` periods. */
  forecast(options: YieldForecastOptions): Readonly<Record<string, Forecast>> {
    const where = `${this.model.kind} fit.forecast`;
    const { level, inputs } = this.#request(where, options, []);
    const series = Object.values(this.data);
    const forecasts = this.forecastBands(where, { ...options, level }, inputs, series, (outlook) =>
      series.map((_, i) => outlook.variable(i, level, this.#shocks)),
    );
    return forecastsByName(byName(Object.keys(this.data), (i) => forecasts[i]));
  }

  /** The mean and an interval for the continuous spot rate of one maturity, in each of the next `steps` periods. */
  forecastRate(options: RateForecastOptions): Forecast {
    const where = `${this.model.kind} fit.forecastRate`;
    const { level, inputs } = this.#request(where, options, ['maturity', 'curve']);
    const curve = requireCurve(where, this.model.parameters.curves, options.curve);
    const maturity = checkMaturity(where, options.maturity);
    const { bands, finish } = rateForecast(where, curve, maturity, Object.keys(this.data), this.model[STEP]!);
    const [dates] = Object.values(this.data);
    const history = dates.withValues(dates.values, `${maturity}-year rate`);
    const sums = this.forecastBands(where, { ...options, level }, inputs, [history, history], (outlook) =>
      bands(outlook, level, this.#shocks),
    );
    const band = finish(
      sums.map(({ mean, lower, upper, standardDeviation }) => ({
        mean: mean.values,
        lower: lower.values,
        upper: upper.values,
        standardDeviation: standardDeviation.values,
      })),
    );
    return datedForecast(history, level, band, sums[0].warnings);
  }

  /** Forecasts each date from a fit to the dates before it, and reports the errors and the intervals' coverage. */
  backtest(options: YieldBacktestOptions = {}): YieldBacktest {
    const where = `${this.model.kind} fit.backtest`;
    const { series, exogenous, settings } = this.#facts;
    const history = { panels: this.panels, series, warnings: [] };
    const recipe = {
      modelled: Object.keys(this.components) as CurveName[],
      factors: Object.values(this.components)[0].scores.length,
      exogenous: Object.keys(exogenous),
      specification: { order: this.model.parameters.dynamics.coefficients.length },
      settings,
    };
    return backtestFactors(where, { history, recipe }, { terms: this.terms, shocks: this.#shocks }, options);
  }

  protected override details(): string[] {
    const rows = Object.entries(this.components).map(([name, { maturities, explained, scores }]) => {
      const curve = name as CurveName;
      const start = ratesOf(
        this.model.parameters.curves[curve]!,
        scores.map(({ values }) => values[values.length - 1]),
      );
      const gap = this.#facts.settings?.exactStart
        ? 0
        : Math.max(...this.panels[curve]!.rates.at(-1)!.map((rate, j) => Math.abs(rate - start[j])));
      return [
        name,
        `${maturities[0]} to ${maturities.at(-1)}`,
        explained.reduce((sum, share) => sum + share),
        formatNumber(1e4 * gap, 3),
      ];
    });
    const { floor, maxHalfLife, inflationInLevels, longRun } = this.#facts.settings ?? {};
    const imposed = [
      floor !== undefined && `a floor of ${formatNumber(floor, 3)}`,
      maxHalfLife && `half-lives of at most ${maxHalfLife} years`,
      inflationInLevels !== undefined && `${inflationInLevels} times inflation in the levels`,
      longRun && 'the long run of neutralCurve()',
    ].filter(Boolean);
    return [
      textTable(['curve', 'years', 'variance explained', 'largest miss on the last date, bp'], rows),
      ...(imposed.length > 0 ? [`Imposed: ${imposed.join('; ')}. The equations in use are model.dynamics.`] : []),
    ];
  }
}
