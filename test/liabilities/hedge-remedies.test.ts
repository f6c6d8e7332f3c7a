import { InflationLinkedBond, RealCashFlows, backtestHedge, hedgeCashFlows } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { standardDeviation } from '../../src/statistics/moments.js';
import { sharedPanel } from '../support/panels.js';
import { codesOf } from '../support/remedies.js';
import { hasShared, sharedSeries } from '../support/shared.js';
import { cpi, flat, monthEnds } from './hedge-fixtures.js';

const pensionsFrom = (year: number) =>
  new RealCashFlows({
    flows: monthEnds(year, 300).map((date) => ({ date, amount: 10_000 })),
    baseDate: `${year}-01-01`,
    lagMonths: 3,
  });
const linkers = (years: number[]) =>
  years.map(
    (year) =>
      new InflationLinkedBond({ coupon: 0.0125, issueDate: '2005-11-22', maturity: `${year}-11-22`, convention: 'uk' }),
  );
const messageOf = ({ warnings }) => warnings.find(({ code }) => code === 'parallel-risk-remains').message;
/** The options that the warning says to give. */
const advised = (result) => ({
  ...Object.fromEntries([...messageOf(result).matchAll(/(\w+): true/g)].map(([, name]) => [name, true])),
  ...(/Raise the budget/.test(messageOf(result)) && { budget: 1e9 }),
});
const shareLeft = ({ remaining, unhedged }) => Math.abs(remaining.parallel / unhedged.parallel);

describe('the remedy for a hedge that leaves the parallel risk', () => {
  const market = { date: '2008-01-01', cpi, realCurve: flat(0.01), bonds: linkers([2012, 2017, 2022, 2027, 2032]) };
  const hedge = (rules) => hedgeCashFlows(pensionsFrom(2008), { ...market, ...rules });

  test.each([
    ['plain buckets', {}, { cumulative: true }],
    ['one long bond', { bonds: linkers([2060]), cumulative: true }, { matchParallel: true }],
    ['a tight budget', { budget: 1e5, longOnly: true }, { cumulative: true, budget: 1e9 }],
  ])('works for %s', (_, rules, remedy) => {
    const first = hedge(rules);
    expect(shareLeft(first)).toBeGreaterThan(0.25);
    expect(advised(first)).toEqual(remedy);
    const second = hedge({ ...rules, ...advised(first) });
    expect(second.warnings).toEqual([]);
    expect(shareLeft(second)).toBeLessThan(0.1);
  });

  test('is other bonds when no rule can help', () => {
    const receipts = pensionsFrom(2008).with({ flows: [{ date: '2020-01-31', amount: -10_000 }] });
    expect(messageOf(hedgeCashFlows(receipts, { ...market, longOnly: true }))).toMatch(/Add bonds/);
  });
});

test.skipIf(!hasShared)(
  'against 25 years of pensions from 2018, the remedy takes nine tenths off the error of five linkers',
  () => {
    const history = {
      bonds: linkers([2022, 2027, 2032, 2037, 2042]),
      cpi: sharedSeries({ file: 'series/uk-rpi-monthly.csv', column: 'rpi' }),
      realCurves: sharedPanel('curves/uk-boe-real-spot-monthly.csv'),
      nominalCurves: sharedPanel('curves/uk-boe-nominal-spot-monthly.csv'),
      from: '2017-12',
      to: '2024-03',
    };
    const monthlyError = ({ total }) => standardDeviation(total.diff().trim().values);
    const plain = backtestHedge(pensionsFrom(2018), history);
    const mended = backtestHedge(pensionsFrom(2018), { ...history, ...advised(plain) });
    expect(advised(plain)).toEqual({ cumulative: true });
    expect(monthlyError(plain.profit) / monthlyError(plain.unhedged)).toBeGreaterThan(0.8);
    expect(monthlyError(mended.profit) / monthlyError(plain.profit)).toBeLessThan(0.1);
    expect(codesOf(mended)).not.toContain('parallel-risk-remains');
  },
);
