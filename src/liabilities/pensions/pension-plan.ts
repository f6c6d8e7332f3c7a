import { checkOptions } from '../../core/check.js';
import { Parameterised } from '../../core/parameterised.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { PAR_CURVE_OPTIONS, type ParCurveOptions } from '../../scenario-curves/discount-reader.js';
import { type ScenarioSet, wrapColumns } from '../../scenarios/scenario-set.js';
import { allocateColumns } from '../../scenarios/storage.js';
import { accumulator, annuityPricer } from './accumulation.js';
import { type CheckedPlan, type PensionPlanParameters, checkPlan } from './parameters.js';
import { PensionOutcome } from './pension-outcome.js';
import { YearlyScenarios } from './yearly-scenarios.js';

/** The options of a plan's `project` and `accumulate`. */
export interface PensionOptions extends ProgressOptions, ParCurveOptions {}

const PATHS_BETWEEN_REPORTS = 5000;

function eachPath(where: string, paths: number, options: ProgressOptions, visit: (path: number) => void): void {
  const report = trackProgress(where, options, paths);
  for (let path = 0; path < paths;) {
    visit(path++);
    if (path % PATHS_BETWEEN_REPORTS === 0 || path === paths) report(path);
  }
}

/** A defined-contribution pension, run on the scenarios of any model that has prices and a yield curve. */
export class PensionPlan extends Parameterised<CheckedPlan> {
  static readonly kind = 'PensionPlan';

  constructor(parameters: PensionPlanParameters) {
    super(checkPlan(parameters));
  }

  #yearly(where: string, scenarios: ScenarioSet, options: PensionOptions): YearlyScenarios {
    checkOptions(where, options, [...PAR_CURVE_OPTIONS, ...PROGRESS_OPTIONS]);
    return new YearlyScenarios(where, scenarios, this.parameters.years, options);
  }

  /** The pension that the fund buys at retirement, on each path. The scenarios start today. */
  project(scenarios: ScenarioSet, options: PensionOptions = {}): PensionOutcome {
    const where = 'PensionPlan.project';
    const yearly = this.#yearly(where, scenarios, options);
    const accumulate = accumulator(where, this.parameters, yearly);
    const priceAnnuity = annuityPricer(this.parameters, yearly);
    const { years } = this.parameters;
    const columns = allocateColumns(where, yearly.paths, 0, 5);
    const [replacementRatio, pension, fund, finalSalary, annuityPrice] = columns;
    const retire = (path: number): void => {
      const career = accumulate(path);
      fund[path] = career.fund[years];
      finalSalary[path] = career.salary[years];
      annuityPrice[path] = priceAnnuity(path);
      pension[path] = fund[path] / annuityPrice[path];
      replacementRatio[path] = yearly.checkFinite('the pension', path, pension[path] / finalSalary[path]);
    };
    eachPath(where, yearly.paths, options, (path) => yearly.attempt(path, retire));
    yearly.blankOmitted(columns);
    return new PensionOutcome({ replacementRatio, pension, fund, finalSalary, annuityPrice }, yearly.caveats);
  }

  /** Yearly scenarios of `salary`, of the `fund` before each contribution, and of that in today's money, `realFund`. */
  accumulate(scenarios: ScenarioSet, options: PensionOptions = {}): ScenarioSet {
    const where = 'PensionPlan.accumulate';
    const yearly = this.#yearly(where, scenarios, options);
    const accumulate = accumulator(where, this.parameters, yearly);
    const readPrices = yearly.index('priceIndex');
    const { years } = this.parameters;
    const [salary, fund, realFund] = allocateColumns(where, yearly.paths, years, 3);
    eachPath(where, yearly.paths, options, (path) => {
      const [career, prices, offset] = [accumulate(path), readPrices(path), path * (years + 1)];
      salary.set(career.salary, offset);
      fund.set(career.fund, offset);
      for (let year = 0; year <= years; year++)
        realFund[offset + year] = career.fund[year] * (prices[0] / prices[year]);
    });
    const stride = Math.round(1 / scenarios.dt);
    const dates = scenarios.dates?.filter((_, step) => step % stride === 0 && step <= years * stride);
    return wrapColumns(
      { ...scenarios, steps: years, dt: 1, dates, warnings: yearly.caveats.warnings },
      new Map(Object.entries({ salary, fund, realFund })),
    );
  }
}
