import {
  InflationLinkedBond,
  OrnsteinUhlenbeck,
  PensionPlan,
  RealCashFlows,
  TimeSeries,
  WilkieModel,
  YieldPanel,
  backtestHedge,
  curveAt,
  toPriceIndex,
} from 'macrosim';
import { bestOf } from '../harness.js';

const simulateWilkie = () =>
  WilkieModel.preset('uk-2009').simulate({
    paths: 10_000,
    steps: 35,
    variables: ['priceIndex', 'shortRate', 'longRate'],
  });

/** The last path's pension under F5, from whole curves and none of PensionPlan's code. */
function lastPension(scenarios) {
  const path = scenarios.paths - 1;
  const v = (year, term) => curveAt(scenarios, path, year).discount(term);
  const prices = scenarios.path('priceIndex', path);
  let [fund, annuity] = [0, 0];
  for (let year = 0; year < 35; year++) fund = ((fund + 0.1 * prices[year]) * v(year + 1, 24)) / v(year, 25);
  for (let term = 0; term < 25; term++) annuity += v(35, term);
  return fund / annuity / prices[35];
}

function backtest() {
  const dates = Array.from({ length: 67 }, (_, k) => new Date(Date.UTC(2008, k, 0)).toISOString().slice(0, 10));
  const curves = (level) =>
    YieldPanel.from({ dates, maturities: [1, 30], rates: dates.map((_, k) => [level - k / 3000, level - k / 6000]) });
  const levels = Array.from({ length: 180 }, (_, k) => 90 * Math.exp(0.005 * k + 0.02 * Math.sin(k / 5)));
  const bonds = [
    [0.0625, '2000-03-20', '2013-03-31'],
    [0.055, '2001-05-30', '2023-12-07'],
    [0.0345, '2003-08-15', '2033-12-07'],
  ].map(([coupon, issueDate, maturity]) => new InflationLinkedBond({ coupon, issueDate, maturity, convention: 'za' }));
  const flows = dates.slice(1).map((date) => ({ date, amount: 10_000 }));
  const inflation = new OrnsteinUhlenbeck({ mean: 0.06, speed: 0.5, volatility: 0.02 });
  const runs = [];
  let simulating = 0;
  const scenarios = ({ months }) => {
    const start = performance.now();
    const rates = inflation.simulate({ paths: 10_000, steps: months, dt: 1 / 12, seed: runs.push(months) });
    const prices = toPriceIndex(rates, { over: 'period', annualise: true });
    simulating += performance.now() - start;
    return prices;
  };
  const { profit } = backtestHedge(new RealCashFlows({ flows, baseDate: '2008-01-01', lagMonths: 4 }), {
    bonds,
    cpi: TimeSeries.from(levels, { start: '1999-01' }),
    realCurves: curves(0.03),
    nominalCurves: curves(0.09),
    from: '2007-12',
    scenarios,
  });
  return {
    answer: profit.total.at('2013-06'),
    note: `${runs.length} dates; ${Math.round(simulating)} ms simulating`,
  };
}

export default [
  {
    // The dearest strategy, against the cheapest simulation that can feed it.
    name: 'Pension: 25-year bonds on 10,000 Wilkie paths of 35 years',
    run() {
      const [plan, scenarios] = [new PensionPlan({ strategy: 'F5' }), simulateWilkie()];
      return bestOf(
        10,
        () => plan.project(scenarios),
        ({ replacementRatio }) => replacementRatio.at(-1),
      );
    },
    peer: { name: 'the simulation of its 3 variables', run: () => bestOf(10, simulateWilkie, lastPension) },
    agree: (ours, theirs) => Math.abs(ours / theirs - 1) < 1e-10,
    target: 0.5,
  },
  {
    // One date's rates and prices take 50 MB, and all 66 dates' would take 3,000 MB. The limit leaves room for
    // Node itself and for dropped paths that the collector has yet to free.
    name: 'Hedge backtest: 66 months with 10,000 paths at each',
    async run() {
      const { seconds, answer } = await bestOf(1, backtest);
      return { seconds, ...answer };
    },
    mostMegabytes: 300,
  },
];
