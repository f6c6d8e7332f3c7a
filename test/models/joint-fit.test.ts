import {
  Autoregression,
  JointModel,
  MarkovSwitchingAR,
  OrnsteinUhlenbeck,
  RadialBasisAR,
  RealRateBootstrap,
  SETAR,
  TimeSeries,
  VectorAutoregression,
  WilkieModel,
  YieldMacroModel,
  YieldOnlyModel,
  YieldPanel,
  PriceGapModel,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { PAST_SHOCKS } from '../../src/estimation/fit.js';
import { expectRefusal } from '../support/expect.js';
import { FIT_CASES, wander } from '../support/fits.js';

const caseOf = (name) => FIT_CASES.find((own) => own.name === name);
const modelOf = (name) => caseOf(name).make().model;
const plain = new Autoregression({ intercept: 0, coefficients: [0.5], sigma: 1 });
const regime = (intercept, sigma) => ({ intercept, coefficients: [0.3], sigma });
const transitions = [
  [0.95, 0.05],
  [0.1, 0.9],
];

/** The curves that a path of one factor stands for. */
function panelOf({ parameters }, level) {
  const { maturities, mean, loadings } = parameters.curves.nominal;
  const rates = Array.from(level.values, (score) => mean.map((rate, j) => rate + score * loadings[0][j]));
  return YieldPanel.from({ dates: level.dates, maturities, rates });
}

describe('a correlation of 0.7 comes back, within three standard errors, with', () => {
  const STEPS = 6000;
  const curves = { nominal: { maturities: [1, 10], mean: [0.04, 0.05], loadings: [[0.6, 0.8]] } };
  const dynamics = { variables: ['nominalLevel'], intercept: [0], coefficients: [[[0.8]]], covariance: [[1e-5]] };
  const yieldOnly = new YieldOnlyModel({ curves, dynamics, shocks: 'logistic', dt: 1 / 4 });
  const skewed = (seed) => Array.from(wander(2000, seed, 0), (z) => 0.002 * (Math.exp(z) - Math.exp(0.5)));

  test.each([
    [
      'OrnsteinUhlenbeck',
      () => new OrnsteinUhlenbeck({ mean: 0, speed: 1, volatility: 1 }),
      (of) => OrnsteinUhlenbeck.fit(of('x')),
    ],
    [
      'SETAR whose regimes differ in size',
      () => new SETAR({ delay: 1, thresholds: [0], regimes: [regime(0.5, 1), regime(-1, 6)] }),
      (of) => SETAR.fit(of('x'), { thresholds: [0] }),
    ],
    [
      'Markov regimes that differ in size',
      () => new MarkovSwitchingAR({ form: 'intercept', regimes: [regime(0, 1), regime(0, 5)], transitions }),
      (of) => MarkovSwitchingAR.fit(of('x'), { order: 1, form: 'intercept', switching: ['intercept', 'variance'] }),
    ],
    [
      'Markov regimes that are hard to tell apart',
      () => new MarkovSwitchingAR({ form: 'mean', regimes: [regime(0, 1), regime(2.5, 1)], transitions }),
      (of) => MarkovSwitchingAR.fit(of('x'), { order: 1, switching: ['intercept'], holdBack: 3 }),
    ],
    [
      'radial basis shocks with heavy tails',
      () => modelOf('RadialBasisAR').with({ degreesOfFreedom: 2.5 }),
      (of) => RadialBasisAR.fit(of('x'), { centres: 6 }),
    ],
    [
      'VectorAutoregression',
      () => modelOf('VectorAutoregression'),
      (of) => VectorAutoregression.fit({ inflation: of('inflation'), bill: of('bill') }, { order: 2 }),
    ],
    [
      'Wilkie inflation under ARCH',
      () => new WilkieModel({ inflation: { QMU: 0, QA: 0.3, QSA: 0.005, QSB: 0.7, QSC: 0 } }),
      (of) => WilkieModel.fit({ priceIndex: of('priceIndex') }, { inflation: 'arch' }),
    ],
    [
      'logistic yield factors',
      () => yieldOnly,
      (of) => YieldOnlyModel.fit(panelOf(yieldOnly, of('x')), { factors: 1, shocks: 'logistic' }),
    ],
    [
      'YieldMacroModel',
      () =>
        YieldMacroModel.fit(
          {
            nominal: caseOf('YieldMacroModel').make().panels.nominal,
            priceIndex: TimeSeries.from(
              wander(60, 1).map((z) => 100 + z),
              { start: '1995-Q1' },
            ),
          },
          { factors: 1 },
        ).model,
      (of, model) =>
        YieldMacroModel.fit(
          { nominal: panelOf(model, of('nominalLevel')), priceIndex: of('priceIndex') },
          { factors: 1 },
        ),
    ],
    [
      'skewed real-rate innovations',
      () => modelOf('RealRateBootstrap').with({ innovations: { inflation: skewed(1), interestRate: skewed(2) } }),
      (of) => RealRateBootstrap.fit({ inflation: of('inflation'), interestRate: of('interestRate') }),
    ],
    [
      'PriceGapModel',
      () => modelOf('PriceGapModel'),
      (of) =>
        PriceGapModel.fit({
          only: {
            consumerPrices: of('priceIndex'),
            producerPrices: of('producerPriceIndex'),
            sales: of('salesGap').map(Math.exp),
            production: of('productionGap').map(Math.exp),
          },
        }),
    ],
  ])('%s', (_, make, refit) => {
    const model = make();
    const own = new JointModel({ parts: { x: model } });
    // The other shocks are tied to y only through the first.
    const [first] = own.parameters.correlation;
    const y = Object.fromEntries(own.shocks.map((name, k) => [name, 0.7 * first[k]]));
    const isYearly = model instanceof WilkieModel;
    const joint = new JointModel({ parts: { y: plain, x: model }, correlation: { y }, dt: isYearly ? 1 : 1 / 4 });
    const scenarios = joint.simulate({ paths: 1, steps: STEPS });
    const of = (name) => TimeSeries.from(scenarios.path(name, 0), { start: isYearly ? '1000' : '1000-Q1' });
    const fit = JointModel.fit({ y: Autoregression.fit(of('y')), x: refit(of, model) });
    const { value, standardError } = fit.estimate(`y ~ ${own.shocks[0]}`);
    expect(Math.abs(value - 0.7)).toBeLessThan(3 * standardError);
  });
});

test('each of the Wilkie shocks is a standard normal under its own name', () => {
  const fit = caseOf('WilkieModel').make();
  const shocks = fit[PAST_SHOCKS]();
  expect(Object.keys(shocks)).toEqual(fit.model.shocks);
  for (const { values } of Object.values(shocks))
    expect(values.reduce((sum, z) => sum + z * z, 0) / values.length).toBeCloseTo(1, 3);
});

test('making up for hidden regimes never takes a correlation past 1', () => {
  const fit = caseOf('MarkovSwitchingAR').make();
  const joint = JointModel.fit({ a: fit, b: fit });
  expect(joint.estimate('a ~ b').value).toBeCloseTo(1, 12);
});

describe("a joint fit's forecast", () => {
  const parts = Object.fromEntries(
    Object.entries({ level: 'MarkovSwitchingAR', rates: 'VectorAutoregression', real: 'RealRateBootstrap' }).map(
      ([name, kind]) => [name, caseOf(kind).make()],
    ),
  );
  const fit = JointModel.fit(parts);

  test("is the parts' own, under the names of the scenarios", () => {
    const options = { steps: 3, level: 0.8 };
    const forecast = fit.forecast(options);
    expect(Object.keys(forecast)).toEqual([
      'level',
      'rates.inflation',
      'bill',
      'real.inflation',
      'interestRate',
      'realRate',
    ]);
    expect(fit.simulate({ paths: 1, steps: 1 }).variables).toEqual(expect.arrayContaining(Object.keys(forecast)));
    expect(forecast.level).toEqual(parts.level.forecast(options));
    expect(forecast['real.inflation']).toEqual(parts.real.forecast(options).inflation);
    expect(JointModel.fit({ whole: fit }).forecast(options)).toEqual(forecast);
  });

  test('hands a part its own options, as its refusal says', () => {
    const all = { steps: 3, parameterUncertainty: true };
    const widened = parts.rates.forecast({ ...all, replications: 39 });
    const quick = { steps: 3, 'rates.replications': 39 };
    const pair = JointModel.fit({ real: parts.real, rates: parts.rates });
    expectRefusal(() => pair.forecast(all), 'unknown-option', /in real: .*'real.option'/);
    expect(pair.forecast({ ...quick, 'rates.parameterUncertainty': true }).bill).toEqual(widened.bill);
    expect(JointModel.fit({ rates: parts.rates }).forecast({ ...all, ...quick })).toEqual(widened);
    expectRefusal(() => fit.forecast({ steps: 3, 'rate.seed': 1 }), 'unknown-option', /'rate.seed'/);
    expectRefusal(() => fit.forecast(), 'invalid-argument', /must be an object/);
  });

  test('has the names of the scenarios for a part that needs inputs, too', () => {
    const yearly = caseOf('YieldMacroModel, yearly');
    const joint = JointModel.fit({ wilkie: caseOf('WilkieModel').make(), curves: yearly.make() });
    const forecast = joint.forecast({
      steps: 4,
      'wilkie.paths': 100,
      'curves.realisedInflation': yearly.forecast.realisedInflation,
    });
    const { variables } = joint.simulate({ paths: 3, steps: 4, 'curves.inflation': yearly.simulate().inflation });
    expect(variables).toEqual(expect.arrayContaining(Object.keys(forecast)));
    expect(Object.keys(forecast)).toEqual(expect.arrayContaining(['wilkie.priceIndex', 'nominalLevel']));
  });
});
