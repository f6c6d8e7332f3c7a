import { inspect } from 'node:util';
import {
  InterpolatedCurve,
  OrnsteinUhlenbeck,
  RealCashFlows,
  YieldPanel,
  backtestHedge,
  hedgeCashFlows,
  presentValue,
  referenceIndex,
  toPriceIndex,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { cpi, monthEnds, pensions, r189, r197, r202, years } from './hedge-fixtures.js';

const days = monthEnds(2007, 84);
const panel = (rateAt, dates = days) =>
  YieldPanel.from({ dates, maturities: [1, 30], rates: dates.map((_, i) => [rateAt(i, 0), rateAt(i, 1)]) });
const realRate = (i, end) => 0.03 - 0.0003 * i + 0.004 * Math.sin(i / 3 + 2 * end);
const history = {
  bonds: [r189, r197, r202],
  cpi,
  realCurves: panel(realRate),
  nominalCurves: panel((i, end) => 0.06 + realRate(i, end)),
  from: '2007-12',
};
const scenarios = ({ history, months }) => {
  const fit = OrnsteinUhlenbeck.fit(history.inflation({ over: 'period' }));
  return toPriceIndex(fit.model.with({ mean: 0.005 }).simulate({ paths: 20, steps: months, dt: 1 / 12 }), {
    over: 'period',
  });
};
const run = (options = {}, liability = pensions) => backtestHedge(liability, { ...history, ...options });
const zeros = (series) => new Float64Array(series.length);

describe.each([
  ['real', {}],
  ['nominal', { scenarios }],
])('on the %s buckets', (_, basis) => {
  test("a liability that copies a bond's flows is hedged to zero, through to the bond's maturity", () => {
    const { profit, unhedged, holdings } = run(basis, RealCashFlows.ofBond(r189, { nominal: 1e6 }));
    expect(profit.total.end).toBe('2013-03');
    for (const series of Object.values(profit)) expectClose(series.values, zeros(series), 0, 1e-6);
    expectClose([holdings[0].at('2013-02'), holdings[0].at('2013-03')], [1e6, 0]);
    expect(Math.abs(unhedged.inflation.at('2013-03'))).toBeGreaterThan(1e5);
  });

  test('what happens later changes no earlier holding or profit', () => {
    // On 31 December 2009 the last published month is November.
    const later = { realCurves: panel((i, end) => realRate(i, end) + (i > 35 ? 0.01 : 0)) };
    later.nominalCurves = panel((i, end) => 0.06 + realRate(i, end) + (i > 35 ? 0.02 : 0));
    later.cpi = cpi.map((level, k) => (cpi.dates[k] > '2009-11' ? 1.1 * level : level));
    const [a, b] = [{}, later].map((change) => run({ ...basis, ...change, to: '2010-06' }));
    const early = ({ holdings, profit }) =>
      [...holdings, profit.total].map((series) => series.between('2007', '2009').values);
    expect(early(b)).toEqual(early(a));
    expect(b.profit.total.at('2010-01')).not.toBe(a.profit.total.at('2010-01'));
  });
});

test('the profit is that of a cash account which pays for every trade and takes in every payment', () => {
  const { profit, holdings, liability } = run({
    bonds: [r189, r197],
    shortRate: 0.07,
    to: '2013-05',
    matchParallel: true,
  });
  const valueOn = (instrument, date) =>
    presentValue(instrument, { date, cpi, realCurve: new InterpolatedCurve(history.realCurves.at(date)) }).value;
  const priceOn = (k, date) =>
    date < history.bonds[k].parameters.maturity ? valueOn(history.bonds[k], date) / 100 : 0;
  const index = (date) => referenceIndex(cpi, date, { lagMonths: 4 });
  const dates = days.slice(11, 77);
  let cash = valueOn(pensions, dates[0]);
  dates.slice(1).forEach((date, i) => {
    const atEnd = (amount, day) => (day >= dates[i] && day <= date ? amount * Math.exp(0.07 * years(day, date)) : 0);
    cash = atEnd(cash, dates[i]) - (10_000 * index(date)) / index('2008-01-01');
    holdings.forEach(({ values }, k) => {
      cash += values[i] * priceOn(k, date) - atEnd(values[i] * priceOn(k, dates[i]), dates[i]);
      if (values[i] === 0) return;
      for (const flow of history.bonds[k].cashFlows({ settlement: dates[i], cpi, assumedInflation: 0 }))
        cash += atEnd((values[i] * flow.amount) / 100, flow.date);
    });
    // The books for 7 June close on 28 May, so that coupon goes to whoever held the bond from 30 April.
    if (/-(06|12)-/.test(date)) {
      const day = `${date.slice(0, 8)}07`;
      cash += atEnd((holdings[1].values[i - 1] * 0.0275 * index(day)) / index('2001-05-30'), day);
    }
    if (!/-(05|11)-/.test(date)) expectClose(profit.total.values[i + 1], cash - liability.values[i + 1], 0, 1e-6);
  });
});

test('the first holdings are those of a single hedge on that day', () => {
  const realCurve = new InterpolatedCurve(history.realCurves.at('2007-12'));
  const { holdings } = hedgeCashFlows(pensions, { date: '2007-12-31', cpi, realCurve, bonds: history.bonds });
  expectClose(
    run().holdings.map(({ values }) => values[0]),
    holdings.map(({ nominal }) => nominal),
  );
});

test('each source of profit is nil when its cause is absent', () => {
  const level = cpi.map(() => 100);
  const still = run({ cpi: level, realCurves: panel(() => 0.02), shortRate: 0.02 });
  for (const series of Object.values(still.profit)) expectClose(series.values, zeros(series), 0, 1e-7);
  const moving = run({ cpi: level }).unhedged;
  expectClose(moving.inflation.values, zeros(moving.inflation));
  expect(moving.realYield.at('2013-06')).toBeLessThan(-1000);
  const inflating = run({ realCurves: panel(() => 0.02), shortRate: 0.02 }).unhedged;
  expectClose(inflating.total.values, inflating.inflation.values, 0, 1e-7);
  const dear = run({ cpi: level, realCurves: panel(() => 0.02), shortRate: Array(66).fill(0.05) }).unhedged;
  expectClose(dear.total.values, dear.carry.values, 0, 1e-7);
  expect(dear.carry.at('2013-06')).toBeGreaterThan(1000);
});

test('with daily trades through closed books, a copied coupon is counted once', () => {
  const dates = Array.from({ length: 30 }, (_, k) => new Date(Date.UTC(2008, 4, 20 + k)).toISOString().slice(0, 10));
  const daily = { realCurves: panel(realRate, dates), nominalCurves: undefined, shortRate: 0.1, from: dates[0] };
  const { profit, assets, liability } = run(daily, RealCashFlows.ofBond(r197));
  expectClose(profit.total.values, zeros(profit.total), 0, 1e-9);
  expectClose(assets.values, liability.values);
});

test('a bond is held only from its issue, and twins near maturity are thinned out with a warning', () => {
  const late = r197.with({ issueDate: '2009-06-07' });
  const { holdings } = run({ bonds: [r189, late] });
  expect([holdings[1].at('2009-05'), holdings[1].at('2009-06') !== 0]).toEqual([0, true]);
  const twins = run({ bonds: [r189.with({ coupon: 0.01 }), r189] }, RealCashFlows.ofBond(r189));
  expect(twins.warnings.map(({ code }) => code)).toEqual(['bond-left-out']);
  expectClose(twins.profit.total.at('2013-03'), 0, 0, 1e-9);
  expect(inspect(run({ bonds: [r189] }))).toMatch(/realYield[^]*no-bonds/);
});

test('scenarios are asked for once a date, with the published history only; progress is told and can be stopped', () => {
  const asked = [];
  const controller = new AbortController();
  const options = {
    scenarios: (request) => asked.push([request.date, request.history.end, request.months]) && scenarios(request),
    onProgress: ({ done, total }) => done === 2 && total === 66 && controller.abort(),
    signal: controller.signal,
  };
  expectRefusal(() => run(options), 'aborted');
  expect(asked).toEqual([
    ['2007-12', '2007-11', 310],
    ['2008-01', '2007-12', 309],
  ]);
});

test.each([
  [{ from: '2005-01' }, 'invalid-date', /realCurves run from 2007-01/],
  [{ to: '2015-01' }, 'invalid-date', /to 2013-12/],
  [{ from: undefined }, 'invalid-date', /from/],
  [{ cpi: cpi.between('1999', '2010') }, 'missing-value', /2011-01.*not yet known/],
  [{ publicationLag: 4 }, 'missing-value', /not yet known/],
  [{ nominalCurves: undefined }, 'invalid-argument', /nominalCurves/],
  [{ nominalCurves: history.nominalCurves.between('2007', '2009') }, 'missing-value', /no rates on 2010-01/],
  [{ realCurves: panel((i) => (i === 20 ? NaN : 0.02)) }, 'missing-value', /realCurves have no rates on 2008-09/],
  [{ shortRate: 7 }, 'invalid-argument', /decimals/],
  [{ shortRate: [0.05] }, 'missing-value', /shortRate has no value on 2008-01/],
  [{ bucketMonths: 180 }, 'degenerate-data', /more bonds than/],
  [{ bonds: [r189.real] }, 'invalid-argument', /InflationLinkedBond/],
  [{ scenarios: (request) => scenarios({ ...request, months: 70 }) }, 'incompatible', /on 2007-12.*too short/],
  [{ scenarios: () => undefined }, 'invalid-argument', /ScenarioSet/],
])('a bad history is refused (%#)', (change, code, message) => expectRefusal(() => run(change), code, message));
