// How much more often does a borrower default in a recession or a rate rise, with a fixed and a re-fixed loan?
import { HouseholdDefaultModel, WilkieModel } from 'macrosim';

const fixed = new HouseholdDefaultModel({
  income: 20_000,
  instalment: 7000,
  savings: 5000,
  subsistence: 5000,
  propensity: { income: 0.5, savings: 0.5 },
  shock: { scale: 0.025, degreesOfFreedom: 5 },
});
const refixed = fixed.with({ mortgage: { rate: 0.055, months: 360, refixMonths: 12 } });
const percent = (rate) => `${(100 * rate).toFixed(2)}%`;

console.log('Default within three years (standard error)\n');
console.log(''.padEnd(10) + 'fixed'.padStart(18) + 're-fixed yearly'.padStart(18));
for (const economy of ['flat', 'recession', 'rate-rise']) {
  const cells = [fixed, refixed].map((client) => {
    const { cumulative, standardErrors } = client.defaultCurve({ months: 36, paths: 200_000, seed: 1, economy });
    return `${percent(cumulative[36])} (${percent(standardErrors.cumulative[36])})`.padStart(18);
  });
  console.log(economy.padEnd(10) + cells.join(''));
}

const economy = WilkieModel.preset('uk-2009').simulate({ paths: 500, steps: 3, seed: 1 });
const { byEconomy } = refixed.defaultCurve({ months: 36, paths: 1000, seed: 1, economy });
console.log('\nThe re-fixed loan across 500 Wilkie economies\n');
console.log(byEconomy.summary({ variables: ['cumulative'], steps: [12, 24, 36] }));
