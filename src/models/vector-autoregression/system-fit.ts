import type { Warning } from '../../core/error.js';
import { Fit, type FitFacts } from '../../estimation/fit.js';
import { type Forecast, type ForecastOptions, datedForecast } from '../../estimation/forecast.js';
import { Design } from '../../numerics/least-squares.js';
import type { Rows } from '../../numerics/matrix.js';
import { dot, ones } from '../../numerics/vector.js';
import type { Model } from '../../scenarios/model.js';
import { timingWarnings } from '../../series/gaps.js';
import type { TimeSeries } from '../../series/time-series.js';
import { BOOTSTRAP, type BootstrapOptions } from '../../statistics/confidence-intervals.js';
import { type LinearForecastOptions, allowForEstimates } from '../../estimation/bootstrap/forecast.js';
import { bootstrapWidths } from '../../estimation/bootstrap/replicas.js';
import {
  MOST_UNCERTAIN,
  type System,
  equationTerms,
  latestValues,
  systemEstimates,
  systemUncertainty,
} from './estimate.js';
import { systemExperiment } from './experiment.js';
import { type Band, Outlook } from './outlook.js';
import { type VectorAutoregressionParameters, byName } from './parameters.js';
import type { EquationTerms } from './sample.js';

/** The share of a simpler model's residual variance that an equation removes, allowing for degrees of freedom. */
export interface EquationComparison {
  readonly variable: string;
  /** Against the mean alone: the adjusted R². */
  readonly overMean: number;
  /** Against a random walk without drift. */
  readonly overRandomWalk: number;
  /** Against an AR(1) with an intercept. */
  readonly overAutoregression: number;
}

/** Each variable's latest values, oldest first, as a fit leaves them. */
export type FittedVectorState = Readonly<Record<string, readonly number[]>>;

type SeriesByName = Readonly<Record<string, TimeSeries>>;

/** The facts of a fitted system. */
export interface SystemFacts extends FitFacts<FittedVectorState, SeriesByName> {
  readonly data: SeriesByName;
  readonly exogenous: SeriesByName;
  readonly terms: EquationTerms;
}

/** The facts of a system whose model has these `warnings`, and keeps the system's parameters under `prefix`. */
export function systemFacts(system: System, warnings: readonly Warning[], prefix?: string): SystemFacts {
  const { sample, equations, logLikelihood, observations, parameterCount } = system;
  const { variables } = system.parameters;
  const series = Object.values(sample.own);
  const latest = latestValues(system);
  const estimates = systemEstimates(system);
  const message = `With more than ${MOST_UNCERTAIN} coefficients their covariance is not kept, so parameterUncertainty cannot be used.`;
  return {
    data: sample.own,
    exogenous: sample.exogenous,
    terms: equationTerms(system),
    state: byName(variables, (i) => latest[i]),
    estimates,
    logLikelihood,
    observations,
    parameterCount,
    residuals: byName(variables, (i) => series[i].slice(-observations).withValues(equations[i].residuals)),
    warnings: [
      ...timingWarnings(series[0]),
      ...warnings,
      ...system.warnings,
      ...(estimates.length > MOST_UNCERTAIN ? [{ code: 'no-covariance', message }] : []),
    ],
    uncertainty: systemUncertainty(system, prefix),
    end: series[0].isDated ? series[0].end : undefined,
  };
}

/** The fit of any model that is a vector autoregression at heart. Estimates are named like 'a ~ b(-1)'. */
export abstract class SystemFit<M extends Model> extends Fit<
  M,
  FittedVectorState,
  Readonly<Record<string, TimeSeries>>
> {
  /** The series that were fitted, the first lags included. */
  readonly data: Readonly<Record<string, TimeSeries>>;
  /** The terms that each equation kept, in the form that the option `terms` takes. */
  readonly terms: EquationTerms;
  readonly #system: Pick<System, 'parameters' | 'sample'>;

  /** @internal `parameters` are the system's, among the model's. */
  protected constructor(model: M, facts: SystemFacts, parameters: VectorAutoregressionParameters) {
    super(model, facts);
    this.data = facts.data;
    this.terms = facts.terms;
    this.#system = { parameters, sample: { own: facts.data, exogenous: facts.exogenous } };
  }

  /** @internal */
  [BOOTSTRAP](where: string, level: number, options: BootstrapOptions): number[] {
    return bootstrapWidths(where, systemExperiment(this.#system, this), level, options);
  }

  /** @internal The equations that the model makes of these estimates. */
  protected inUse(estimated: VectorAutoregressionParameters): VectorAutoregressionParameters {
    return estimated;
  }

  /** @internal The forecast of each quantity that `bandsOf` reads off an outlook, on the dates after its history. */
  protected forecastBands(
    where: string,
    options: LinearForecastOptions & Required<ForecastOptions>,
    inputs: readonly Float64Array[],
    histories: readonly TimeSeries[],
    bandsOf: (outlook: Outlook) => Band[],
  ): Forecast[] {
    const system = this.#system;
    const momentsOf = (parameters: System['parameters'], latest: Rows): Band[] =>
      bandsOf(new Outlook(where, this.inUse(parameters), latest, options.steps, inputs));
    const exact = momentsOf(system.parameters, latestValues(system)).map((band, k) =>
      datedForecast(histories[k], options.level, band),
    );
    return allowForEstimates(where, this, exact, options, systemExperiment(system, this), momentsOf);
  }

  /** How much better each equation fits, within the sample, than the mean, a random walk and an AR(1). */
  compare(): EquationComparison[] {
    const n = this.observations;
    return Object.entries(this.data).map(([variable, { values }]) => {
      const [target, before] = [values.subarray(-n), values.subarray(-n - 1, -1)];
      const errors = this.residuals[variable].values;
      const variance = dot(errors, errors) / (n - this.terms[variable].length);
      const gainOver = (columns: Float64Array[], explained: Float64Array): number | undefined => {
        const squares = Design.of(columns)?.solve(explained).sumOfSquares;
        return squares === undefined ? undefined : 1 - variance / (squares / (n - columns.length));
      };
      const overMean = gainOver([ones(n)], target)!;
      const changes = target.map((value, t) => value - before[t]);
      return {
        variable,
        overMean,
        overRandomWalk: gainOver([], changes)!,
        // A lag that never varies adds nothing to the mean.
        overAutoregression: gainOver([ones(n), before], target) ?? overMean,
      };
    });
  }

  protected override title(): string {
    const { isDated, start, end } = Object.values(this.data)[0];
    return `${this.model.kind}${isDated ? `, ${start} to ${end}` : ''}`;
  }
}
