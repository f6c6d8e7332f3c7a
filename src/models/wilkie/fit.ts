import { type Warning, fail } from '../../core/error.js';
import { distinctWarnings } from '../../core/warnings.js';
import { Fit, type FitFacts, PAST_SHOCKS, SAMPLE, type Sample } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  finishForecast,
  forecastsByName,
  normalForecast,
} from '../../estimation/forecast.js';
import { warnIfShort } from '../../estimation/short-sample.js';
import { simulatedForecast } from '../../estimation/simulated-forecast.js';
import { transformCovariance } from '../../numerics/matrix.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import type { TimeSeries } from '../../series/time-series.js';
import { standardDeviation } from '../../statistics/moments.js';
import type { WilkieVariable } from './cascade.js';
import { type WilkieDiagnostics, diagnose, diagnosticsTable } from './diagnostics.js';
import { known, logChanges } from './equations.js';
import { type PartEstimation, estimateParts } from './estimate-part.js';
import { type Settings, type WilkieFitOptions, readSettings } from './fit-options.js';
import { type History, type WilkieData, readHistory } from './history.js';
import type { WilkieModel } from './model.js';
import type { WilkieParameters, WilkiePart } from './parameters.js';
import { projectionWarnings } from './plausibility.js';
import { IMPLAUSIBLE } from './run-warnings.js';
import { wilkieSample } from './sample.js';
import { SHOCK_NAMES, type WilkieSimulateOptions } from './simulate.js';
import type { WilkieState } from './state.js';

/** Something for each part that was fitted; inflation always is. */
export type ByWilkiePart<T> = Readonly<Partial<Record<WilkiePart, T>> & { inflation: T }>;

/** The options of a Wilkie fit's `forecast`. */
export interface WilkieForecastOptions extends ForecastOptions, Pick<WilkieSimulateOptions, 'expectedInflation'> {
  /** How many paths to read the forecast from. Default 10,000. */
  readonly paths?: number;
  /** Default 1. */
  readonly seed?: number;
}

interface Estimation {
  readonly parameters: WilkieParameters;
  readonly parts: readonly PartEstimation[];
  /** The price index up to the last year that every part has. */
  readonly years: TimeSeries;
  readonly history: History;
}

interface Facts extends FitFacts<WilkieState, ByWilkiePart<TimeSeries>> {
  readonly history: WilkieFit['history'];
  /** The residuals, each in units of its year's standard deviation. */
  readonly shocks: ByWilkiePart<TimeSeries>;
  readonly diagnostics: ByWilkiePart<WilkieDiagnostics>;
}

const WHERE = 'WilkieModel.fit';

/** An option that reaches no part is a mistake, which ignoring would hide. */
function checkAllUsed(
  parts: readonly PartEstimation[],
  prices: TimeSeries,
  { fixed, interventionYears }: Settings,
): void {
  const idle = Object.keys(fixed).find((name) => !parts.some(({ values }) => name in values));
  if (idle)
    fail(
      'invalid-argument',
      WHERE,
      `fixed holds ${idle}, which is in none of the parts fitted. Give its series or choose its form, or leave it out.`,
    );
  const shortRate = parts.find(({ part }) => part === 'shortRate');
  const outside = interventionYears.find((year) => !Number.isFinite(shortRate?.errors[year - prices.periods[0]]));
  if (outside !== undefined)
    fail('invalid-date', WHERE, `the intervention in ${outside} lies outside the years in which shortRate is fitted.`);
}

/** The parts' estimates, before they become a model. */
export function estimateWilkie(data: WilkieData, options: WilkieFitOptions): Estimation {
  const settings = readSettings(WHERE, options);
  const history = readHistory(WHERE, data, settings);
  const { prices } = history;
  const parts = estimateParts(WHERE, history, settings);
  checkAllUsed(parts, prices, settings);
  const last = Math.min(...parts.map((part) => part.last));
  const late = parts.find(({ first }) => first > last);
  if (late)
    fail(
      'incompatible',
      WHERE,
      `the ${late.part} part begins after another ends, in ${prices.label(last)}, so no year holds the whole state.`,
    );
  const entries = parts.map(({ part, values }) => [
    part,
    part === 'shortRate' || part === 'realYield' ? { ...values, form: settings[part] } : values,
  ]);
  return { parameters: Object.fromEntries(entries), parts, history, years: prices.slice(0, last + 1) };
}

/** The parts are estimated apart, so their covariances form blocks. A tied parameter moves with the one it follows. */
function jointUncertainty(parts: readonly PartEstimation[]): ParameterUncertainty | undefined {
  const blocks = parts.flatMap(({ part, equation, values, estimates, covariance }) => {
    const free = estimates.flatMap((row, k) => (Number.isFinite(row.standardError) ? [k] : []));
    if (free.length === 0) return [];
    const names = [...free.map((k) => estimates[k].name), ...Object.keys(equation.tied?.(values) ?? {})];
    // The ties are linear, so a step of 1 gives their slopes.
    const stepped = free
      .map((k) => ({ ...values, [estimates[k].name]: estimates[k].value + 1 }))
      .map((moved) => ({ ...moved, ...equation.tied?.(moved) }));
    const jacobian = names.map((name) => stepped.map((moved) => moved[name] - values[name]));
    const block = transformCovariance(
      jacobian,
      free.map((i) => free.map((j) => covariance[i][j])),
    );
    return names.map((name, k) => ({ part, location: `${part}.${name}`, position: k, row: block[k] }));
  });
  if (blocks.length === 0) return undefined;
  return {
    parameters: blocks.map(({ location }) => location),
    covariance: blocks.map((a) => blocks.map((b) => (a.part === b.part ? a.row[b.position] : 0))),
  };
}

/** Dividends are smoother than share prices, unless they were made from a price and a yield of different dates. */
function hasVolatileDividends({ series: { dividendIndex, dividendYield } }: History): boolean {
  if (!dividendIndex || !dividendYield) return false;
  const sharePrice = dividendIndex.map((dividend, t) => dividend / dividendYield[t]);
  const [dividends, shares] = [dividendIndex, sharePrice].map((index) => standardDeviation(known(logChanges(index))));
  return dividends > shares;
}

function fitWarnings({ parameters, parts, years, history }: Estimation): Warning[] {
  const warnings = parts.flatMap((part) => part.warnings);
  const { QA, QSB = 0 } = parameters.inflation;
  if (QA ** 2 + QSB >= 1) {
    warnings.push({
      code: 'infinite-variance',
      message: 'QA² + QSB is 1 or more, so the variance of simulated inflation grows without limit.',
    });
  }
  if (hasVolatileDividends(history)) {
    warnings.push({
      code: 'volatile-dividends',
      message:
        'Dividends vary more than the share prices that they imply. This happens when dividendIndex is a share price times a yield from another time of year.',
    });
  }
  if (years.length < history.prices.length) {
    warnings.push({
      code: 'uneven-ends',
      message: `The series end in different years. Simulations start from ${years.label(years.length - 1)}, the last that all have.`,
    });
  }
  return warnings;
}

/** A fitted Wilkie model. `observations` counts inflation's years, and `logLikelihood` adds up the parts'. */
export class WilkieFit extends Fit<WilkieModel, WilkieState, ByWilkiePart<TimeSeries>> {
  /** The series that were fitted, within the years of the price index. */
  readonly history: Readonly<Partial<Record<keyof WilkieData, TimeSeries>> & { priceIndex: TimeSeries }>;
  /** For each part, its likelihood and the checks on its shocks. */
  readonly diagnostics: ByWilkiePart<WilkieDiagnostics>;
  readonly #facts: Facts;

  /** @internal */
  constructor(model: WilkieModel, facts: Facts) {
    super(model, facts);
    this.history = facts.history;
    this.diagnostics = facts.diagnostics;
    this.#facts = facts;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: WilkieModel, estimation: Estimation): WilkieFit {
    const { parts, history, years } = estimation;
    const { prices } = history;
    const byPart = <T>(f: (part: PartEstimation) => T): ByWilkiePart<T> =>
      Object.fromEntries(parts.map((each) => [each.part, f(each)])) as ByWilkiePart<T>;
    const end = years.length - 1;
    const state = Object.assign({}, ...parts.map(({ equation, values }) => equation.stateAt(values, end)));
    const residuals = byPart(({ part, errors, first, last }) => prices.withValues(errors, part).slice(first, last + 1));
    const series = Object.entries(history.series).map(([name, values]) => [
      name,
      prices.withValues(values, name).trim(),
    ]);
    return new WilkieFit(model, {
      state,
      estimates: parts.flatMap((part) => part.estimates),
      logLikelihood: parts.reduce((sum, part) => sum + part.logLikelihood, 0),
      observations: parts[0].last - parts[0].first + 1,
      residuals,
      converged: parts.every((part) => part.converged),
      warnings: [...fitWarnings(estimation), ...projectionWarnings(model, state, parts, history, end)],
      uncertainty: jointUncertainty(parts),
      end: years.isDated ? years.end : undefined,
      history: { ...Object.fromEntries(series), priceIndex: prices },
      shocks: byPart(({ part, equation, values, first }) =>
        residuals[part]!.map(
          (error, i) => error / (equation.deviationAt?.(values, first + i) ?? values[equation.deviation]),
        ),
      ),
      diagnostics: byPart(diagnose),
    });
  }

  /** @internal */
  override [PAST_SHOCKS](): Record<string, TimeSeries> {
    const byPart = Object.entries(this.#facts.shocks);
    return Object.fromEntries(byPart.map(([part, shocks]) => [SHOCK_NAMES[part as WilkiePart], shocks]));
  }

  /** @internal */
  [SAMPLE](): Sample {
    return wilkieSample(this.model.parameters, this.history, this.residuals);
  }

  /** A forecast for each of the model's variables: exact for AR(1) inflation, and by simulation for the rest. */
  forecast(
    options: WilkieForecastOptions,
  ): Readonly<Partial<Record<WilkieVariable, Forecast>> & { inflation: Forecast }> {
    const { steps, level } = checkForecastOptions('WilkieFit.forecast', options, [
      'paths',
      'seed',
      'expectedInflation',
    ]);
    const { seed, expectedInflation } = options;
    const scenarios = this.simulate({ steps, paths: options.paths ?? 10_000, seed, expectedInflation });
    // The state is that of the last year that every part has.
    const { priceIndex } = this.history;
    const last = Math.min(...Object.values(this.residuals).map(({ periods }) => periods[periods.length - 1]));
    const years = priceIndex.slice(0, last - priceIndex.periods[0] + 1);
    const timeline = (name: string): TimeSeries =>
      years.withValues(years.values, name).withMeasure(scenarios.measures[name]);
    const forecasts = Object.fromEntries(
      scenarios.variables.map((name) => [name, simulatedForecast(timeline(name), level, scenarios, name)]),
    );
    const { QMU, QA, QSD } = this.model.parameters.inflation;
    if (QSD !== undefined) {
      const decay = new Float64Array(steps).map((_, i) => QA ** (i + 1));
      const means = decay.map((share) => QMU + share * ((this.state.inflation ?? QMU) - QMU));
      forecasts.inflation = normalForecast(
        timeline('inflation'),
        level,
        means,
        decay.map((share) => QSD * Math.sqrt((1 - share ** 2) / (1 - QA ** 2))),
      );
    }
    const warnings = distinctWarnings(
      this.warnings.filter(({ code }) => code === IMPLAUSIBLE),
      scenarios.warnings,
    );
    const remedy = 'Read its limits from fit.simulate({ parameterUncertainty: true }).';
    for (const name in forecasts)
      forecasts[name] = warnIfShort(this, finishForecast({ ...forecasts[name], warnings }), remedy);
    return forecastsByName({ ...forecasts, inflation: forecasts.inflation });
  }

  protected override title(): string {
    const { isDated, start, end } = this.residuals.inflation;
    return `WilkieModel${isDated ? `, ${start} to ${end}` : ''}`;
  }

  protected override details(): string[] {
    const estimated = new Set(this.estimates.map(({ name }) => name));
    const others = Object.values(this.model.parameters)
      .flatMap((part) => Object.entries(part))
      .filter(
        ([name, value]) =>
          !estimated.has(name) && name === name.toUpperCase() && !(value === 0 && (name === 'WA' || name === 'BI')),
      )
      .map(([name, value]) => `${name} ${Number(value.toPrecision(5))}`);
    return [...(others.length > 0 ? [`Held or tied: ${others.join(', ')}`] : []), diagnosticsTable(this.diagnostics)];
  }
}
