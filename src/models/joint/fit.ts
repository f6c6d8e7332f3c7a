import { checkBoolean, isRecord } from '../../core/check.js';
import { MacrosimError, fail, unlessRefused } from '../../core/error.js';
import { Fit, type FitFacts, type FitSimulateOptions, SeriesFit } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  forecastsByName,
} from '../../estimation/forecast.js';
import type { ParameterUncertainty, SimulateOptions } from '../../scenarios/plan.js';
import type { TimeSeries } from '../../series/time-series.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import type { Dependence } from './estimate.js';
import type { JointModel } from './model.js';
import { type JointSimulateOptions, jointVariables, optionsOfPart } from './simulate.js';

/** The options of a joint fit's `forecast`. */
export interface JointForecastOptions extends ForecastOptions {
  /** Handed to every part, so all must take it. Default false. */
  readonly parameterUncertainty?: boolean;
  /** Any other option of a part's `forecast`, after the part's name, as in `'rate.parameterUncertainty': true`. */
  readonly [partOption: `${string}.${string}`]: unknown;
}

interface Facts extends FitFacts<Readonly<Record<string, unknown>>, Readonly<Record<string, TimeSeries>>> {
  readonly parts: Readonly<Record<string, Fit>>;
}

const WHERE = 'JointFit.forecast';

/** The correlations between parts, each with the standard error of a normal sample's. */
function correlationEstimates({ shocks, parameters }: JointModel, observations: number): Estimate[] {
  const partOf = (k: number): string => shocks[k].split('.')[0];
  return parameters.correlation.flatMap((row, i) =>
    row.flatMap((value, j) =>
      j > i && partOf(i) !== partOf(j)
        ? estimate(`${shocks[i]} ~ ${shocks[j]}`, value, (1 - value * value) / Math.sqrt(observations))
        : [],
    ),
  );
}

/** Each part's own doubt, taken as independent of the others'. A part with none leaves the whole with none. */
function jointUncertainty(fits: Dependence['fits']): ParameterUncertainty | undefined {
  if (fits.some(([, { uncertainty }]) => !uncertainty)) return undefined;
  const places = fits.flatMap(([name, { uncertainty }]) =>
    uncertainty!.parameters.map((location, k) => ({ name, location, k, row: uncertainty!.covariance[k] })),
  );
  return {
    parameters: places.map(({ name, location }) => `parts.${name}.parameters.${location}`),
    covariance: places.map((a) => places.map((b) => (a.name === b.name ? a.row[b.k] : 0))),
  };
}

/** A part's forecasts by its own variables' names. */
function forecastPart(name: string, fit: Fit, options: ForecastOptions): Readonly<Record<string, Forecast>> {
  try {
    return fit instanceof SeriesFit
      ? { value: fit.forecast(options) }
      : (fit.forecast(options) as Record<string, Forecast>);
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    return fail(
      error.code,
      WHERE,
      `in ${name}: ${error.message} An option for one part follows its name, as in '${name}.option'.`,
    );
  }
}

/** The variables of a fit's scenarios. A model that needs inputs to run lists any that it does not forecast. */
function variablesOf(fit: Fit, forecasts: object): readonly string[] {
  return unlessRefused(
    () => fit.simulate({ paths: 1, steps: 1 }).variables,
    () => (fit.model as { readonly variables?: string[] }).variables ?? Object.keys(forecasts),
  );
}

/** Fits that are joined. Its residuals are the parts' shocks on the dates that all have, and its state is theirs by name. */
export class JointFit extends Fit<JointModel, Facts['state'], Facts['residuals']> {
  /** The fits that were joined, by name. */
  readonly parts: Readonly<Record<string, Fit>>;

  /** @internal */
  constructor(model: JointModel, facts: Facts) {
    super(model, facts);
    this.parts = facts.parts;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: JointModel, { fits, shocks, observations, gain, end, warnings }: Dependence): JointFit {
    const total = (key: 'logLikelihood' | 'parameterCount'): number => fits.reduce((sum, [, fit]) => sum + fit[key], 0);
    const correlations = correlationEstimates(model, observations);
    return new JointFit(model, {
      parts: Object.fromEntries(fits),
      state: Object.fromEntries(fits.map(([name, { state }]) => [name, state])),
      estimates: [
        ...fits.flatMap(([name, { estimates }]) => estimates.map((row) => ({ ...row, name: `${name}.${row.name}` }))),
        ...correlations,
      ],
      logLikelihood: total('logLikelihood') + gain,
      observations,
      parameterCount: total('parameterCount') + correlations.length,
      residuals: shocks,
      converged: fits.every(([, { converged }]) => converged),
      warnings: [
        ...warnings,
        ...fits.flatMap(([name, fit]) =>
          fit.warnings.map(({ code, message }) => ({ code, message: `In ${name}: ${message}` })),
        ),
      ],
      uncertainty: jointUncertainty(fits),
      end,
    });
  }

  /**
   * Each part's own forecast, under the names that its variables have in scenarios. Another option of a part follows
   * the part's name, as in `'wilkie.paths': 1000`.
   */
  forecast(options: JointForecastOptions): Readonly<Record<string, Forecast>> {
    const parts = Object.entries(this.parts);
    const spelt = parts.flatMap(([name]) =>
      Object.keys(optionsOfPart(name, options ?? {})).map((key) => `${name}.${key}`),
    );
    const { steps, level } = checkForecastOptions(WHERE, options, ['parameterUncertainty', ...spelt]);
    const { parameterUncertainty = false } = options;
    const shared = {
      level,
      ...(checkBoolean(WHERE, 'parameterUncertainty', parameterUncertainty) && { parameterUncertainty }),
    };
    const forecasts = parts.map(([name, fit]) =>
      forecastPart(name, fit, { ...optionsOfPart(name, options), ...shared, steps }),
    );
    const variables = parts.map(([, fit], k) => variablesOf(fit, forecasts[k]));
    const names = jointVariables(parts.map(([name], k) => [name, variables[k]]));
    const named = forecasts.flatMap((own, k) =>
      Object.entries(own).map(([variable, forecast]) => [names[k][variables[k].indexOf(variable)], forecast]),
    );
    return forecastsByName(Object.fromEntries(named));
  }

  /** A part that `initial` leaves out starts where its data end, and its own options go through its own fit. */
  override simulationOptions(options: FitSimulateOptions<JointModel>): SimulateOptions & JointSimulateOptions {
    const whole = super.simulationOptions(options);
    const spelt = Object.entries(this.parts).flatMap(([name, fit]) => {
      const given = optionsOfPart(name, whole);
      const own = new Map(Object.entries(fit.simulationOptions({ ...given, paths: 1, steps: 1 })));
      return Object.keys(given).map((key) => [`${name}.${key}`, own.get(key)]);
    });
    const initial = isRecord(whole.initial) ? { ...this.state, ...whole.initial } : whole.initial;
    return { ...whole, ...Object.fromEntries(spelt), initial };
  }

  protected override title(): string {
    return `JointModel of ${Object.keys(this.parts).join(', ')}`;
  }
}
