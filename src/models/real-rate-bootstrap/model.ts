import { checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { INSPECT } from '../../core/inspect.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import { exponentiate } from '../../numerics/exp.js';
import type { Shocks } from '../../random/shocks.js';
import { Model } from '../../scenarios/model.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { wrap } from '../../scenarios/print-model.js';
import type { Measure } from '../../series/inflation-options.js';
import { dynamicsOf, resampledInnovations, writeRates } from './dynamics.js';
import {
  type RealRateBootstrapFitOptions,
  type RealRateHistory,
  estimateRealRateBootstrap,
  looksLikePercent,
} from './estimation.js';
import { RealRateBootstrapFit } from './fit.js';
import { describeHalfLife, scenarioHalfLife } from './half-life.js';
import {
  type RealRateBootstrapParameters,
  type RealRateState,
  checkParameters,
  compoundingWarnings,
} from './parameters.js';

/** How `priceIndex` reads inflation, and so what it is taken to measure unless the data said otherwise. */
const ANNUALISED: Measure = { over: 'period', compounding: 'continuous', annualise: true };

/** The options of `simulate` that are this model's own. */
export interface RealRateBootstrapSimulateOptions {
  /** The starting rates. Default: their means. */
  readonly initial?: RealRateState;
}

/**
 * Inflation and an interest rate, each weakly pulled to its own mean, held together by a stronger pull of their
 * difference, and moved by resampled history. Its variables are inflation, interestRate, realRate and priceIndex.
 */
export class RealRateBootstrap extends Model<
  RealRateBootstrapParameters,
  RealRateBootstrapSimulateOptions,
  'inflation' | 'interestRate' | 'realRate' | 'priceIndex'
> {
  static readonly kind = 'RealRateBootstrap';
  /** @internal */
  static readonly [FIT_CLASS] = RealRateBootstrapFit;

  constructor(parameters: RealRateBootstrapParameters) {
    super(checkParameters(parameters));
  }

  /** Calibrates to history, and keeps its innovations. Needs 8 shared dates or more. */
  static fit(data: RealRateHistory, options: RealRateBootstrapFitOptions = {}): RealRateBootstrapFit {
    const estimation = estimateRealRateBootstrap(data, options);
    return RealRateBootstrapFit.of(new RealRateBootstrap(estimation.parameters), estimation);
  }

  /**
   * The half-life of the real rate in the scenarios, in years, as an Ornstein-Uhlenbeck fit of a long path finds it.
   * All the pulls make it. `parameters.realRate.halfLife` is that of the real rate's own pull alone.
   */
  get halfLife(): number {
    return scenarioHalfLife(this.parameters);
  }

  #start(where: string, initial: RealRateState | undefined): RealRateState {
    const { inflation, interestRate } = this.parameters;
    if (initial === undefined) return { inflation: inflation.mean, interestRate: interestRate.mean };
    checkOptions(where, initial, ['inflation', 'interestRate'], 'initial');
    return {
      inflation: checkNumber(where, 'initial.inflation', initial.inflation),
      interestRate: checkNumber(where, 'initial.interestRate', initial.interestRate),
    };
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    const { inflation, interestRate } = this.parameters.innovations;
    return [resampledInnovations([inflation, interestRate])];
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial'];
  }

  /** @internal */
  [PLAN](where: string, { variables }: RunExtent, options: RealRateBootstrapSimulateOptions): SimulationPlan {
    const { dt, weekdays, measure = ANNUALISED } = this.parameters;
    const needsIndex = variables?.includes('priceIndex') ?? true;
    if (needsIndex && looksLikePercent(this.parameters)) {
      fail(
        'invalid-argument',
        where,
        'a mean is past 100% a year, and priceIndex needs decimals: 0.03, not 3. Divide the data by 100, or leave priceIndex out of variables.',
      );
    }
    const dynamics = dynamicsOf(this.parameters);
    const initial = this.#start(where, options.initial);
    return {
      variables: ['inflation', 'interestRate', 'realRate', 'priceIndex'],
      dt,
      weekdays,
      measures: { inflation: measure },
      warnings: compoundingWarnings(this.parameters),
      workings: ['logPrice'],
      shocks: this[SHOCKS],
      writePath(path) {
        const { start, end } = path;
        const { inflation, interestRate, realRate, logPrice, priceIndex } = path.values;
        writeRates(dynamics, initial, path.shockList, path.valueList, path);
        for (let t = start; t <= end; t++) realRate[t] = interestRate[t] - inflation[t]; // (4.3) of Voznyuk
        if (!needsIndex) return;
        logPrice[start] = 0;
        for (let t = start + 1; t <= end; t++) logPrice[t] = logPrice[t - 1] + inflation[t] * dt;
        exponentiate(priceIndex, start, end + 1, logPrice);
      },
    };
  }

  /** The innovations would fill the screen, so only the first few are shown. */
  override [INSPECT](depth: number): string {
    return [super[INSPECT](depth, { maxArrayLength: 3 }), ...wrap(describeHalfLife(this.parameters))].join('\n');
  }
}
