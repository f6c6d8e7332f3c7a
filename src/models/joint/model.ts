import { checkOptions, isRecord } from '../../core/check.js';
import { INSPECT } from '../../core/inspect.js';
import { type Changes, merge } from '../../core/plain-data.js';
import type { ModelCurve } from '../../scenario-curves/model-curves.js';
import { CURVES } from '../../scenarios/curve-kinds.js';
import { describeStep } from '../../series/step.js';
import { FIT_CLASS, type Fit } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import { Model } from '../../scenarios/model.js';
import {
  OWN_OPTIONS,
  PLAN,
  type RunExtent,
  SHOCKS,
  STAYS_STABLE,
  STEP,
  type SimulationPlan,
  USER_KINDS,
} from '../../scenarios/plan.js';
import { jointCurves } from './curves.js';
import { wrap } from '../../scenarios/print-model.js';
import { estimateDependence } from './estimate.js';
import { JointFit } from './fit.js';
import { type JointModelInput, type JointModelParameters, type Parts, checkParameters } from './parameters.js';
import { type JointSimulateOptions, jointOptions, jointShocks, planJoint } from './simulate.js';

/** How many of the correlations between parts a printed model shows. */
const MOST_SHOWN = 10;

/**
 * Models side by side, whose shocks depend on one another through a Gaussian copula. Each part on its own has the
 * distribution that it would have alone. A part with one variable gives it the part's name.
 */
export class JointModel extends Model<JointModelParameters, JointSimulateOptions> {
  static readonly kind = 'JointModel';
  /** @internal */
  static readonly [FIT_CLASS] = JointFit;
  readonly #parts: Parts;

  constructor(given: JointModelInput) {
    const { parameters, parts } = checkParameters(given);
    super(parameters);
    this.#parts = parts;
  }

  /** Joins fitted models, by the correlation of their shocks on the dates that all have. */
  static fit(fits: Readonly<Record<string, Fit>>): JointFit {
    const dependence = estimateDependence(fits);
    const parts = Object.fromEntries(dependence.fits.map(([name, { model }]) => [name, model]));
    return JointFit.of(new JointModel({ parts, correlation: dependence.correlation, ...dependence.step }), dependence);
  }

  /** The models, by name. */
  get parts(): Readonly<Record<string, Model>> {
    return Object.fromEntries(this.#parts);
  }

  /** A copy with changes. A part is replaced by a model, or changed as in `{ parts: { rate: { parameters: { mean } } } }`. */
  override with(changes: Changes<JointModelParameters> | Partial<JointModelInput>): this {
    const where = 'JointModel.with';
    const { parts: changed = {}, ...rest } = checkOptions(
      where,
      changes,
      ['parts', 'correlation', 'dt', 'weekdays'],
      'parameters',
    );
    checkOptions(where, changed, Object.keys(this.parameters.parts), 'parts');
    const parts = this.#parts.map(([name, model]) => {
      const change: unknown = changed[name];
      if (!isRecord(change) || 'kind' in change) return [name, change ?? model];
      return [name, model.with(checkOptions(where, change, ['parameters'], `parts.${name}`).parameters as never)];
    });
    const { correlation } = { ...this.parameters, ...rest };
    const given = { ...(merge(this.parameters, rest) as object), correlation, parts: Object.fromEntries(parts) };
    return new JointModel(given as JointModelInput) as this;
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [
      jointShocks(
        this.#parts,
        this.#parts.map(([, model]) => model[SHOCKS]),
        this.parameters,
      ),
    ];
  }

  /** @internal */
  override get [STEP](): number | undefined {
    return this.#parts.map(([, model]) => model[STEP]).find((dt) => dt !== undefined) ?? this.parameters.dt;
  }

  /** @internal */
  override get [USER_KINDS](): readonly string[] {
    return this.#parts.flatMap(([, model]) => model[USER_KINDS]);
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return jointOptions(this.#parts);
  }

  /** @internal */
  override [STAYS_STABLE](drawn: this): boolean {
    return this.#parts.every(([, model], k) => model[STAYS_STABLE](drawn.#parts[k][1]));
  }

  /** @internal */
  [PLAN](where: string, extent: RunExtent, options: JointSimulateOptions): SimulationPlan {
    return planJoint(where, this.#parts, this.parameters, extent, options);
  }

  /** @internal */
  static [CURVES](where: string, parameters: JointModelParameters): readonly ModelCurve[] {
    return jointCurves(where, parameters);
  }

  override [INSPECT](): string {
    const { shocks, parameters } = this;
    const partOf = (k: number): string => shocks[k].split('.')[0];
    const pairs = parameters.correlation
      .flatMap((row, i) => row.slice(0, i).map((value, j) => ({ value, i, j })))
      .filter(({ value, i, j }) => value !== 0 && partOf(i) !== partOf(j))
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
    const step = this[STEP];
    const lines = [
      `parts: ${this.#parts.map(([name, { kind }]) => `${name} (${kind})`).join(', ')}`,
      ...pairs.slice(0, MOST_SHOWN).map(({ value, i, j }) => `${shocks[j]} ~ ${shocks[i]}: ${value.toFixed(3)}`),
      ...(pairs.length > MOST_SHOWN ? [`… ${pairs.length - MOST_SHOWN} weaker correlations`] : []),
    ];
    return [
      `JointModel${step === undefined ? '' : `, in steps of ${describeStep(step)}`}`,
      ...lines.flatMap(wrap),
    ].join('\n');
  }
}
