import type { Warning } from '../core/error.js';
import type { ProgressOptions } from '../core/progress.js';
import type { Measure } from '../series/inflation-options.js';
import type { Equations } from './path.js';

/** The doubt about some parameters, as a normal distribution around the model's own values. */
export interface ParameterUncertainty {
  /** Where each lies in `model.parameters`, as in 'inflation.QMU' or 'regimes.0.sigma'. */
  readonly parameters: readonly string[];
  /** Their covariance, in that order. It may be singular. */
  readonly covariance: readonly (readonly number[])[];
}

/** What every simulation takes. */
export interface SimulateOptions extends ProgressOptions {
  /** How many paths. */
  readonly paths: number;
  /** How many steps after the start, up to 1,000,000. */
  readonly steps: number;
  /** A whole number from 0. Default 1. */
  readonly seed?: number;
  /** The number of the first path: 500 gives paths 500 onward of the same run. Default 0. */
  readonly firstPath?: number;
  /** The variables to keep. Default: all. */
  readonly variables?: readonly string[];
  /** The date of the starting state, which dates the run. */
  readonly start?: string;
  /** A label that gives this run shocks of its own, apart from other runs of the same kind of model and seed. */
  readonly stream?: string;
  /** Draws each path's parameters afresh. A fit supplies this when given `parameterUncertainty: true`. */
  readonly parameterUncertainty?: ParameterUncertainty;
}

/** The checked extent of a run. */
export interface RunExtent {
  readonly paths: number;
  readonly steps: number;
  readonly firstPath: number;
  /** The variables asked for, if not all: a model may skip work for the rest, but must draw the same numbers. */
  readonly variables: readonly string[] | undefined;
}

/** A model's part in a run. Drawing, storage and progress belong to the loop. */
export interface SimulationPlan extends Equations {
  /** Years a step. */
  readonly dt: number;
  /** The date of the start, for a model that has its own. A date in the options comes first. */
  readonly start?: string;
  /** The days of the week on which steps of days fall, from 1 for Monday. Default: what `dt` suggests. */
  readonly weekdays?: readonly number[];
  /** What each variable that is a rate of inflation measures. */
  readonly measures?: Readonly<Record<string, Measure>>;
  /** Doubts that the parameters and the start raise. They must not depend on the paths asked for. */
  readonly warnings?: readonly Warning[];
}

/** The method by which a model makes its plan. A symbol keeps it out of the public interface. */
export const PLAN: unique symbol = Symbol('plan');
/** The names of a model's own options, such as `initial`. */
export const OWN_OPTIONS: unique symbol = Symbol('ownOptions');
/** The shocks that a model has whatever its options. A plan may draw fewer, or draw them in another way. */
export const SHOCKS: unique symbol = Symbol('shocks');
/** The years in a step, if a model has a step of its own. */
export const STEP: unique symbol = Symbol('step');
/** The kinds within a model that a user defined, and that stored JSON therefore cannot open. */
export const USER_KINDS: unique symbol = Symbol('userKinds');
/** Whether a model with drawn parameters is as stable as the one that they were drawn around. */
export const STAYS_STABLE: unique symbol = Symbol('staysStable');
/** Whether a model's paths settle down in the long run. */
export const IS_STABLE: unique symbol = Symbol('isStable');
