import { inspect } from 'node:util';
import fc from 'fast-check';
import { PensionPlan, ScenarioSet, WilkieModel, curveAt, returnTable } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const STRATEGIES = ['F1', 'F2', 'F3', 'F4', 'F5', 'D1', 'D2'];
const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b, 0);

/** Two equal paths on which every rate stays where it is. */
function certainEconomy({ inflation = 0.03, rate = 0.06, equity = 0.09, perYear = 1 } = {}) {
  const paths = (value) => [0, 1].map(() => Array.from({ length: 35 * perYear + 1 }, (_, k) => value(k / perYear)));
  const variables = {
    priceIndex: paths((t) => 250 * (1 + inflation) ** t),
    equityIndex: paths((t) => 3 * (1 + equity) ** t),
    shortRate: paths(() => rate),
    longRate: paths(() => rate),
    realYield: paths(() => (1 + rate) / (1 + inflation) - 1),
  };
  return ScenarioSet.from(variables, { dt: 1 / perYear, start: '2020-06' });
}

/** Contributions of 10% for 35 years, as a multiple of final salary, when the fund beats the salary by this factor. */
const fundOverSalary = (factor) => (0.1 * factor * (factor ** 35 - 1)) / (factor - 1);
const annuityDue = (rate) => (1 - (1 + rate) ** -25) / (1 - 1 / (1 + rate));
const ratioOf = (parameters, economy = certainEconomy()) =>
  new PensionPlan(parameters).project(economy).statistics.mean;

const wilkie = WilkieModel.preset('uk-2009').simulate({ paths: 40, steps: 40, seed: 2, firstPath: 100 });

describe('PensionPlan on a flat, certain economy', () => {
  test('every strategy gives the closed form, at any rates and in any steps', () => {
    const rate = (min, max) => fc.integer({ min, max }).map((points) => points / 1e4);
    const check = (strategy, inflation, rate, perYear) => {
      fc.pre(rate !== inflation && rate !== 0);
      const expected = fundOverSalary((1 + rate) / (1 + inflation)) / annuityDue(rate);
      expectClose(ratioOf({ strategy }, certainEconomy({ inflation, rate, perYear })), expected);
    };
    fc.assert(
      fc.property(fc.constantFrom(...STRATEGIES), rate(-200, 1500), rate(-100, 2000), fc.constantFrom(1, 4, 12), check),
    );
  });

  test('with no interest and no inflation the pension is the contributions shared out', () => {
    const outcome = new PensionPlan({ strategy: 'D1' }).project(certainEconomy({ inflation: 0, rate: 0 }));
    expectClose([outcome.fund[0], outcome.annuityPrice[0], outcome.pension[0]], [35_000, 25, 1400]);
    expect(outcome.statistics).toMatchObject({ standardDeviation: 0, skewness: 0, excessKurtosis: 0 });
  });

  test('shares, salary growth, a starting fund, real bonds and an indexed annuity each have their closed form', () => {
    const [strategy, price] = ['F2', annuityDue(0.06)];
    expectClose(ratioOf({ strategy, shares: 0.4 }), fundOverSalary(1.072 / 1.03) / price);
    expectClose(ratioOf({ strategy, salaryGrowth: 0.01 }), fundOverSalary(1.06 / 1.03 / 1.01) / price);
    expectClose(ratioOf({ strategy, salaryIndex: 'equityIndex' }), fundOverSalary(1.06 / 1.09) / price);
    const lump = { strategy, contributionRate: 0, initialFund: 10_000, years: 2, shares: [1, 0.5] };
    expectClose(ratioOf(lump), (1.09 * 1.075) / 1.03 ** 2 / price);
    const indexed = { strategy: { maturity: 20, curve: 'real' }, indexedAnnuity: true };
    expectClose(ratioOf(indexed), fundOverSalary(1.06 / 1.03) / annuityDue(1.06 / 1.03 - 1));
  });

  test('a constant force of mortality acts as extra interest', () => {
    const survival = Array.from({ length: 40 }, (_, m) => 1.02 ** -m);
    const expected = fundOverSalary(1.06 / 1.03) / annuityDue(1.06 * 1.02 - 1);
    expectClose(ratioOf({ strategy: 'F1', survival, annuityYears: 25 }), expected);
    expectClose(ratioOf({ strategy: 'F1', survival: [...survival.slice(0, 25), 0, 0] }), expected);
  });

  test('accumulate gives the fund year by year, dated', () => {
    const career = new PensionPlan({ strategy: 'F3', years: 2 }).accumulate(certainEconomy({ perYear: 4 }));
    expect(career.dates).toEqual(['2020-06', '2021-06', '2022-06']);
    expectClose(career.path('fund', 1), [0, 1060, (1060 + 1030) * 1.06]);
    expectClose([career.at('realFund', 1)[0], career.at('salary', 1)[0]], [1060 / 1.03, 10_300]);
  });
});

describe('PensionPlan on Wilkie scenarios', () => {
  test.each([
    ['F1', () => 5],
    ['F5', () => 25],
    ['D1', (t) => Math.min(25, 35 - t)],
    ['D2', (t) => Math.min(25, 50 - t)],
  ])('%s follows the recursion on whole curves', (strategy, maturityAt) => {
    const path = 7;
    const v = (t, n) => curveAt(wilkie, path, t, { beta: 0.8 }).discount(n);
    const prices = wilkie.path('priceIndex', path);
    let fund = 0;
    for (let t = 0; t < 35; t++) fund = ((fund + 0.1 * prices[t]) * v(t + 1, maturityAt(t) - 1)) / v(t, maturityAt(t));
    const { replacementRatio } = new PensionPlan({ strategy }).project(wilkie, { beta: 0.8 });
    expectClose(replacementRatio[path], fund / sum(25, (m) => v(35, m)) / prices[35]);
  });

  const plan = new PensionPlan({ strategy: 'F2', shares: 0.5 });

  test('the distribution describes the paths, and the salary is only a unit', () => {
    const outcome = plan.project(wilkie);
    const sorted = outcome.replacementRatio.toSorted();
    const { minimum, median, maximum } = outcome.statistics;
    expectClose([minimum, median, maximum], [sorted[0], (sorted[19] + sorted[20]) / 2, sorted[39]]);
    expect(outcome.probabilityBelow(sorted[10])).toBe(0.25);
    expectClose(plan.with({ salary: 3 }).project(wilkie.slice(5)).replacementRatio, outcome.replacementRatio.slice(5));
    expect(inspect(outcome)).toMatch(/40 paths[^]*median/);
  });

  test('it comes back from JSON, and reports progress', () => {
    const full = plan.with({ strategy: { maturity: 7 }, survival: [1, 0.5] });
    expect(PensionPlan.fromJSON(JSON.parse(JSON.stringify(full))).parameters).toStrictEqual(full.parameters);
    const seen = [];
    plan.project(wilkie, { onProgress: (progress) => seen.push(progress) });
    expect(seen).toEqual([{ done: 40, total: 40 }]);
    expectRefusal(() => plan.project(wilkie, { signal: AbortSignal.abort() }), 'aborted');
  });

  test.each(['priceIndex', 'equityIndex', 'shortRate', 'longRate'])('scenarios without %s are told so', (name) => {
    const rest = wilkie.select(wilkie.variables.filter((variable) => variable !== name));
    expectRefusal(() => plan.project(rest), 'missing-variable', new RegExp(name));
  });

  test('short scenarios and bare arrays are refused', () => {
    expectRefusal(() => plan.with({ years: 41 }).project(wilkie), 'incompatible', /too short: 41 years/);
    expectRefusal(() => plan.project([[1, 2]]), 'invalid-argument', /ScenarioSet/);
  });

  test.each([
    [{ strategy: 'F6' }, /F1, F2/],
    [{ strategy: null }, /strategy/],
    [{ strategy: { maturity: 10, decreasingYears: 11 } }, /decreasingYears/],
    [{ contributionRate: 10 }, /give 0.1/],
    [{ shares: [0.5, 0.5] }, /35 numbers/],
    [{ survival: [0.99, 0.98] }, /start with 1/],
    [{ survival: [1, 0.9, 0.95] }, /position 2/],
    [{ survival: [1, 0.9], annuityYears: 25 }, /annuityYears/],
  ])('%o is refused', (change, message) => expectRefusal(() => plan.with(change), 'invalid-argument', message));
});

describe('returnTable', () => {
  const funds = { long: 25, cash: 1, linked: { maturity: 10, curve: 'real' } };

  test.each([1, 12])('a certain economy in %i steps a year returns its own rates', (perYear) => {
    const economy = certainEconomy({ perYear });
    const means = (options) =>
      Object.values(returnTable(economy, { indices: ['equityIndex'], funds, terms: [7], ...options }).rows).map(
        (row) => row.mean[0],
      );
    expectClose(means(), [0.03, 0.09, 0.06, 0.06, 0.06]);
    expectClose(means({ real: true }), [0.03, ...[1.09, 1.06, 1.06, 1.06].map((growth) => growth / 1.03 - 1)]);
    expectClose(means({ compounding: 'continuous' }), [0.03, 0.09, 0.06, 0.06, 0.06].map(Math.log1p));
    const table = returnTable(economy, { funds, terms: [1, 35] });
    expect([table.rows.long.skewness, table.correlation('long', 'cash')]).toEqual([
      [0, 0],
      [0, 0],
    ]);
  });

  test("the moments are SciPy's", () => {
    const paths = (ends) => ends.map((end) => [1, 1, end ** 2]);
    const variables = { priceIndex: paths([1.01, 1.02, 1.04, 1.09]), shares: paths([1.2, 0.9, 1.1, 1]) };
    const table = returnTable(ScenarioSet.from(variables, { dt: 1 }), { indices: ['shares'], terms: [2] });
    // numpy.std(ddof=1), scipy.stats.skew, scipy.stats.kurtosis and numpy.corrcoef.
    const { mean, standardDeviation, skewness, excessKurtosis } = table.rows.priceIndex;
    expectClose(
      [...mean, ...standardDeviation, ...skewness, ...excessKurtosis],
      [0.04, 0.0355902608401, 0.768417257988, -1],
    );
    expectClose(table.correlation('shares', 'priceIndex'), [-0.290190500044]);
  });

  test('a fund earns the one-year return on its bond', () => {
    const [before, after] = [0, 1].map((step) => curveAt(wilkie, 3, step));
    const table = returnTable(wilkie, { funds: { long: 25, cash: 1 }, terms: [1] });
    expectClose(table.returns('long', 1)[3], after.discount(24) / before.discount(25) - 1);
    expectClose(table.returns('cash', 1)[3], 1 / before.discount(1) - 1);
  });

  test('by default it has every index and the usual terms', () => {
    const table = returnTable(wilkie);
    expect(table.terms).toEqual([1, 5, 10, 15, 20, 25, 30, 35, 40]);
    expect(Object.keys(table.rows)).toEqual(wilkie.variables.filter((name) => name.endsWith('Index')));
    expect(inspect(table)).toMatch(/equityIndex[^]*correlation with priceIndex/);
  });

  test.each([
    [{ terms: [41] }, 'incompatible', /too short/],
    [{ terms: [0.5] }, 'invalid-argument', /whole years/],
    [{ indices: ['equityindex'] }, 'missing-variable', /Did you mean 'equityIndex'/],
    [{ indices: ['inflation'] }, 'invalid-data', /must be positive/],
    [{ funds: { long: 0 } }, 'invalid-argument', /funds\.long\.maturity/],
    [{ funds: { priceIndex: 5 } }, 'invalid-argument', /name of an index/],
  ])('%o is refused', (options, code, message) => expectRefusal(() => returnTable(wilkie, options), code, message));

  test('real returns need prices', () => {
    expectRefusal(() => returnTable(wilkie.select(['equityIndex']), { real: true }), 'missing-variable', /priceIndex/);
  });
});
