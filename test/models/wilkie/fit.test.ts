import fc from 'fast-check';
import { TimeSeries, WilkieModel } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { standardDeviation } from '../../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { withoutShocks } from './without-shocks.js';

const uk = WilkieModel.preset('uk-2009');
const SERIES = ['priceIndex', 'wageIndex', 'dividendYield', 'dividendIndex', 'longRate', 'shortRate', 'realYield'];
function history(steps, { model = uk, ...options } = {}) {
  const scenarios = model.simulate({ paths: 1, steps, ...options });
  return Object.fromEntries(SERIES.map((name) => [name, TimeSeries.from(scenarios.path(name, 0), { start: '1900' })]));
}
const flatten = (model) => Object.assign({}, ...Object.values(model.parameters));
const codes = (fit) => fit.warnings.map(({ code }) => code);

describe('known parameters come back from a long path, within four standard errors', () => {
  // Estimation keeps the real part of the long rate above CMIN and simulation does not, so the two are the same
  // model only while CMIN is out of reach.
  const exact = uk.with({ longRate: { CMIN: 1e-4 }, inflation: { QMU: 0.06 } });
  const arch = { QSD: undefined, QSA: 0.0227, QSB: 0.3 };
  test.each([
    ['the whole cascade', exact, {}, 28],
    [
      'ARCH, unit gain and logs',
      exact.with({
        inflation: arch,
        wages: { WW2: 0.398, WA: 0.4 },
        realYield: WilkieModel.preset('uk-1994').parameters.realYield,
      }),
      { inflation: 'arch', wages: { unitGain: true, autoregressive: true }, realYield: 'logs' },
      29,
    ],
    [
      'ARCH with its own centre',
      exact.with({ inflation: { ...arch, QSC: 0.04 }, wages: { WA: 0.4 } }),
      { inflation: 'arch-free', wages: { autoregressive: true } },
      31,
    ],
  ])('%s', (_, model, options, count) => {
    const fit = WilkieModel.fit(history(2000, { model }), { ...options, fixed: { CMIN: 1e-4 } });
    expect([fit.converged, fit.estimates.length, fit.warnings]).toEqual([true, count, []]);
    for (const { name, value, standardError } of fit.estimates)
      expect(Math.abs(value - flatten(model)[name]), name).toBeLessThan(4 * standardError);
  });

  test('an intervention', () => {
    const fit = WilkieModel.fit(history(200, { interventions: [100] }), { interventions: ['2000'] });
    expectClose(fit.estimate('BI').value, 2.1881, 0, 4 * fit.estimate('BI').standardError);
    expectClose(fit.residuals.shortRate.at('2000'), 0, 0, 1e-7);
  });
});

test("the indices' bases do not matter, and holding a parameter never raises the likelihood", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: -6, max: 6 }), (seed, power) => {
      const { priceIndex, wageIndex, dividendYield } = history(80, { seed });
      const fit = WilkieModel.fit({ priceIndex, wageIndex, dividendYield });
      const rebased = WilkieModel.fit({
        priceIndex: priceIndex.multiply(10 ** power),
        wageIndex: wageIndex.divide(10 ** power),
        dividendYield,
      });
      expectClose(
        rebased.estimates.map(({ value }) => value),
        fit.estimates.map(({ value }) => value),
        1e-6,
        1e-8,
      );
      const held = WilkieModel.fit({ priceIndex, wageIndex, dividendYield }, { fixed: { QA: 0.3, WSD: 0.03, YW: 1 } });
      expect(flatten(held.model)).toMatchObject({ QA: 0.3, WSD: 0.03, YW: 1 });
      expect(held.parameterCount).toBe(fit.parameterCount - 3);
      expect(held.logLikelihood).toBeLessThan(fit.logLikelihood);
    }),
    { numRuns: 15 },
  );
});

describe('a fit', () => {
  const data = history(100);

  test('uses the first inflation only as a lag, and starts simulations where the data end', () => {
    const fit = WilkieModel.fit(data);
    expect([fit.observations, fit.residuals.inflation.start]).toEqual([99, '1902']);
    const scenarios = fit.simulate({ paths: 2, steps: 3 });
    expect(scenarios.dates).toEqual(['2000', '2001', '2002', '2003']);
    for (const name of ['dividendYield', 'longRate', 'shortRate', 'realYield'])
      expect(scenarios.path(name, 1)[0]).toBe(data[name].at('2000'));
    const stored = fit.model.simulate({ paths: 2, steps: 3, initial: JSON.parse(JSON.stringify(fit.state)) });
    expect(stored.path('equityIndex', 1)).toEqual(scenarios.path('equityIndex', 1));
  });

  test("has a state from which the next year's residuals are the shocks", () => {
    const fit = WilkieModel.fit(data, { wages: { autoregressive: true } });
    const calm = withoutShocks(fit.model);
    const next = calm.simulate({ paths: 1, steps: 1, initial: fit.state });
    const extended = SERIES.map((name) => [
      name,
      [...data[name].values, next.path(name, 0)[1] * (name.endsWith('Index') ? data[name].at('2000') : 1)],
    ]);
    const fixed = Object.fromEntries(fit.estimates.map(({ name, value }) => [name, value]));
    const { residuals } = WilkieModel.fit(Object.fromEntries(extended), { fixed });
    expectClose(
      Object.values(residuals).map(({ values }) => values.at(-1)),
      new Array(7).fill(0),
      0,
      1e-12,
    );
  });

  test('simulates the parts that it has', () => {
    const fit = WilkieModel.fit({ priceIndex: data.priceIndex, longRate: data.longRate });
    expect(fit.simulate({ paths: 1, steps: 1 }).variables).toEqual([
      'inflation',
      'priceIndex',
      'longRate',
      'bondIndex',
    ]);
    expectRefusal(
      () => fit.simulate({ paths: 1, steps: 1, variables: ['wageIndex'] }),
      'missing-variable',
      /wageIndex/,
    );
  });

  test('takes series of different spans, and says when their ends differ', () => {
    const fit = WilkieModel.fit({ ...data, realYield: data.realYield.between('1950', '1998') });
    expect([fit.residuals.realYield.start, fit.residuals.inflation.end]).toEqual(['1951', '2000']);
    expect(codes(fit)).toContain('uneven-ends');
    expect(fit.simulate({ paths: 1, steps: 1 }).dates[0]).toBe('1998');
  });

  test("draws each path's parameters, which adds the doubt about QMU to the long run", () => {
    const fit = WilkieModel.fit({ priceIndex: data.priceIndex });
    const spread = (parameterUncertainty) =>
      standardDeviation(
        fit.simulate({ paths: 4000, steps: 200, parameterUncertainty }).at('priceIndex', 200).map(Math.log),
      );
    // The draws of QA add a little more, so this is a floor, less four sampling errors.
    expect(spread(true)).toBeGreaterThan(
      Math.hypot(spread(false), 200 * fit.estimate('QMU').standardError) * (1 - 4 / Math.sqrt(8000)),
    );
    const [whole, part] = [0, 2].map((firstPath) =>
      fit.simulate({ paths: 3 - firstPath, firstPath, steps: 5, parameterUncertainty: true }),
    );
    expect(part.path('inflation', 0)).toEqual(whole.path('inflation', 2));
  });

  test('keeps tied parameters tied in those draws', () => {
    const { parameters, covariance } = WilkieModel.fit(data, { wages: { unitGain: true } }).uncertainty;
    const [a, b] = ['wages.WW1', 'wages.WW2'].map((name) => parameters.indexOf(name));
    expectClose([covariance[b][b], -covariance[a][b]], [covariance[a][a], covariance[a][a]]);
  });

  test('forecasts every variable, inflation in closed form', () => {
    const fit = WilkieModel.fit(data);
    const { inflation, longRate } = fit.forecast({ steps: 2, paths: 500 });
    const { QMU, QA, QSD } = fit.model.parameters.inflation;
    expectClose(inflation.mean.at('2002'), QMU + QA ** 2 * (fit.state.inflation - QMU));
    expectClose(inflation.standardDeviation.at('2002'), QSD * Math.hypot(1, QA));
    expect(longRate.lower.at('2001')).toBeLessThan(longRate.upper.at('2001'));
  });

  test('holds a carry-over that runs past 1, and says so', () => {
    const falling = data.realYield.map((value, t) => 0.04 - 0.0005 * 1.05 ** t + value / 50);
    const fit = WilkieModel.fit({ priceIndex: data.priceIndex, realYield: falling });
    expect([fit.model.parameters.realYield.RA, codes(fit)]).toEqual([0.95, ['not-mean-reverting']]);
  });

  const replace = (name, value) => ({ ...data, [name]: data[name].map((old, t) => (t === 40 ? value : old)) });
  test.each([
    [
      'percent',
      { ...data, longRate: data.longRate.multiply(100) },
      'invalid-data',
      /longRate is .* in 1900.*divide by 100/,
    ],
    [
      'small percent',
      { ...data, realYield: data.realYield.map((value) => 0.5 + value) },
      'invalid-data',
      /realYield.*percent/,
    ],
    ['a zero yield', replace('shortRate', 0), 'invalid-data', /shortRate is 0 in 1940.*between/],
    ['a gap', replace('wageIndex', NaN), 'missing-value', /wageIndex.*1940.*interpolate/],
    ['a short sample', { priceIndex: [100, 103, 104, 109] }, 'too-few-observations', /inflation/],
    ['steady prices', { priceIndex: data.priceIndex.map((_, t) => 1.02 ** t) }, 'degenerate-data', /constant/],
    [
      'wages that copy prices',
      { priceIndex: data.priceIndex, wageIndex: data.priceIndex },
      'degenerate-data',
      /exact fit/,
    ],
    [
      'no overlap',
      { priceIndex: data.priceIndex.between('1900', '1940'), longRate: data.longRate.between('1960', '2000') },
      'too-few-observations',
      /longRate/,
    ],
    [
      'monthly data',
      { priceIndex: TimeSeries.from(data.priceIndex.values, { start: '1990-01' }) },
      'incompatible',
      /resample/,
    ],
    ['a short rate alone', { priceIndex: data.priceIndex, shortRate: data.shortRate }, 'invalid-argument', /longRate/],
  ])('refuses %s', (_, given, code, message) => expectRefusal(() => WilkieModel.fit(given), code, message));

  test('refuses options that would have no effect', () => {
    expectRefusal(() => WilkieModel.fit(data, { fixed: { QSB: 0.5 } }), 'invalid-argument', /QSB/);
    expectRefusal(() => WilkieModel.fit(data, { interventions: ['2009'] }), 'invalid-date', /2009/);
  });
});

test('recursive estimates are the fits of their periods, with bands', () => {
  const priceIndex = history(40).priceIndex;
  const { growing, shrinking } = WilkieModel.recursiveEstimates({ priceIndex });
  expect([growing.QA.value.start, growing.QA.value.end, shrinking.QA.value.start, shrinking.QA.value.end]).toEqual([
    '1911',
    '1940',
    '1902',
    '1931',
  ]);
  const early = WilkieModel.fit({ priceIndex: priceIndex.between('1900', '1925') }).estimate('QMU');
  expectClose(
    [growing.QMU.value.at('1925'), growing.QMU.upper.at('1925')],
    [early.value, early.value + 1.959964 * early.standardError],
    1e-6,
  );
  expectClose(
    shrinking.QA.value.at('1920'),
    WilkieModel.fit({ priceIndex: priceIndex.between('1918', '1940') }).estimate('QA').value,
  );
});
