import type { Warning } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { Fit, type FitParts } from '../../estimation/fit.js';
import { Design } from '../../numerics/least-squares.js';
import { dot, ones } from '../../numerics/vector.js';
import type { Model } from '../../scenarios/model.js';
import { timingWarnings } from '../../series/gaps.js';
import type { TimeSeries } from '../../series/time-series.js';
import { MOST_UNCERTAIN, type System, systemUncertainty } from './estimate.js';
import { byName } from './parameters.js';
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

interface Surroundings {
  /** Where the system's parameters lie among the model's. */
  readonly prefix?: string;
  /** What the state holds besides the system's variables. */
  readonly state?: FittedVectorState;
  readonly warnings: readonly Warning[];
  readonly simulationDefaults?: FitParts<unknown, unknown, unknown>['simulationDefaults'];
}

/** Each variable's last values, one for each lag. */
export function latestValues({ sample, parameters }: System): number[][] {
  return Object.values(sample.own).map(({ values }) => Array.from(values.subarray(-parameters.coefficients.length)));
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

  /** @internal */
  protected constructor(model: M, system: System, { prefix, state, warnings, simulationDefaults }: Surroundings) {
    const { sample, equations, logLikelihood, observations, parameterCount } = system;
    const { variables } = system.parameters;
    const series = Object.values(sample.own);
    const latest = latestValues(system);
    const estimates = equations.flatMap((equation, i) =>
      equation.estimates.map((row) => ({ ...row, name: `${variables[i]} ~ ${row.name}` })),
    );
    const message = `With more than ${MOST_UNCERTAIN} coefficients their covariance is not kept, so parameterUncertainty cannot be used.`;
    super({
      model,
      state: { ...byName(variables, (i) => latest[i]), ...state },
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
      simulationDefaults,
    });
    this.data = deepFreeze({ ...sample.own });
    this.terms = deepFreeze(byName(variables, (i) => equations[i].terms.map(({ name }) => name)));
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
