import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, type SimulationPlan } from '../../scenarios/plan.js';
import { LINEAR_VARIABLES, isStable, propagator } from './dynamics.js';
import { type PriceGapFitOptions, estimatePanel } from './estimate.js';
import { PriceGapFit } from './fit.js';
import { YEAR } from './gap.js';
import type { PriceGapCountry } from './country.js';
import {
  EQUATIONS,
  MEASURES,
  type PriceGapParameters,
  type PriceGapState,
  checkParameters,
  checkState,
} from './parameters.js';

/** The options of `simulate` that are this model's own. */
export interface PriceGapSimulateOptions {
  /** Where to start. What is left out is at rest: no gap, and each variable at its long-run mean. */
  readonly initial?: Partial<PriceGapState>;
}

/**
 * Kadeřábek's price-gap regressions, in quarters. Its variables are consumerInflation, producerInflation, salesGap,
 * productionGap and gap, with priceIndex (consumer prices) and producerPriceIndex, which start at 1.
 */
export class PriceGapModel extends Model<Required<PriceGapParameters>, PriceGapSimulateOptions> {
  static readonly kind = 'PriceGapModel';

  constructor(parameters: PriceGapParameters) {
    super(checkParameters(parameters));
  }

  /** Fits common slopes, and intercepts by country, to a panel of countries by name. Each needs 16 quarters or more. */
  static fit(countries: Readonly<Record<string, PriceGapCountry>>, options: PriceGapFitOptions = {}): PriceGapFit {
    const panel = estimatePanel(countries, options);
    return new PriceGapFit(
      panel,
      options.country ?? [...panel.countries.keys()][0],
      (parameters) => new PriceGapModel(parameters),
    );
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
    const normals = new Float64Array(EQUATIONS.length * steps);
    return {
      variables: [...LINEAR_VARIABLES, 'priceIndex', 'producerPriceIndex'],
      dt: 1 / YEAR,
      measures: MEASURES,
      writePath(random, columns, offset) {
        random.fillNormal(normals);
        propagate(state, normals, columns, offset);
        for (let k = 0; k < 2; k++) {
          const index = columns[LINEAR_VARIABLES.length + k];
          index[offset] = 1;
          for (let i = offset + 1; i <= offset + steps; i++) index[i] = index[i - 1] * Math.exp(columns[k][i]);
        }
      },
    };
  }
}
