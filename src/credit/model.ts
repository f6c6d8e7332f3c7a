import { fail } from '../core/error.js';
import { type Shocks, normalShocks } from '../random/shocks.js';
import { studentShock } from '../random/student-shock.js';
import { Model } from '../scenarios/model.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, STEP, type SimulationPlan } from '../scenarios/plan.js';
import { ScenarioSet } from '../scenarios/scenario-set.js';
import { budgetOf } from './budget.js';
import { type DefaultCurve, type DefaultCurveOptions, simulateDefaults } from './default-curve.js';
import { type EconomyOptions, readEconomies } from './economy.js';
import { type HouseholdParameters, checkParameters } from './parameters.js';

/**
 * A borrower who defaults in the first month that savings fall below 0. A step is a month. The variables are
 * 'savings', which runs on after a default, 'defaulted' (0, then 1) and 'instalment'.
 */
export class HouseholdDefaultModel extends Model<
  HouseholdParameters,
  EconomyOptions,
  'savings' | 'defaulted' | 'instalment'
> {
  static readonly kind = 'HouseholdDefaultModel';

  constructor(parameters: HouseholdParameters) {
    super(checkParameters(parameters));
  }

  /** The chance of default by each month and in each month. One seed gives every economy the same shocks. */
  defaultCurve(options: DefaultCurveOptions): DefaultCurve {
    return simulateDefaults('HouseholdDefaultModel.defaultCurve', [{ model: this, exposure: 1 }], options);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    const { degreesOfFreedom } = this.parameters.shock;
    return [degreesOfFreedom === undefined ? normalShocks(['savings']) : studentShock('savings', degreesOfFreedom)];
  }

  /** @internal */
  override get [STEP](): number {
    return 1 / 12;
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['economy', 'holdFlat'];
  }

  /** @internal */
  [PLAN](where: string, { steps, paths, firstPath }: RunExtent, options: EconomyOptions): SimulationPlan {
    const client = this.parameters;
    const economies = readEconomies(where, client, options, steps);
    const scenarios = options.economy instanceof ScenarioSet ? options.economy : undefined;
    if (scenarios && (firstPath < scenarios.firstPath || firstPath + paths > scenarios.firstPath + scenarios.paths)) {
      fail(
        'incompatible',
        where,
        `each path lives in the economy of its own number, but the economy lacks some of paths ${firstPath} to ${firstPath + paths - 1}.`,
      );
    }
    const sharedBudget = scenarios ? undefined : budgetOf(client, economies.at(0), steps);
    const kept = (1 - client.propensity.savings) * (1 + (client.savingsRate ?? 0) / 12);
    return {
      variables: ['savings', 'defaulted', 'instalment'],
      dt: 1 / 12,
      shocks: this[SHOCKS],
      writePath({ shocks: { savings: Z }, values: { savings, defaulted, instalment }, start, number }) {
        const { instalments, surpluses, shockSizes } =
          sharedBudget ?? budgetOf(client, economies.at(number - (scenarios?.firstPath ?? 0)), steps);
        savings[start] = client.savings;
        let balance = savings[start];
        let hasDefaulted = (defaulted[start] = 0);
        instalment[start] = instalments[0];
        for (let month = 1, t = start + 1; month <= steps; month++, t++) {
          // (2.2) of Kadeřábek (2009), with the consumption of (2.5).
          balance = kept * balance + (surpluses[month] + shockSizes[month] * Z[t]);
          if (balance < 0) hasDefaulted = 1; // (2.3) and (2.4)
          savings[t] = balance;
          defaulted[t] = hasDefaulted;
          instalment[t] = instalments[month];
        }
      },
    };
  }
}
