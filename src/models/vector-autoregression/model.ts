import { checkBoolean, checkInteger, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { formatNumber } from '../../core/text-table.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import { identity } from '../../numerics/matrix.js';
import type { Shocks } from '../../random/shocks.js';
import { checkMeasure, planStep, stepOf } from '../../scenarios/data-traits.js';
import { readDriver } from '../../scenarios/driver.js';
import { Model } from '../../scenarios/model.js';
import type { Equations } from '../../scenarios/path.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import { measuresOf } from '../../series/measure.js';
import { describeStep, isSameStep } from '../../series/step.js';
import { TimeSeries } from '../../series/time-series.js';
import type { Root } from '../autoregression/roots.js';
import type { System } from './estimate.js';
import {
  VectorAutoregressionFit,
  type VectorAutoregressionFitOptions,
  estimateVectorAutoregression,
  exogenousInputs,
} from './fit.js';
import { areStable, companionRoots, fixedPoint } from './long-run.js';
import { orthogonalImpulses, responses } from './outlook.js';
import { type VectorAutoregressionParameters, byName, checkDynamics } from './parameters.js';
import type { NamedSeries } from './sample.js';
import { type VectorAutoregressionSelectOptions, selectOrder } from './select.js';
import { type VectorState, shocksOf, startingValues, vectorWriter } from './simulate.js';

/** The options of `simulate` that are this model's own. */
export interface VectorAutoregressionSimulateOptions {
  /** Years a step. It labels the scenarios and does not change the equations. Default: the model's own, or 1. */
  readonly dt?: number;
  /** The start. Default 'neutral', which is the long-run mean; for a fit, the end of its data. */
  readonly initial?: VectorState | 'neutral';
  /** The exogenous series: arrays from step 1 that all paths share, or scenarios with variables of those names. */
  readonly exogenous?: Readonly<Record<string, ArrayLike<number>>> | ScenarioSet;
}

/** The options of `impulseResponses`. */
export interface ImpulseResponseOptions {
  /** How many steps after the impulse. */
  readonly steps: number;
  /**
   * True (the default) for independent shocks of one standard deviation, each of which moves at once only its own
   * variable and those after it. False for a rise of 1 in one variable alone.
   */
  readonly orthogonal?: boolean;
}

function modelOf({ parameters, sample }: System): VectorAutoregression {
  const named = Object.entries({ ...sample.own, ...sample.exogenous });
  return new VectorAutoregression({ ...parameters, ...stepOf(named[0][1]), measures: measuresOf(named) });
}

/** Several series, each a linear function of the lags of all, with correlated normal shocks. */
export class VectorAutoregression extends Model<VectorAutoregressionParameters, VectorAutoregressionSimulateOptions> {
  static readonly kind = 'VectorAutoregression';
  /** @internal */
  static readonly [FIT_CLASS] = VectorAutoregressionFit;
  #roots: readonly Root[] | undefined;

  constructor(parameters: VectorAutoregressionParameters) {
    super(checkDynamics('VectorAutoregression', parameters));
  }

  /** Fits each equation by least squares, on the dates that all the series have. */
  static fit(data: NamedSeries, options: VectorAutoregressionFitOptions = {}): VectorAutoregressionFit {
    const system = estimateVectorAutoregression(data, options);
    return VectorAutoregressionFit.of(modelOf(system), system);
  }

  /** The fit of the best order. The orders are compared on one sample, and the winner is fitted to all the data. */
  static select(data: NamedSeries, options: VectorAutoregressionSelectOptions): VectorAutoregressionFit {
    const { system, candidates } = selectOrder(data, options);
    return VectorAutoregressionFit.of(modelOf(system), system, candidates);
  }

  /** The number of lags. */
  get order(): number {
    return this.parameters.coefficients.length;
  }

  /** The eigenvalues of the companion matrix, largest modulus first. */
  get roots(): readonly Root[] {
    return (this.#roots ??= deepFreeze(companionRoots(this.parameters)));
  }

  /** Whether the model is stable: every root has a modulus below 1. */
  get isStationary(): boolean {
    return areStable(this.roots);
  }

  /** Each variable's long-run mean; `undefined` unless the model is stationary. */
  get mean(): Readonly<Record<string, number>> | undefined {
    const values = this.isStationary ? fixedPoint(this.parameters) : undefined;
    return values && byName(this.parameters.variables, (i) => values[i]);
  }

  /** Says so if the model is explosive or has a unit root. */
  get warnings(): readonly Warning[] {
    if (this.isStationary) return [];
    const message = `The largest root has modulus ${formatNumber(this.roots[0].modulus)}, so the model is explosive or has a unit root: its paths drift without bound, and it has no long-run mean.`;
    return [{ code: 'not-stationary', message }];
  }

  /** `result[shock][variable][t]`: how far a shock moves a variable t steps later, from 0. */
  impulseResponses(options: ImpulseResponseOptions): Record<string, Record<string, Float64Array>> {
    const where = 'VectorAutoregression.impulseResponses';
    const { steps, orthogonal = true } = checkOptions(where, options, ['steps', 'orthogonal']);
    const { variables } = this.parameters;
    const isOrthogonal = checkBoolean(where, 'orthogonal', orthogonal);
    const impulses = isOrthogonal ? orthogonalImpulses(this.parameters) : identity(variables.length);
    const all = responses(where, this.parameters, impulses, checkInteger(where, 'steps', steps, { min: 0 }));
    return byName(variables, (k) => byName(variables, (i) => all[k][i]));
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return shocksOf(this.parameters);
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['dt', 'initial', 'exogenous'];
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return this.isStationary;
  }

  #inputs(
    where: string,
    extent: RunExtent,
    dt: number,
    given: VectorAutoregressionSimulateOptions['exogenous'],
  ): Equations['inputs'] {
    const names = this.parameters.exogenous?.variables;
    if (!(given instanceof ScenarioSet) || !names) {
      // A series would not survive the JSON in which a run is recorded and sent to workers.
      if (names?.some((name) => (given as NamedSeries | undefined)?.[name] instanceof TimeSeries))
        fail('invalid-argument', where, 'exogenous takes arrays here. Give series.values, from step 1.');
      const shared = exogenousInputs(where, this.parameters, given as NamedSeries | undefined, extent.steps);
      return names?.map((name, j) => [name, (_, out, start): void => out.set(shared[j], start)]);
    }
    const readers = names.map((name) => [name, readDriver(where, given, name, { ...extent, dt })] as const);
    for (const name of names) {
      const [own, needed] = [given.measures[name], this.parameters.measures?.[name]];
      checkMeasure(where, `exogenous.${name}`, own, needed, given.dt);
      if (own?.over === 'period' && !isSameStep(given.dt, dt)) {
        const fault = `exogenous.${name} is inflation over ${describeStep(given.dt)}, but a step is ${describeStep(dt)}`;
        fail('incompatible', where, `${fault}. Simulate it with a model of that step.`);
      }
    }
    return readers;
  }

  /** @internal */
  [PLAN](where: string, extent: RunExtent, options: VectorAutoregressionSimulateOptions): SimulationPlan {
    const { parameters } = this;
    const { exogenous } = options;
    const driverStep = exogenous instanceof ScenarioSet ? exogenous.dt : undefined;
    const step = planStep(where, parameters, options.dt ?? parameters.dt ?? driverStep);
    const latest = startingValues(where, parameters, options.initial, () => this.mean);
    const inputs = this.#inputs(where, extent, step.dt, exogenous);
    const write = vectorWriter(parameters, latest, extent.steps);
    return {
      ...step,
      variables: parameters.variables,
      measures: parameters.measures,
      inputs,
      shocks: this[SHOCKS],
      writePath: (path) => write(path, inputs && path.valueList.slice(parameters.variables.length)),
    };
  }
}
