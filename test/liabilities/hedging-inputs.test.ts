// Inputs whose dates, scales or measures disagree, and the remedies that the messages give.
import {
  Autoregression,
  ScenarioSet,
  YieldPanel,
  backtestHedge,
  hedgeCashFlows,
  presentValue,
  referenceIndex,
  toPriceIndex,
  upsample,
  valuePerBasisPoint,
  TimeSeries,
} from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { cpi, flat, monthEnds, pensions, r189 } from './hedge-fixtures.js';

const date = '2008-01-01';
const codes = ({ warnings = [] }) => warnings.map(({ code }) => code);
const inflation = cpi.inflation({ over: 'year' });
const rising = (start, dt = 1 / 12) => {
  const path = Array.from({ length: 120 }, (_, k) => 1.06 ** (k * dt));
  return ScenarioSet.from({ priceIndex: [path, path] }, { start, dt });
};
const market = (changes) => ({ date, cpi, scenarios: rising('2007-11'), nominalCurve: flat(0.09), ...changes });
const dates = monthEnds(2008, 12);
const realCurves = YieldPanel.from({ dates, maturities: [5], rates: dates.map(() => [0.03]) });
const history = { cpi, realCurves, shortRate: 0.08, from: '2008-07', bonds: [r189], cumulative: true };

test('a rate of inflation is refused as an index, though it is positive', () => {
  const refusal = /year-on-year inflation.*an index is needed/;
  expectRefusal(() => referenceIndex(inflation, date, { lagMonths: 3 }), 'invalid-data', refusal);
  expectRefusal(() => r189.price({ settlement: date, yield: 0.02, cpi: inflation }), 'invalid-data', refusal);
  expectRefusal(() => presentValue(pensions, market({ cpi: inflation })), 'invalid-data', refusal);
  expectRefusal(() => backtestHedge(pensions, { ...history, cpi: inflation }), 'invalid-data', refusal);
});

test('scenarios of a rate are refused as an index, and toPriceIndex mends that', () => {
  const measure = { over: 'period', compounding: 'continuous', annualise: true } as const;
  const model = new Autoregression({ intercept: Math.log(1.06), coefficients: [0], sigma: 1e-12, measure });
  const rates = model.simulate({ paths: 2, steps: 72, dt: 1 / 12, start: '2007-11' });
  const valueOn = (scenarios) => presentValue(pensions, market({ scenarios })).value;
  expectRefusal(() => valueOn(rates.rename({ value: 'priceIndex' })), 'invalid-data', /toPriceIndex/);
  expectClose(valueOn(toPriceIndex(rates, measure)), valueOn(rising('2007-11')));
});

test('a short rate of another compounding or span is refused', () => {
  for (const measure of [{ over: 'period' }, { over: 'year', compounding: 'simple' }] as const) {
    const shortRate = cpi.inflation(measure);
    expectRefusal(() => backtestHedge(pensions, { ...history, shortRate }), 'incompatible', /continuously/);
  }
});

test('the advice for a quarterly index gives the months back', () => {
  const steady = cpi.map((_, k) => 90 * 1.005 ** k);
  const at = (index) => referenceIndex(index, '2005-08-15', { lagMonths: 3 });
  const quarters = steady.resample('quarterly', 'mean');
  expectRefusal(() => at(quarters), 'incompatible', /method: 'log', position: 'middle'/);
  // A quarter's mean exceeds its middle month by a third of the square of the monthly rate.
  expectClose(at(upsample(quarters, 'monthly', { method: 'log', position: 'middle' })), at(steady), 1e-5);
});

test('scenarios that history has overtaken draw a warning from everything that uses them', () => {
  const stale = market({ scenarios: rising('2005-12') });
  expect(presentValue(pensions, stale).warnings[0].message).toMatch(/start in 2005-12.*data up to 2007-11/);
  expect(codes(valuePerBasisPoint(pensions, stale))).toEqual(['stale-scenarios']);
  expect(codes(hedgeCashFlows(pensions, { ...stale, bonds: [r189], matchParallel: true }))).toEqual([
    'stale-scenarios',
  ]);
  const run = backtestHedge(pensions, { ...history, nominalCurves: realCurves, scenarios: () => rising('2005-12') });
  expect(codes(run)).toContain('stale-scenarios');
  for (const scenarios of [rising('2007-11'), rising('2006', 1)])
    expect(codes(presentValue(pensions, market({ scenarios })))).toEqual([]);
});

test('an index that ends long before the date draws a warning', () => {
  const result = presentValue(pensions, {
    ...market({ cpi: cpi.between('1999', '2007-11') }),
    date: '2009-01-01',
  });
  expect(result.warnings).toMatchObject([{ code: 'stale-index', message: expect.stringMatching(/up to 2008-11/) }]);
  expect(codes(presentValue(pensions, market({ date: '2009-01-01', scenarios: rising('2008-11') })))).toEqual([]);
});

test("the scenarios' own warnings reach a valuation", () => {
  const model = new Autoregression({ intercept: 0.06, coefficients: [0], sigma: 0.01, dt: 1 });
  const rates = model.simulate({ paths: 2, steps: 72, dt: 1 / 12, start: '2007-11' });
  const scenarios = toPriceIndex(rates, { over: 'period', annualise: true });
  expect(codes(presentValue(pensions, market({ scenarios })))).toEqual(['other-step']);
});

test('short rates that may belong to all the curves are not silently moved to the first date', () => {
  const all = dates.map((_, k) => 0.05 + k / 100);
  const run = (shortRate) => backtestHedge(pensions, { ...history, shortRate });
  expect(codes(run(all))).toContain('undated-short-rate');
  const dated = run(TimeSeries.from(all, { start: '2008-01' }));
  expect(codes(dated)).not.toContain('undated-short-rate');
  expect(dated.profit.total.values).toEqual(run(all.slice(6)).profit.total.values);
});

test('a base on another scale than the index draws a warning', () => {
  const bond = r189.with({ baseIndex: referenceIndex(cpi, '2000-03-20', { convention: 'za' }) });
  const trade = { settlement: date, yield: 0.02 };
  const rebased = cpi.multiply(0.6);
  expect(bond.price({ ...trade, cpi }).warnings).toBeUndefined();
  expect(codes(bond.price({ ...trade, cpi: rebased }))).toEqual(['other-base']);
  expect(codes(bond.risk({ ...trade, cpi: rebased }))).toEqual(['other-base']);
  expect(codes(presentValue(bond, { date, cpi: rebased, realCurve: flat(0.02) }))).toEqual(['other-base']);
  expect(bond.with({ baseIndex: undefined }).price({ ...trade, cpi: rebased })).toEqual(bond.price({ ...trade, cpi }));
});
