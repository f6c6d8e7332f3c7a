import fc from 'fast-check';
import {
  Economy,
  JointModel,
  OrnsteinUhlenbeck,
  TimeSeries,
  WilkieModel,
  YieldOnlyModel,
  curveAt,
  defineModel,
  historyCriteria,
  testScenarios,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { panelOf, ukPanels } from '../support/panels.js';
import { hasShared } from '../support/shared.js';

/** A reverting rate and a lognormal index, with dependent shocks. */
const Pair = defineModel({
  kind: 'Pair',
  variables: ['rate', 'equityIndex'],
  shocks: 2,
  initial: ({ level }) => ({ rate: level, equityIndex: 1 }),
  step(state, z, { level, speed, volatility, drift, rho }, dt) {
    state.rate += speed * (level - state.rate) * dt + volatility * Math.sqrt(dt) * z[0];
    state.equityIndex *= Math.exp(drift * dt + 0.15 * Math.sqrt(dt) * (rho * z[0] + Math.sqrt(1 - rho ** 2) * z[1]));
  },
});
const truth = new Pair({ level: 0.03, speed: 0.3, volatility: 0.01, drift: 0.06, rho: -0.5 });
const size = { paths: 2000, steps: 120, dt: 0.25 };
const scenarios = truth.simulate(size);
const pasts = truth.simulate({ paths: 200, steps: 200, dt: 0.25, stream: 'past' });
const historyAt = (path: number) =>
  Object.fromEntries(
    pasts.variables.map((name) => [name, TimeSeries.from(pasts.path(name, path), { start: '1975-Q1' })]),
  );
const failures = (run, history, options?) =>
  testScenarios(run, historyCriteria(run, history, options))
    .rows.filter(({ passed }) => !passed)
    .map(({ name }) => name);
const shareOfHistories = (run, holds: (failed: string[]) => boolean) =>
  Array.from({ length: pasts.paths }, (_, path) => failures(run, historyAt(path))).filter(holds).length / pasts.paths;

describe('over 200 histories of 50 years', () => {
  test('the model that made them passes nine in ten or more', () => {
    expect(shareOfHistories(scenarios, (failed) => failed.length === 0)).toBeGreaterThanOrEqual(0.9);
  });

  test.each([
    [{ level: 0.06 }, 'rate, mean'],
    [{ volatility: 0.02 }, 'rate, volatility'],
    [{ volatility: 0.005 }, 'rate, volatility'],
    [{ speed: 0 }, 'rate, 99.5% point'],
    [{ drift: 0.18 }, 'equityIndex return, mean'],
    [{ rho: 0.3 }, 'rate, correlation with equityIndex'],
  ])('a model with %o fails nine in ten or more, on "%s"', (change, name) => {
    expect(
      shareOfHistories(truth.with(change).simulate(size), (failed) => failed.includes(name)),
    ).toBeGreaterThanOrEqual(0.9);
  });
});

test("the bounds follow a rate's units, and ignore an index's base", () => {
  fc.assert(
    fc.property(fc.nat(199), fc.double({ min: 0.01, max: 100, noNaN: true }), (path, factor) => {
      const { rate, equityIndex } = historyAt(path);
      const scaled = historyCriteria(scenarios, {
        rate: rate.multiply(factor),
        equityIndex: equityIndex.multiply(factor),
      });
      historyCriteria(scenarios, { rate, equityIndex }).forEach(({ variable, statistic, min, max }, k) => {
        const unit = variable === 'rate' && statistic !== 'correlation' ? factor : 1;
        expectClose([scaled[k].min, scaled[k].max], [unit * min, unit * max], 1e-8, 1e-12);
      });
    }),
  );
});

test('series may differ in frequency and span, and lack a value', () => {
  const { rate, equityIndex } = historyAt(0);
  const gapped = rate.map((value, t) => (t === 99 ? NaN : value));
  const yearly = equityIndex.resample('annual', 'last').between('1985');
  const mixed = historyCriteria(scenarios, { rate: gapped, equityIndex: yearly });
  expect(mixed).toHaveLength(9);
  expect(mixed).toEqual(historyCriteria(scenarios, { rate: gapped.resample('annual', 'last'), equityIndex: yearly }));
});

test("an array takes the scenarios' steps, and the horizon is their last whole year unless it is given", () => {
  const { rate } = historyAt(0);
  expect(historyCriteria(scenarios, { rate: rate.values })).toEqual(historyCriteria(scenarios, { rate }));
  expect(historyCriteria(truth.simulate({ ...size, steps: 43 }), { rate })[0].years).toBe(10);
  expect(failures(scenarios, { rate }, { years: 31 })).toHaveLength(4);
});

test('a fit gives its own history, through the parts of a joint model too', () => {
  const [a, b] = [0, 1].map((path) => OrnsteinUhlenbeck.fit(historyAt(path).rate));
  const run = a.simulate({ paths: 2000, steps: 120 });
  expect(historyCriteria(run, a)).toEqual(historyCriteria(run, historyAt(0).rate));
  expect(failures(run, a)).toEqual([]);
  const joint = JointModel.fit({ a, b });
  expect(historyCriteria(joint.simulate({ paths: 2, steps: 120 }), joint).at(-1).name).toBe('a, correlation with b');
  expectRefusal(() => historyCriteria(run.rename({ value: 'rate' }), a), 'missing-variable', /{ rate: series }/);
});

test('a history that cannot be compared is refused', () => {
  const { rate, equityIndex } = historyAt(0);
  const refuse = (history, code, message, run = scenarios) =>
    expectRefusal(() => historyCriteria(run, history), code, message);
  refuse({ rates: rate }, 'missing-variable', /Did you mean 'rate'/);
  refuse({ rate: rate.slice(0, 40) }, 'too-few-observations', /9 years/);
  refuse({ equityIndex: equityIndex.log().diff() }, 'invalid-data', /not its returns/);
  refuse({ rate: rate.values, equityIndex }, 'incompatible', /needs dates/);
  refuse({ rate: rate.multiply(0) }, 'degenerate-data', /sets no bounds/);
  const wilkie = WilkieModel.preset('uk-2009').simulate({ paths: 2, steps: 30 });
  refuse({ inflation: equityIndex.inflation({ over: 'period' }) }, 'incompatible', /inflation/, wilkie);
  expect(historyCriteria(wilkie, { inflation: equityIndex.inflation({ over: 'year' }) })).toHaveLength(4);
});

test.skipIf(!hasShared)('UK curves to 2016, whose real rates drift to −10%, fail on their level and range', () => {
  const { nominal, real } = ukPanels('1985', '2016');
  const fit = YieldOnlyModel.fit({ nominal, real });
  const run = fit.simulate({ paths: 500, steps: 360 });
  const wrong = ['10-year real rate, mean', '10-year real rate, 0.5% point', '1-year nominal rate, 0.5% point'];
  expect(failures(run, fit)).toEqual(expect.arrayContaining(wrong));
  expect(failures(run, { nominal, real })).toEqual(expect.arrayContaining(wrong));
  expect(historyCriteria(run, fit, { maturities: [5] }).every(({ maturity }) => maturity === 5)).toBe(true);
});

test("an economy's fit gives prices and spot rates, and nothing that only repeats them", () => {
  const past = Economy.preset('us-2025').simulate({ paths: 1, steps: 360 });
  const priceIndex = TimeSeries.from(past.path('priceIndex', 0), { start: '1990-01' });
  const maturities = [0.25, 1, 5, 10, 30];
  const rates = priceIndex.dates.map((_, t) => maturities.map((years) => curveAt(past, 0, t).spot(years)));
  const data = { priceIndex, nominal: panelOf(maturities, rates, '1990-01') };
  const fit = Economy.fit(data);
  const run = fit.simulate({ paths: 2, steps: 360 });
  expect(historyCriteria(run, fit)).toEqual(historyCriteria(run, data));
});
