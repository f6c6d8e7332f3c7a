// Numbers are those of Kadeřábek (2009). With the consumption of (2.5) put into (2.2), savings follow
//
//   s(t) = (1 − propensity.savings)·(1 + savingsRate/12)·s(t − 1) + surplus(t) + shockSize(t)·Z(t)
import type { MonthlyEconomy } from './economy.js';
import type { HouseholdParameters } from './parameters.js';

/** What an economy means for a client, month by month, before any shock. */
export interface Budget {
  readonly instalments: Float64Array;
  /** What is added to savings: (1 − propensity.income)·(income − instalment) − subsistence. */
  readonly surpluses: Float64Array;
  /** The scale of the term i(t)·ε(t) in (2.2). */
  readonly shockSizes: Float64Array;
}

/** The value of 1 a month for `months` at a rate a year. `expm1` keeps it accurate near a rate of 0. */
function annuity(rate: number, months: number): number {
  const monthly = rate / 12;
  return monthly === 0 ? months : -Math.expm1(-months * Math.log1p(monthly)) / monthly;
}

/** At each re-fixing the debt is spread over the months left, at the market rate plus the loan's first margin. */
function instalmentsOf(
  { instalment, mortgage }: HouseholdParameters,
  marketRates: Float64Array | undefined,
  months: number,
): Float64Array {
  const instalments = new Float64Array(months + 1).fill(instalment);
  if (!mortgage) return instalments;
  let rate = mortgage.rate;
  for (
    let month = mortgage.refixMonths;
    marketRates && month <= months && month < mortgage.months;
    month += mortgage.refixMonths
  ) {
    const newRate = mortgage.rate + (marketRates[month] - marketRates[0]); // (2.8)
    const left = mortgage.months - month;
    instalments.fill(instalments[month] * (annuity(rate, left) / annuity(newRate, left)), month); // (2.7)
    rate = newRate;
  }
  return instalments.fill(0, mortgage.months + 1);
}

export function budgetOf(
  client: HouseholdParameters,
  { shortRate, wageIndex, priceIndex }: MonthlyEconomy,
  months: number,
): Budget {
  const growth = (index: Float64Array | undefined, month: number): number => (index ? index[month] / index[0] : 1);
  const instalments = instalmentsOf(client, shortRate, months);
  const incomes = instalments.map((_, month) => client.income * growth(wageIndex, month)); // (2.6)
  const costOfLiving = client.habit ? wageIndex : priceIndex; // with habit, (2.15)
  return {
    instalments,
    surpluses: incomes.map(
      (income, month) =>
        (1 - client.propensity.income) * (income - instalments[month]) -
        client.subsistence * growth(costOfLiving, month),
    ),
    shockSizes: incomes.map((income) => income * client.shock.scale),
  };
}
