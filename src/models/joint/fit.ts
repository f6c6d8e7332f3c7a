import { isRecord } from '../../core/check.js';
import { Fit, type FitSimulateOptions } from '../../estimation/fit.js';
import { linkOf } from '../../random/shocks.js';
import { type ParameterUncertainty, SHOCKS, type SimulateOptions } from '../../scenarios/plan.js';
import type { TimeSeries } from '../../series/time-series.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import { type Dependence, copulaGain } from './estimate.js';
import type { JointModel } from './model.js';
import { type JointSimulateOptions, optionsOfPart } from './simulate.js';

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

/** Fits that are joined. Its residuals are the parts' shocks on the dates that all have, and its state is theirs by name. */
export class JointFit extends Fit<JointModel, Readonly<Record<string, unknown>>, Readonly<Record<string, TimeSeries>>> {
  /** The fits that were joined, by name. */
  readonly parts: Readonly<Record<string, Fit>>;

  /** @internal */
  constructor(model: JointModel, { fits, shocks, observations, end, warnings }: Dependence) {
    const total = (key: 'logLikelihood' | 'parameterCount'): number => fits.reduce((sum, [, fit]) => sum + fit[key], 0);
    const correlations = correlationEstimates(model, observations);
    const blocks = fits.map(([, fit]) => linkOf(fit.model[SHOCKS]).correlation);
    super({
      model,
      state: Object.fromEntries(fits.map(([name, { state }]) => [name, state])),
      estimates: [
        ...fits.flatMap(([name, { estimates }]) => estimates.map((row) => ({ ...row, name: `${name}.${row.name}` }))),
        ...correlations,
      ],
      logLikelihood:
        total('logLikelihood') + (observations / 2) * (copulaGain(model.parameters.correlation, blocks) || 0),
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
    this.parts = Object.freeze(Object.fromEntries(fits));
    Object.freeze(this);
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
