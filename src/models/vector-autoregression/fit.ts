import { checkInteger, checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { type Forecast, checkForecastOptions, forecastsByName } from '../../estimation/forecast.js';
import { type LinearForecastOptions, UNCERTAINTY_OPTIONS } from '../../estimation/bootstrap/forecast.js';
import { type System, estimateSystem } from './estimate.js';
import type { VectorAutoregression } from './model.js';
import { Outlook } from './outlook.js';
import { type VectorAutoregressionParameters, byName } from './parameters.js';
import { type EquationTerms, type NamedSeries, vectorSample } from './sample.js';
import type { VectorOrderCandidate } from './select.js';
import { checkFuture, futureValues } from './simulate.js';
import { type SystemFacts, SystemFit, systemFacts } from './system-fit.js';

/** The options of `VectorAutoregression.fit`. */
export interface VectorAutoregressionFitOptions {
  /** Lags 1 to this. Default 1. */
  readonly order?: number;
  /** Series that enter the equations in the same period. */
  readonly exogenous?: NamedSeries;
  /** Zero restrictions: the terms that an equation keeps. One that is not listed keeps all. */
  readonly terms?: EquationTerms;
  /** Drops terms, the least significant first, until every p-value is at most this. Default: none is dropped. */
  readonly significance?: number;
}

/** The options of a vector autoregression's `forecast`. */
export interface VectorForecastOptions extends LinearForecastOptions {
  /** The future values of each exogenous series, from step 1. They are taken as known. */
  readonly exogenous?: NamedSeries;
}

/** The `significance` of a backward elimination, if there is one. */
export function checkSignificance(where: string, significance: unknown): number | undefined {
  if (significance === undefined) return undefined;
  return checkNumber(where, 'significance', significance, { above: 0, max: 1, hint: 'For 5% give 0.05.' });
}

/** The system, before it becomes a model. */
export function estimateVectorAutoregression(data: NamedSeries, options: VectorAutoregressionFitOptions): System {
  const where = 'VectorAutoregression.fit';
  const { order = 1, exogenous, terms } = checkOptions(where, options, ['order', 'exogenous', 'terms', 'significance']);
  return estimateSystem(where, vectorSample(where, data, exogenous), {
    order: checkInteger(where, 'order', order, { min: 1 }),
    terms,
    significance: checkSignificance(where, options.significance),
  });
}

/** The option `exogenous`, which a model has to be given exactly when it has such series. */
export function exogenousInputs(
  where: string,
  parameters: VectorAutoregressionParameters,
  given: NamedSeries | undefined,
  steps: number,
): Float64Array[] {
  const names = parameters.exogenous?.variables ?? [];
  if (given === undefined && names.length > 0)
    fail('invalid-argument', where, `the model needs future values of ${names.join(', ')}. Give them as exogenous.`);
  if (given === undefined) return [];
  if (names.length === 0) fail('invalid-argument', where, 'the model has no exogenous series. Leave exogenous out.');
  checkOptions(where, given, names, 'exogenous');
  return names.map((name) => futureValues(where, `exogenous.${name}`, given[name], steps));
}

/** A fitted vector autoregression. */
export class VectorAutoregressionFit extends SystemFit<VectorAutoregression> {
  /** The orders that `select` compared, all on one sample. Empty for a plain fit. */
  readonly candidates: readonly VectorOrderCandidate[];

  /** @internal */
  constructor(model: VectorAutoregression, facts: SystemFacts & Pick<VectorAutoregressionFit, 'candidates'>) {
    super(model, facts, model.parameters);
    this.candidates = facts.candidates;
    Object.freeze(this);
  }

  /** @internal */
  static of(
    model: VectorAutoregression,
    system: System,
    candidates: readonly VectorOrderCandidate[] = [],
  ): VectorAutoregressionFit {
    const { dt } = Object.values(system.sample.own)[0];
    return new VectorAutoregressionFit(model, { ...systemFacts(system, model.warnings), dt, candidates });
  }

  /** For each variable, the exact mean and normal interval in each of the next `steps` periods. */
  forecast(options: VectorForecastOptions): Readonly<Record<string, Forecast>> {
    const where = 'VectorAutoregressionFit.forecast';
    const { steps, level } = checkForecastOptions(where, options, ['exogenous', ...UNCERTAINTY_OPTIONS]);
    const inputs = exogenousInputs(where, this.model.parameters, options.exogenous, steps);
    const { variables, measures } = this.model.parameters;
    const histories = variables.map((name) => this.data[name]);
    for (const [name, future] of Object.entries(options.exogenous ?? {}))
      checkFuture(where, `exogenous.${name}`, future, histories[0], measures?.[name]);
    const forecasts = this.forecastBands(where, { ...options, level }, inputs, histories, (outlook) =>
      variables.map((_, i) => outlook.variable(i, level)),
    );
    return forecastsByName(byName(variables, (i) => forecasts[i]));
  }

  /** The covariance matrix of the forecast errors in each of the next `steps` periods, in the variables' order. */
  forecastCovariance(options: { readonly steps: number }): number[][][] {
    const where = 'VectorAutoregressionFit.forecastCovariance';
    const { steps } = checkForecastOptions(where, checkOptions(where, options, ['steps']));
    const { parameters } = this.model;
    const latest = parameters.variables.map((name) => this.state[name]);
    return new Outlook(where, parameters, latest, steps).covariances();
  }

  protected override details(): string[] {
    const { variables, covariance } = this.model.parameters;
    const sizes = variables.map((name, i) => `${name} ${formatNumber(Math.sqrt(covariance[i][i]), 4)}`);
    return [
      `Shocks' standard deviations: ${sizes.join(', ')}\nLargest root ${formatNumber(this.model.roots[0].modulus)}`,
    ];
  }
}
