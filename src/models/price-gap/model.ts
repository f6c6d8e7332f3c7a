import { FIT_CLASS } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import { Model } from '../../scenarios/model.js';
import {
  IS_STABLE,
  OWN_OPTIONS,
  PLAN,
  type RunExtent,
  SHOCKS,
  STEP,
  type SimulationPlan,
} from '../../scenarios/plan.js';
import { LINEAR_VARIABLES, isStable, propagator, shocksOf } from './dynamics.js';
import { type PriceGapFitOptions, estimatePanel } from './estimate.js';
import { panelFacts } from './facts.js';
import { PriceGapFit } from './fit.js';
import { YEAR } from './gap.js';
import type { PriceGapCountry } from './country.js';
import { MEASURES, type PriceGapParameters, type PriceGapState, checkParameters, checkState } from './parameters.js';

/** The options of `simulate` that are this model's own. */
export interface PriceGapSimulateOptions {
  /** Where to start. What is left out is at rest: no gap, and each variable at its long-run mean. */
  readonly initial?: Partial<PriceGapState>;
}

/**
 * Kadeřábek's price-gap regressions, in quarters. Its variables are consumerInflation, producerInflation, salesGap,
 * productionGap and gap, with priceIndex (consumer prices) and producerPriceIndex, which start at 1.
 */
export class PriceGapModel extends Model<
  Required<PriceGapParameters>,
  PriceGapSimulateOptions,
  (typeof LINEAR_VARIABLES)[number] | 'priceIndex' | 'producerPriceIndex'
> {
  static readonly kind = 'PriceGapModel';
  /** @internal */
  static readonly [FIT_CLASS] = PriceGapFit;

  constructor(parameters: PriceGapParameters) {
    super(checkParameters(parameters));
  }

  /** Fits common slopes, and intercepts by country, to a panel of countries by name. Each needs 16 quarters or more. */
  static fit(countries: Readonly<Record<string, PriceGapCountry>>, options: PriceGapFitOptions = {}): PriceGapFit {
    const panel = estimatePanel(countries, options);
    const { correlation, lambda } = panel;
    return PriceGapFit.of(
      panelFacts(panel),
      (equations) => new PriceGapModel({ ...equations, correlation, lambda }),
      options.country ?? [...panel.countries.keys()][0],
    );
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [shocksOf(this.parameters)];
  }

  /** @internal */
  override get [STEP](): number {
    return 1 / YEAR;
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial'];
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return isStable(this.parameters);
  }

  /** @internal */
  [PLAN](where: string, { steps }: RunExtent, options: PriceGapSimulateOptions): SimulationPlan {
    const state = checkState(where, this.parameters, options.initial);
    const propagate = propagator(this.parameters, steps);
    return {
      variables: [...LINEAR_VARIABLES, 'priceIndex', 'producerPriceIndex'],
      dt: 1 / YEAR,
      measures: MEASURES,
      shocks: this[SHOCKS],
      writePath({ shockList, valueList, values, start, end }) {
        propagate(state, shockList, valueList, start);
        const { consumerInflation, producerInflation, priceIndex, producerPriceIndex } = values;
        priceIndex[start] = producerPriceIndex[start] = 1;
        for (let t = start + 1; t <= end; t++) {
          priceIndex[t] = priceIndex[t - 1] * Math.exp(consumerInflation[t]); // (1.38) of Kadeřábek (2009)
          producerPriceIndex[t] = producerPriceIndex[t - 1] * Math.exp(producerInflation[t]); // (1.39)
        }
      },
    };
  }
}
