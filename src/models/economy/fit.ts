import type { Warning } from '../../core/error.js';
import { YieldPanel, type YieldPanelData } from '../../curves/yield-panel.js';
import type { CurveName } from '../../curves/factor-curves.js';
import { Fit, type FitFacts, SAMPLE, type Sample } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  forecastsByName,
} from '../../estimation/forecast.js';
import { warnIfShort } from '../../estimation/short-sample.js';
import { simulatedForecast } from '../../estimation/simulated-forecast.js';
import { toSpotRate } from '../../scenario-curves/curve-at.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import { YEAR_ON_YEAR } from '../../series/measure.js';
import type { TimeSeries } from '../../series/time-series.js';
import { estimate } from '../../statistics/estimates.js';
import { keyPositions } from './curve-shape.js';
import type { EconomyEstimation } from './estimate.js';
import type { EconomyHistory } from './history.js';
import type { Economy } from './model.js';
import { type EconomyState, factorNames } from './parameters.js';
import type { Figure } from './part.js';
import type { StoredViews } from './views.js';

/** The options of an economy's `forecast`, which is read off scenarios. */
export interface EconomyForecastOptions extends ForecastOptions {
  /** Default 10,000. */
  readonly paths?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Draw each path's parameters from the estimates' distribution. Default false. */
  readonly parameterUncertainty?: boolean;
}

/** The options of an economy's `forecastRate`. */
export interface EconomyRateForecastOptions extends EconomyForecastOptions {
  /** Years. */
  readonly maturity: number;
  /** Default 'nominal'. */
  readonly curve?: CurveName;
}

/** The history of each variable that is observed, on the data's own base. */
export type EconomySeries<T> = Readonly<Record<'priceIndex' | 'inflation' | 'shortRate' | 'cashIndex', T>> & {
  readonly equityIndex?: T;
};

type ByShock = Readonly<Record<string, TimeSeries>>;

interface Facts extends FitFacts<EconomyState, ByShock> {
  readonly history: EconomySeries<TimeSeries>;
  readonly panels: { readonly nominal: YieldPanelData; readonly real?: YieldPanelData };
  /** What each equation explains. */
  readonly explained: ByShock;
}

/** The scenarios of a forecast. `read` gives the forecast of one variable of them, or of a set made from them. */
interface Outlook {
  readonly scenarios: ScenarioSet;
  read(history: TimeSeries, variable: string, from?: ScenarioSet): Forecast;
}

const RUN_OPTIONS = ['paths', 'seed', 'parameterUncertainty'];
/** Fewer years than this are one episode of inflation and rates. */
const SHORT_SAMPLE = 20;

/** The estimates' doubts, taken as independent. A level that the user has stated is not in doubt. */
function uncertaintyOf(figures: readonly Figure[], views: StoredViews): ParameterUncertainty {
  const stated = [
    ...(views.inflation === undefined ? [] : ['inflation.offset']),
    ...(views.nominal === undefined ? [] : ['nominal.offsets']),
    ...(views.equityPremium === undefined ? [] : ['equity.premium']),
  ];
  const drawn = figures.filter(({ location }) => location && !stated.some((prefix) => location.startsWith(prefix)));
  return {
    parameters: drawn.map(({ location }) => location!),
    covariance: drawn.map((a) => drawn.map((b) => (a === b ? a.standardError ** 2 : 0))),
  };
}

function shortSample({ priceIndex, equityIndex }: EconomyHistory, views: StoredViews): Warning[] {
  const yearsOf = ({ length, dt }: TimeSeries): number => Math.floor(length * dt + 1e-9);
  const doubts = [
    ['prices and rates', priceIndex, 'longRun.inflation and longRun.nominal', views.nominal && views.inflation],
    ['equities', equityIndex, 'longRun.equityPremium', views.equityPremium],
  ] as const;
  return doubts.flatMap(([what, series, remedy, view]) => {
    if (!series || yearsOf(series) >= SHORT_SAMPLE || view !== undefined) return [];
    const message = `The long run of ${what} rests on only ${yearsOf(series)} years, which may be unlike those to come. Give at least ${SHORT_SAMPLE} years, or state ${remedy}.`;
    return { code: 'short-sample', message };
  });
}

/** A panel's quotes at the key maturities, which is all that backtests and charts need. */
function keyQuotes(panel: YieldPanel): YieldPanelData {
  const quoted = panel.maturities.filter((_, j) => panel.rates.some((row) => !Number.isNaN(row[j])));
  return panel.select(keyPositions(quoted).map((j) => quoted[j])).toJSON();
}

/** A fitted economy. Its residuals are by shock; those of equities are the normals behind their Student shocks. */
export class EconomyFit extends Fit<Economy, EconomyState, ByShock> {
  /** The data as they were fitted, with year-on-year inflation, and cash as the curves give it. */
  readonly history: EconomySeries<TimeSeries>;
  /** The curves that were fitted, at their key maturities. */
  readonly panels: { readonly nominal: YieldPanel; readonly real?: YieldPanel };
  readonly #explained: ByShock;

  /** @internal */
  constructor(model: Economy, facts: Facts) {
    super(model, facts);
    const { nominal, real } = facts.panels;
    this.history = facts.history;
    this.panels = Object.freeze({ nominal: YieldPanel.from(nominal), ...(real && { real: YieldPanel.from(real) }) });
    this.#explained = facts.explained;
    Object.freeze(this);
  }

  /** @internal */
  static of(
    model: Economy,
    history: EconomyHistory,
    { parts, cashRate, converged, warnings }: EconomyEstimation,
  ): EconomyFit {
    const {
      start: { date, ...state },
      longRun,
    } = model.parameters;
    const { priceIndex, equityIndex, nominal, real } = history;
    const figures = parts.flatMap((part) => part.figures);
    const equations = parts.flatMap((part) => part.equations);
    let earned = 0;
    const cashIndex = cashRate.map((_, t) => Math.exp((earned += t > 0 ? cashRate.values[t - 1] * cashRate.dt : 0)));
    const series = {
      priceIndex,
      inflation: priceIndex.inflation(YEAR_ON_YEAR).trim(),
      shortRate: cashRate.map(Math.expm1),
      cashIndex,
      ...(equityIndex && { equityIndex }),
    };
    const named = Object.entries(series).map(([name, own]) => [
      name,
      own.withValues(own.values, name).withMeasure(own.measure),
    ]);
    return new EconomyFit(model, {
      state,
      end: date,
      estimates: figures.map(({ name, value, standardError }) => estimate(name, value, standardError)),
      logLikelihood: equations.reduce((sum, { logLikelihood }) => sum + logLikelihood, 0),
      observations: equations[0].residuals.length,
      residuals: Object.fromEntries(
        equations.map(({ name, explained, residuals }) => [name, explained.withValues(residuals, name)]),
      ),
      converged,
      warnings: [...history.warnings, ...shortSample(history, longRun), ...warnings],
      uncertainty: uncertaintyOf(figures, longRun),
      history: Object.fromEntries(named),
      panels: { nominal: keyQuotes(nominal), ...(real && { real: keyQuotes(real) }) },
      explained: Object.fromEntries(equations.map(({ name, explained }) => [name, explained])),
    });
  }

  /** @internal */
  [SAMPLE](): Sample {
    return {
      history: this.history,
      explained: Object.entries(this.#explained).map(([name, sample]) => [name, { sample }]),
    };
  }

  #outlook(
    where: string,
    options: EconomyForecastOptions,
    others: readonly string[],
    variables: readonly string[],
  ): Outlook {
    const { steps, level } = checkForecastOptions(where, options, [...RUN_OPTIONS, ...others]);
    const { paths = 10_000, seed, parameterUncertainty } = options;
    const scenarios: ScenarioSet = this.simulate({ paths, steps, seed, parameterUncertainty, variables });
    const read = (history: TimeSeries, variable: string, from = scenarios): Forecast => {
      const forecast = simulatedForecast(history, level, from, variable);
      return parameterUncertainty ? forecast : warnIfShort(this, forecast);
    };
    return { scenarios, read };
  }

  /** The mean and an interval of each observed variable, in each of the next `steps` periods. Indices start from 1. */
  forecast(options: EconomyForecastOptions): EconomySeries<Forecast> {
    const { read } = this.#outlook('Economy fit.forecast', options, [], Object.keys(this.history));
    const forecasts = Object.entries(this.history).map(([name, history]) => [name, read(history, name)]);
    return forecastsByName<EconomySeries<Forecast>>(Object.fromEntries(forecasts));
  }

  /** The mean and an interval for the continuous spot rate of one maturity, in each of the next `steps` periods. */
  forecastRate(options: EconomyRateForecastOptions): Forecast {
    const { nominal, impliedInflation } = this.model.parameters;
    const factors = [...factorNames('nominal', nominal), ...factorNames('inflation', impliedInflation)];
    const { scenarios, read } = this.#outlook('Economy fit.forecastRate', options, ['maturity', 'curve'], factors);
    const { maturity, curve } = options;
    const { shortRate } = this.history;
    return read(
      shortRate.withValues(shortRate.values, `${maturity}-year rate`),
      'spotRate',
      toSpotRate(scenarios, { maturity, curve }),
    );
  }

  protected override title(): string {
    const { start, end } = this.history.priceIndex;
    return `Economy, ${start} to ${end}`;
  }

  protected override details(): string[] {
    return [this.model.summary()];
  }
}
