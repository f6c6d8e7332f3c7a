import { dot } from '../../numerics/vector.js';
import { maturityWhen, resolveStrategy } from './bond-strategy.js';
import type { CheckedPlan } from './parameters.js';
import type { YearlyReader, YearlyScenarios } from './yearly-scenarios.js';

/** A path's salary in each year, and its fund just before that year's contribution. The arrays are used again. */
export type Accumulator = (path: number) => { readonly salary: Float64Array; readonly fund: Float64Array };

/** A(t + 1) = (A(t) + rate·salary(t))·growth(t), where the growth mixes that of the bonds and of the shares. */
export function accumulator(where: string, plan: CheckedPlan, yearly: YearlyScenarios): Accumulator {
  const { years, shares, sharesIndex = 'equityIndex', contributionRate, initialFund } = plan;
  const strategy = resolveStrategy(where, plan.strategy);
  const weights = Float64Array.from({ length: years }, (_, year) =>
    typeof shares === 'number' ? shares : shares[year],
  );
  const scales = Float64Array.from({ length: years + 1 }, (_, year) => plan.salary * (1 + plan.salaryGrowth) ** year);
  const level = new Float64Array(years + 1).fill(1);
  const unheld: YearlyReader = () => level;

  const readSalaryIndex = yearly.index(plan.salaryIndex);
  const readShares = weights.some((weight) => weight > 0) ? yearly.index(sharesIndex) : unheld;
  const readBonds = weights.some((weight) => weight < 1)
    ? yearly.bondFund(strategy.curve, (year) => maturityWhen(strategy, years - year))
    : unheld;
  const result = { salary: new Float64Array(years + 1), fund: new Float64Array(years + 1) };

  return (path) => {
    const { salary, fund } = result;
    const index = readSalaryIndex(path);
    const equity = readShares(path);
    const bonds = readBonds(path);
    const perPoint = 1 / index[0];
    for (let year = 0; year <= years; year++) salary[year] = scales[year] * index[year] * perPoint;
    let value = (fund[0] = initialFund);
    for (let year = 0; year < years; year++) {
      let growth = bonds[year + 1] / bonds[year];
      if (weights[year] > 0) growth += weights[year] * (equity[year + 1] / equity[year] - growth);
      fund[year + 1] = value = (value + contributionRate * salary[year]) * growth;
    }
    yearly.checkFinite('the fund', path, value);
    yearly.checkFinite('the salary', path, salary[years]);
    return result;
  };
}

/** The price at retirement of 1 a year in advance: Σ survival(m)·v(m), on that year's curve. */
export function annuityPricer(plan: CheckedPlan, yearly: YearlyScenarios): (path: number) => number {
  const { survival, annuityYears = survival?.length ?? 25 } = plan;
  const weights = Float64Array.from({ length: annuityYears }, (_, m) => survival?.[m] ?? 1);
  const readDiscounts = yearly.finalDiscounts(plan.indexedAnnuity ? 'real' : 'nominal', weights.findLastIndex(Boolean));
  return (path) => yearly.checkFinite('the annuity', path, dot(readDiscounts(path), weights));
}
