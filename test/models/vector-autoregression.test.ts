import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { ScenarioSet, TimeSeries, VectorAutoregression } from 'macrosim';
import { readTable } from 'macrosim/io';
import { describe, expect, test } from 'vitest';
import { covariance, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';

const table = readTable(readFileSync(new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url)));
const data = { bill: table.series('treasury_bill'), jobless: table.series('unemployment') };
const truth = {
  variables: ['a', 'b'],
  intercept: [1, 2],
  coefficients: [
    [
      [0.5, 0.2],
      [0, 0.6],
    ],
    [
      [0, 0],
      [-0.3, 0],
    ],
  ],
  covariance: [
    [1, 0.6],
    [0.6, 4],
  ],
};
const model = new VectorAutoregression(truth);
const history = (steps) => {
  const run = model.simulate({ paths: 1, steps: steps - 1 });
  return { a: run.path('a', 0), b: run.path('b', 0) };
};
const halving = new VectorAutoregression({
  ...truth,
  coefficients: [
    [
      [0.5, 0],
      [0, 0.5],
    ],
  ],
  covariance: [
    [0, 0],
    [0, 0],
  ],
});
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const printed = [0, 1e-10];

describe('the model', () => {
  testModelContract(() => model);

  test('with no noise, (10, 0) goes to (6, 2) and then (4, 3)', () => {
    const run = halving.simulate({ paths: 1, steps: 2, initial: { a: [10], b: 0 } });
    expect([[...run.path('a', 0)], [...run.path('b', 0)]]).toEqual([
      [10, 6, 4],
      [0, 2, 3],
    ]);
    expect(halving.mean).toEqual({ a: 2, b: 4 });
  });

  test('initial is read oldest first', () => {
    const run = model
      .with({ covariance: halving.parameters.covariance })
      .simulate({ paths: 1, steps: 1, initial: { a: [99, 10, 20], b: [0, 5] } });
    expectClose([run.at('a', 1)[0], run.at('b', 1)[0]], [1 + 10 + 1, 2 + 3 - 3]);
  });

  test.each([1, 2, 3, 4, 5, 7])('the shocks of %i variables have the given covariance', (size) => {
    const matrix = (f) => Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => f(i, j)));
    const wanted = matrix((i, j) => (i + 1) * (j + 1) * (-0.7) ** Math.abs(i - j));
    const variables = wanted.map((_, i) => `v${i}`);
    const paths = 20_000;
    const run = new VectorAutoregression({
      variables,
      intercept: wanted.map(() => 0),
      coefficients: [matrix((i, j) => (i === j ? 0.5 : 0))],
      covariance: wanted,
    }).simulate({ paths, steps: 2 });
    const values = variables.map((name) => run.at(name, 2));
    const scaled = (f) => matrix((i, j) => f(i, j) / ((i + 1) * (j + 1))).flat();
    expectClose(
      scaled((i, j) => covariance(values[i], values[j]) / 1.25),
      scaled((i, j) => wanted[i][j]),
      0,
      4 * Math.sqrt(2 / paths),
    );
  });

  test('an explosive model and a unit root carry a warning, and need a start', () => {
    for (const slope of [1, 1.05]) {
      const explosive = halving.with({
        coefficients: [
          [
            [slope, 0],
            [0, 0.5],
          ],
        ],
      });
      expect([explosive.isStationary, explosive.mean, codes(explosive)]).toEqual([
        false,
        undefined,
        ['not-stationary'],
      ]);
      expectRefusal(() => explosive.simulate({ paths: 1, steps: 1 }), 'invalid-argument', /Give initial/);
    }
  });

  test('sparse coefficients never trouble the roots, whose sum is the trace', () => {
    const row = fc.array(fc.constantFrom(0, 0, 0, 1, -1, 0.5), { minLength: 2, maxLength: 2 });
    fc.assert(
      fc.property(fc.array(fc.tuple(row, row), { minLength: 1, maxLength: 4 }), (coefficients) => {
        const sum = model.with({ coefficients }).roots.reduce((total, { real }) => total + real, 0);
        expectClose(sum, coefficients[0][0][0] + coefficients[0][1][1], 0, 1e-9);
      }),
      { numRuns: 300 },
    );
  });

  test.each([
    [
      {
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
      /not positive definite/,
    ],
    [
      {
        covariance: [
          [1, 1],
          [1, 1],
        ],
      },
      /not positive definite/,
    ],
    [
      {
        covariance: [
          [-1, 0],
          [0, 1],
        ],
      },
      /not positive definite/,
    ],
    [
      {
        covariance: [
          [0, 0.1],
          [0.1, 1],
        ],
      },
      /not positive definite/,
    ],
    [
      {
        covariance: [
          [1, 0.5],
          [0, 1],
        ],
      },
      /not symmetric/,
    ],
    [
      {
        coefficients: [
          [0.5, 0],
          [0, 0.5],
        ],
      },
      /list of matrices/,
    ],
    [{ variables: ['a', 'a'] }, /two variables/],
    [{ intercept: [1] }, /intercept/],
  ])('refuses %j', (changes, message) => expectRefusal(() => model.with(changes), 'invalid-argument', message));
});

describe('against statsmodels 0.13.5, on the US bill rate and unemployment', () => {
  const fit = VectorAutoregression.fit(data, { order: 2 });

  test('estimates, errors and likelihood', () => {
    expectClose(
      fit.estimates.map(({ value }) => value),
      [
        0.16163423963, 0.96093688045, -0.42696100089, -0.00657996209, 0.43980573994, 0.21267226503, -0.01845747047,
        1.60268254987, 0.03903110199, -0.65585753091,
      ],
      ...printed,
    );
    expectClose(
      fit.estimates.slice(0, 5).map(({ standardError }) => standardError),
      [0.2635705402, 0.07605774972, 0.1930997771, 0.07747507201, 0.1935536002],
      ...printed,
    );
    expectClose(
      fit.model.parameters.covariance.flat(),
      [0.74154753478, -0.07853245678, -0.07853245678, 0.06104339218],
      ...printed,
    );
    expectClose(fit.logLikelihood, -239.56397411906303);
    expect([fit.observations, fit.parameterCount, fit.residuals.bill.start, fit.warnings]).toEqual([
      201,
      13,
      '1959-Q3',
      [],
    ]);
    expect(fit.summary()).toMatch(/bill ~ jobless\(-2\)/);
  });

  test('forecasts and their covariance', () => {
    const { bill, jobless } = fit.forecast({ steps: 8 });
    expectClose(
      [bill.mean, jobless.mean, bill.lower, jobless.lower].map((series) => series.at('2011-Q3')),
      [2.99883564259, 6.13079193348, -1.37731502861, 3.87006026251],
      ...printed,
    );
    expectClose(
      fit.forecastCovariance({ steps: 8 })[7].flat(),
      [4.98526616864, -1.07044483899, -1.07044483899, 1.33046010036],
      ...printed,
    );
  });

  test('roots, long-run mean and impulse responses', () => {
    expectClose(
      fit.model.roots.map(({ modulus }) => modulus),
      [0.96808090003, 0.82551892639, 0.82551892639, 0.01947857481],
      ...printed,
    );
    expectClose(Object.values(fit.model.mean), [5.23699849134, 6.02569734872], ...printed);
    const fourth = (orthogonal) => {
      const { bill, jobless } = fit.model.impulseResponses({ steps: 4, orthogonal });
      return [bill.bill[4], jobless.bill[4], bill.jobless[4], jobless.jobless[4]];
    };
    expectClose(fourth(true), [0.77711567283, -0.16694850465, -0.13124255419, 0.45230723641], ...printed);
    expectClose(fourth(false), [0.82543773325, -0.72705610852, 0.05620002402, 1.96978547272], ...printed);
  });

  test('order selection', () => {
    const select = (criterion) => VectorAutoregression.select(data, { maxOrder: 8, criterion });
    expect(['aic', 'bic', 'hq'].map((criterion) => select(criterion).model.order)).toEqual([6, 2, 6]);
    // statsmodels reports the criterion for each of the 195 observations, and without its constant.
    const [first, second] = select().candidates;
    expectClose((first.bic - second.bic) / 195, -2.46853475351 + 3.11752189342, ...printed);
  });

  test('an exogenous series', () => {
    const driven = VectorAutoregression.fit(data, { exogenous: { output: table.series('real_gdp').log() } });
    expectClose(driven.model.parameters.exogenous.coefficients.flat(), [-0.15413880162, 0.06373723697], ...printed);
    const wanted = [0.20329757217, 0.26801367855];
    expectClose(driven.forecast({ steps: 2, exogenous: { output: [9.5, 9.6] } }).bill.mean.values, wanted, ...printed);
    const quiet = driven.model.with({ covariance: halving.parameters.covariance });
    for (const exogenous of [{ output: [9.5, 9.6] }, ScenarioSet.from({ output: [[0, 9.5, 9.6]] }, { dt: 0.25 })])
      expectClose(
        quiet.simulate({ paths: 1, steps: 2, initial: driven.state, exogenous }).path('bill', 0).subarray(1),
        wanted,
        ...printed,
      );
    expectRefusal(() => driven.forecast({ steps: 2 }), 'invalid-argument', /future values of output/);
    expectRefusal(() => driven.simulate({ paths: 1, steps: 2, exogenous: { output: [9] } }), 'incompatible', /2 steps/);
    expectRefusal(
      () => driven.forecast({ steps: 2, exogenous: { output: table.series('real_gdp') } }),
      'incompatible',
      /starts at 1959/,
    );
  });

  test('zero restrictions', () => {
    const restricted = VectorAutoregression.fit(data, {
      order: 2,
      terms: { bill: ['intercept', 'bill(-1)', 'jobless(-2)'] },
    });
    const { value, standardError, pValue } = restricted.estimate('bill ~ jobless(-2)');
    expectClose([value, standardError, pValue], [0.01867577709, 0.04490985216, 0.6779698784], ...printed);
    expect(restricted.model.parameters.coefficients[0][0][1]).toBe(0);
    expectClose(restricted.compare()[0].overMean, 0.9039960790844381);
    expectClose(
      restricted.uncertainty.covariance.map((row, i) => Math.sqrt(row[i])),
      restricted.estimates.map((row) => row.standardError),
    );
    expectRefusal(
      () => VectorAutoregression.fit(data, { terms: { bill: ['bill(-2)'] } }),
      'invalid-argument',
      /bill\(-1\)/,
    );
  });
});

describe('the fit', () => {
  test('elimination finds the true terms, and their values', () => {
    const fit = VectorAutoregression.fit(history(5000), { order: 3, significance: 1e-4 });
    expect(fit.terms).toEqual({ a: ['intercept', 'a(-1)', 'b(-1)'], b: ['intercept', 'b(-1)', 'a(-2)'] });
    [1, 0.5, 0.2, 2, 0.6, -0.3].forEach((value, k) =>
      expectClose(fit.estimates[k].value, value, 0, 4 * fit.estimates[k].standardError),
    );
  });

  test('simulations have the moments of the forecast, and drawn parameters widen them', () => {
    const fit = VectorAutoregression.fit(history(30), { order: 2 });
    const paths = 4000;
    const { mean, standardDeviation: deviation } = fit.forecast({ steps: 6 }).b;
    const run = fit.simulate({ paths, steps: 6 });
    expectClose(run.mean('b')[6], mean.values[5], 0, (4 * deviation.values[5]) / Math.sqrt(paths));
    expectClose(run.standardDeviation('b')[6], deviation.values[5], 4 / Math.sqrt(2 * paths));
    expect(standardDeviation(fit.simulate({ paths, steps: 6, parameterUncertainty: true }).at('b', 6))).toBeGreaterThan(
      1.02 * run.standardDeviation('b')[6],
    );
  });

  test('the units of a series change only its own scale', () => {
    const base = VectorAutoregression.fit(data, { order: 2, significance: 0.05 });
    fc.assert(
      fc.property(fc.integer({ min: -9, max: 9 }), (power) => {
        const fit = VectorAutoregression.fit(
          { ...data, bill: data.bill.multiply(10 ** power) },
          { order: 2, significance: 0.05 },
        );
        expect(fit.terms).toEqual(base.terms);
        expectClose(
          [fit.model.mean.bill / 10 ** power, fit.model.roots[0].modulus],
          [base.model.mean.bill, base.model.roots[0].modulus],
        );
      }),
      { numRuns: 10 },
    );
  });

  test('an AR(1) gains nothing over an AR(1), and its gain over a random walk is as defined', () => {
    const fit = VectorAutoregression.fit({ bill: data.bill });
    const [{ overAutoregression, overRandomWalk }] = fit.compare();
    const walk =
      data.bill
        .diff()
        .trim()
        .values.reduce((sum, change) => sum + change ** 2, 0) / 202;
    expectClose([overAutoregression, overRandomWalk], [0, 1 - fit.model.parameters.covariance[0][0] / walk], 0, 1e-12);
  });

  test('an equation may have no terms at all', () => {
    const fit = VectorAutoregression.fit(data, { terms: { bill: [] } });
    expect(fit.forecast({ steps: 1 }).bill.mean.values[0]).toBe(0);
    expect(fit.uncertainty.covariance.map((row) => row.length)).toEqual([3, 3, 3]);
  });

  test('of orders up to 9 on 28 rows, those that cannot be estimated are skipped and the rest share a sample', () => {
    const { a, b } = history(28);
    const fit = VectorAutoregression.select({ a, b }, { maxOrder: 9 });
    expect(fit.candidates.map(({ order }) => order)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    expect(codes(fit)).toContain('skipped-orders');
    expectClose(
      fit.candidates[1].aic,
      VectorAutoregression.fit({ a: a.slice(6), b: b.slice(6) }, { order: 2 }).criteria.aic,
    );
  });

  test('an explosive fit carries a warning', () => {
    const { a, b } = history(80);
    expect(codes(VectorAutoregression.fit({ a: a.map((value, t) => value + 1.1 ** t), b }))).toEqual([
      'not-stationary',
    ]);
  });

  test('bad data are refused by their cause', () => {
    const { a, b } = history(40);
    const gap = TimeSeries.from(a.with(3, NaN), { start: '2000-01' });
    expectRefusal(() => VectorAutoregression.fit({ a: gap, b }), 'missing-value', /2000-04/);
    expectRefusal(() => VectorAutoregression.fit({ a, b: b.map(() => 1) }), 'degenerate-data', /b is constant/);
    expectRefusal(
      () => VectorAutoregression.fit({ a, b: a.map((value) => 2 * value) }),
      'degenerate-data',
      /collinear/,
    );
    expectRefusal(() => VectorAutoregression.fit({ a, b: b.with(2, Infinity) }), 'invalid-data');
    expectRefusal(() => VectorAutoregression.fit({ a, b }, { order: 13 }), 'too-few-observations', /40/);
    expectRefusal(() => VectorAutoregression.fit({ a, b }, { order: 100 }), 'too-few-observations');
    expectRefusal(() => VectorAutoregression.fit({ a, b }, { order: 1e9 }), 'too-large');
    for (const bad of [[a, b], {}, data.bill, undefined])
      expectRefusal(() => VectorAutoregression.fit(bad), 'invalid-argument', /by name/);
  });
});
