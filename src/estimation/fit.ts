import { checkBoolean, isRecord } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import type { Model } from '../scenarios/model.js';
import type { ParameterUncertainty, SimulateOptions } from '../scenarios/plan.js';
import type { ScenariosOf, VariableOf } from '../scenarios/request.js';
import type { VariablesOption } from '../scenarios/variable-names.js';
import { timingWarnings } from '../series/gaps.js';
import { TimeSeries } from '../series/time-series.js';
import { BOOTSTRAP } from '../statistics/confidence-intervals.js';
import { type Estimate, estimatesTable, findEstimate } from '../statistics/estimates.js';
import { type Criteria, informationCriteria } from './criteria.js';
import type { Forecast, ForecastOptions } from './forecast.js';
import { roughErrorWarnings } from './short-sample.js';
import { FACTS, type FitJSON, storeFit } from './stored-fit.js';

/**
 * All that a fit is made from, beside its model: plain data and series. A subclass adds its own. The facts are stored
 * as they are, so every later release must read each name and shape.
 */
export interface FitFacts<State = unknown, Residuals = unknown> {
  readonly state: State;
  readonly estimates: readonly Estimate[];
  readonly logLikelihood: number;
  readonly observations: number;
  /** How many numbers were estimated. Default: one for each estimate. */
  readonly parameterCount?: number;
  readonly residuals: Residuals;
  /** Default true, as for a closed form. */
  readonly converged?: boolean;
  readonly warnings: readonly Warning[];
  /** Left out when the estimates have no covariance. */
  readonly uncertainty?: ParameterUncertainty;
  /** The date of `state`; left out for undated data. */
  readonly end?: string;
  /** The years in a step of its runs, for a model that takes the option `dt`. */
  readonly dt?: number;
}

/** The facts of the fit of one series. */
export interface SeriesFacts<State = unknown> extends FitFacts<State, TimeSeries> {
  readonly data: TimeSeries;
}

/** The facts that follow from the data and the last values' residuals, with `warnings` after those about the dates. */
export function seriesFacts(
  data: TimeSeries,
  residuals: ArrayLike<number>,
  warnings: readonly Warning[],
): Pick<SeriesFacts, 'data' | 'residuals' | 'observations' | 'end' | 'dt' | 'warnings'> {
  return {
    data,
    residuals: data.slice(-residuals.length).withValues(residuals),
    observations: residuals.length,
    end: data.isDated ? data.end : undefined,
    dt: data.dt,
    warnings: [...timingWarnings(data), ...warnings],
  };
}

/** The options of a model's `simulate`, for a fit. */
export type FitSimulateOptions<M extends Model> = Omit<Parameters<M['simulate']>[0], 'parameterUncertainty'> & {
  /** Draw each path's parameters from the estimates' distribution. Default false. */
  readonly parameterUncertainty?: boolean;
};

/** One series in a likelihood. */
export interface Explained {
  /** Its values on the dates of its residuals. */
  readonly sample: TimeSeries;
  /** How many values before it were held back as lags. */
  readonly lags?: number;
  /** What was made of the values before they were modelled, in words, if there is a choice. */
  readonly transform?: string;
}

/** What a fit was made from. */
export interface Sample {
  /** By the names of the model's variables. */
  readonly history: Readonly<Record<string, TimeSeries>>;
  readonly explained: readonly (readonly [string, Explained])[];
}

/** The static member by which a model names the class of its fits, whose constructor takes a model and facts. */
export const FIT_CLASS: unique symbol = Symbol('fitClass');
/** The method by which a fit gives the history of its model's shocks. */
export const PAST_SHOCKS: unique symbol = Symbol('pastShocks');
/** The method by which a fit that has no `data` gives its {@link Sample}. */
export const SAMPLE: unique symbol = Symbol('sample');
/** The member that says how closely that history follows the normals behind it. */
export const FIDELITY: unique symbol = Symbol('fidelity');

/** A model estimated from data, with what is known about the estimates. A final subclass freezes itself. */
export abstract class Fit<M extends Model = Model, State = unknown, Residuals = unknown> {
  readonly model: M;
  /** Where the data end: plain JSON, valid as `initial` in the model's `simulate`. */
  readonly state: State;
  readonly estimates: readonly Estimate[];
  /** The whole likelihood, constants included, conditional on the first lags. */
  readonly logLikelihood: number;
  /** How many observations entered the likelihood. */
  readonly observations: number;
  /** How many numbers were estimated, variances included. */
  readonly parameterCount: number;
  readonly criteria: Criteria;
  readonly residuals: Residuals;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  /** The covariance of the estimated parameters, if they have one. */
  readonly uncertainty: ParameterUncertainty | undefined;
  readonly #facts: FitFacts<State, Residuals>;
  #standardErrorWarnings: readonly Warning[] | undefined;

  protected constructor(model: M, facts: FitFacts<State, Residuals>) {
    this.#facts = deepFreeze(facts);
    this.model = model;
    this.state = facts.state;
    this.estimates = facts.estimates;
    this.logLikelihood = facts.logLikelihood;
    this.observations = facts.observations;
    this.parameterCount = facts.parameterCount ?? facts.estimates.length;
    this.criteria = Object.freeze(informationCriteria(this.logLikelihood, this.parameterCount, this.observations));
    this.residuals = facts.residuals;
    this.converged = facts.converged ?? true;
    this.warnings = facts.warnings;
    this.uncertainty = facts.uncertainty;
  }

  /** @internal */
  get [FACTS](): FitFacts<State, Residuals> {
    return this.#facts;
  }

  /** Doubts about the standard errors and p-values alone. `summary()` and `confidenceIntervals` show them. */
  get standardErrorWarnings(): readonly Warning[] {
    const bootstrap = BOOTSTRAP in this ? 'Use confidenceIntervals(fit, { bootstrap: true }).' : undefined;
    return (this.#standardErrorWarnings ??= deepFreeze(roughErrorWarnings(this, bootstrap)));
  }

  /** The estimate of this name. */
  estimate(name: string): Estimate {
    return findEstimate(`${this.model.kind} fit`, this.estimates, name);
  }

  /** The options with which `fit.model.simulate` gives the same paths as `fit.simulate(options)`. */
  simulationOptions(options: FitSimulateOptions<M>): Parameters<M['simulate']>[0] {
    const where = `${this.model.kind}.simulate`;
    if (!isRecord(options))
      fail('invalid-argument', where, `options must be an object with paths and steps; got ${show(options)}.`);
    const { parameterUncertainty = false, ...rest } = options;
    const isDrawn = checkBoolean(where, 'parameterUncertainty', parameterUncertainty);
    if (isDrawn && !this.uncertainty) {
      fail(
        'numerical-failure',
        where,
        'the estimates have no covariance to draw from; see fit.warnings. Simulate without parameterUncertainty.',
      );
    }
    const given = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
    const { state: initial, end: start, dt, uncertainty } = this.#facts;
    const merged = {
      initial,
      start,
      ...(dt && { dt }),
      ...given,
      parameterUncertainty: isDrawn ? uncertainty : undefined,
    };
    return merged as unknown as SimulateOptions;
  }

  /** The mean and an interval for each of the next `steps` periods: one forecast, or one for each variable. */
  abstract forecast(options: ForecastOptions): Forecast | Readonly<Record<string, Forecast>>;

  /** Simulates the fitted model from where the data end. */
  simulate<Given extends string>(
    options: FitSimulateOptions<M> & VariablesOption<VariableOf<M>, Given>,
  ): ScenariosOf<M> {
    return this.model.simulate(this.simulationOptions(options)) as ScenariosOf<M>;
  }

  /**
   * @internal The past value of each of `model.shocks`, as the normal that would have driven it in a `JointModel`,
   * on any scale. The residuals are that where the shocks are normal and of one size.
   */
  [PAST_SHOCKS](): Readonly<Record<string, TimeSeries>> {
    const { residuals } = this;
    return residuals instanceof TimeSeries ? { value: residuals } : (residuals as Record<string, TimeSeries>);
  }

  /** @internal The correlation of a past shock with its normal. It is below 1 where a hidden draw blurs the normal. */
  get [FIDELITY](): number {
    return 1;
  }

  /** The first line of the summary. */
  protected title(): string {
    return this.model.kind;
  }

  /** Paragraphs of the summary that are this model's own. */
  protected details(): string[] {
    return [];
  }

  /** A text table of the estimates, with the likelihood, the criteria and any warnings. */
  summary(): string {
    const criteria = Object.entries(this.criteria).map(
      ([name, value]) =>
        `${name === 'aicc' || name === 'aicu' ? `AIC${name[3]}` : name.toUpperCase()} ${value.toFixed(2)}`,
    );
    return [
      `${this.title()}: ${this.observations} observations${this.converged ? '' : ', NOT CONVERGED'}`,
      estimatesTable(this.estimates),
      ...this.details(),
      [`Log likelihood ${this.logLikelihood.toFixed(3)}`, ...criteria].join('   '),
      ...[...this.warnings, ...this.standardErrorWarnings].map(formatWarning),
    ].join('\n\n');
  }

  /** The stored form, which `fitFromJSON` opens. */
  toJSON(): FitJSON {
    return { ...this, ...storeFit(this) };
  }

  [INSPECT](): string {
    return this.summary();
  }
}

/** The fit of a one-variable model. Its residuals are the one-step forecast errors, in the data's units. */
export abstract class SeriesFit<M extends Model = Model, State = unknown> extends Fit<M, State, TimeSeries> {
  /** The data that were fitted, the first lags included. */
  readonly data: TimeSeries;

  protected constructor(model: M, facts: SeriesFacts<State>) {
    super(model, facts);
    this.data = facts.data;
  }

  /** The one-step forecasts within the sample: the data less the residuals. */
  get fitted(): TimeSeries {
    return this.data.subtract(this.residuals).withMeasure(this.data.measure);
  }

  /** The mean and an interval for each of the next `steps` periods. */
  abstract override forecast(options: ForecastOptions): Forecast;

  protected override title(): string {
    const { name, isDated, start, end } = this.data;
    return `${this.model.kind}${name === undefined ? '' : ` of ${name}`}${isDated ? `, ${start} to ${end}` : ''}`;
  }
}
