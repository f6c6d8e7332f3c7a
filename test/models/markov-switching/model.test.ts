import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MarkovSwitchingAR } from '../../../src/models/markov-switching/model.js';
import { normalCdf } from '../../../src/numerics/distributions.js';
import { TimeSeries } from '../../../src/series/time-series.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { testModelContract } from '../../support/model-contract.js';
import { conditionalMean, shortSeries, smallModels, total, weighSequences } from './enumerate.js';

const transitions = [
  [0.8, 0.2],
  [0.1, 0.9],
];
const build = (intercepts, coefficients, sigmas, rest = {}) =>
  new MarkovSwitchingAR({
    transitions,
    regimes: intercepts.map((intercept, j) => ({ intercept, coefficients: coefficients[j], sigma: sigmas[j] })),
    ...rest,
  });
const levels = build([-1, 1], [[], []], [1, 1]);
const rich = (form) =>
  build(
    [-1, 2],
    [
      [0.5, 0.2],
      [0.8, -0.3],
    ],
    [0.5, 1.5],
    { form },
  );

describe.each(['intercept', 'mean'])('the %s form', (form) => {
  testModelContract(() => rich(form), { initial: [0.5, 1, -1, 0.3] });

  test('simulated moments and regimes agree with the exact forecast', () => {
    const [model, history, paths] = [rich(form), [0.5, 3, -1, 0.3], 40_000];
    const forecast = model.forecast(history, { steps: 15, paths: 100 });
    const scenarios = model.simulate({ paths, steps: 15, initial: history });
    const spread = Math.max(...forecast.standardDeviation.values);
    expectClose(scenarios.mean('value').slice(1), forecast.mean.values, 0, (4 * spread) / Math.sqrt(paths));
    // With a kurtosis under 5, a deviation's relative standard error is under 1/√paths.
    expectClose(scenarios.standardDeviation('value').slice(1), forecast.standardDeviation.values, 4 / Math.sqrt(paths));
    expectClose(scenarios.mean('regime').slice(1), forecast.probabilities[1].values, 0, 2 / Math.sqrt(paths));
  });

  test('intervals have their coverage, both where they are exact and beyond', () => {
    const [model, history, paths] = [rich(form), [0.5, 3, -1], 20_000];
    const { lower, upper } = model.forecast(history, { steps: 12, level: 0.9 });
    const scenarios = model.simulate({ paths, steps: 12, seed: 2, initial: history });
    for (let step = 1; step <= 12; step++) {
      const values = scenarios.at('value', step);
      const tails = [(x) => x < lower.values[step - 1], (x) => x > upper.values[step - 1]];
      expectClose(
        tails.map((isOut) => values.filter(isOut).length / paths),
        [0.05, 0.05],
        0,
        4 * Math.sqrt((2 * 0.0475) / paths),
      );
    }
  });

  test('forecasts tend to the long-run mean', () => {
    expectClose(rich(form).forecast([3, 4], { steps: 200, paths: 100 }).mean.values[199], rich(form).mean);
  });
});

describe('filtering', () => {
  test('the likelihood, probabilities and likeliest path are those of summing over every sequence', () => {
    fc.assert(
      fc.property(smallModels, shortSeries(6), (model, values) => {
        const order = model.parameters.regimes[0].coefficients.length;
        const inference = model.filter(values);
        const share = (all, t) =>
          total(all.map(({ path, weight }) => weight * Number(path[t] === 1))) / total(all.map(({ weight }) => weight));
        const all = weighSequences(model, values);
        expectClose(inference.logLikelihood, Math.log(total(all.map(({ weight }) => weight))), 1e-12);
        for (let t = order; t < values.length; t++) {
          const before = weighSequences(model, values.slice(0, t), t + 1);
          const guess =
            total(before.map(({ path, weight }) => weight * conditionalMean(model.parameters, values, path, t))) /
            total(before.map(({ weight }) => weight));
          expectClose(
            [inference.predicted[1], inference.filtered[1], inference.smoothed[1], inference.residuals].map(
              (series) => series.values[t - order],
            ),
            [
              share(before, t),
              share(weighSequences(model, values.slice(0, t + 1)), t),
              share(all, t),
              values[t] - guess,
            ],
            0,
            1e-11,
          );
        }
        // The regimes of the first lags are summed out, unless the means make them part of the state.
        const { form, regimes } = model.parameters;
        const isRemembered = form === 'mean' && regimes.some(({ intercept }) => intercept !== regimes[0].intercept);
        const scores = new Map();
        for (const { path, weight } of all) {
          const [key, score] = [path.slice(order).join(), scores.get(path.slice(order).join()) ?? 0];
          scores.set(key, isRemembered ? Math.max(score, weight) : score + weight);
        }
        expectClose(scores.get(inference.mostLikelyPath.values.join()), Math.max(...scores.values()));
      }),
    );
  });

  test('a value a million deviations out leaves a finite likelihood', () => {
    const { logLikelihood, smoothed } = levels.filter([0, 1e6, 0]);
    expectClose(logLikelihood, -0.5 * (1e6 - 1) ** 2, 1e-10);
    expectClose(smoothed[1].values, [0.9, 1, 0.9]);
  });

  test('a regime that is left for good can still be seen at the start', () => {
    const once = levels.with({
      transitions: [
        [0.9, 0.1],
        [0, 1],
      ],
      regimes: { 0: { intercept: -5 } },
    });
    expect(once.stationaryDistribution).toEqual([0, 1]);
    expect(once.expectedDurations).toEqual([10, Infinity]);
    expect([...once.filter([-5, -5, 1, 1]).mostLikelyPath.values]).toEqual([0, 0, 1, 1]);
  });

  test('the result is dated after the first lags, and prints', () => {
    const inference = rich('mean').filter(TimeSeries.from([1, 2, 3, 2, 1], { start: '2020-01' }));
    expect(inference.smoothed[0].dates).toEqual(['2020-03', '2020-04', '2020-05']);
    expect(inspect(inference)).toMatch(/share of time\s+at 2020-05/);
    expect(JSON.parse(JSON.stringify(inference.state))).toEqual(inference.state);
  });
});

describe('forecasting', () => {
  test('from the first of means −1 and 1, forecasts are −0.6, −0.32, … toward 1/3', () => {
    const { mean, standardDeviation, probabilities } = levels.forecast([0], {
      steps: 80,
      probabilities: [1, 0],
      paths: 100,
    });
    expectClose([mean.values[0], mean.values[1], mean.values[79], levels.mean], [-0.6, -0.32, 1 / 3, 1 / 3]);
    expectClose(standardDeviation.values[0], Math.sqrt(2 - 0.36));
    expectClose(probabilities[0].values.slice(0, 2), [0.8, 0.66]);
  });

  test('means, deviations and quantiles are those of summing over every sequence', () => {
    fc.assert(
      fc.property(smallModels, shortSeries(4), (model, history) => {
        const { parameters } = model;
        const normals = weighSequences(model, history, 7).map(({ path, weight }) => {
          const endWith = (shockAt) => {
            const values = [...history];
            for (let t = 4; t < 7; t++)
              values.push(
                conditionalMean(parameters, values, path, t) + (t === shockAt ? parameters.regimes[path[t]].sigma : 0),
              );
            return values[6];
          };
          return { weight, mean: endWith(-1), variance: total([4, 5, 6].map((t) => (endWith(t) - endWith(-1)) ** 2)) };
        });
        const average = (f) =>
          total(normals.map((normal) => normal.weight * f(normal))) / total(normals.map(({ weight }) => weight));
        const forecast = model.forecast(history, { steps: 3, paths: 100 });
        const centre = average(({ mean }) => mean);
        expectClose(forecast.mean.values[2], centre, 0, 1e-11);
        expectClose(
          forecast.standardDeviation.values[2] ** 2,
          average(({ mean, variance }) => variance + (mean - centre) ** 2),
        );
        // Past 512 sequences of regimes the interval is simulated, which the test of coverage checks.
        if (
          parameters.form === 'mean' &&
          parameters.regimes.length ** (parameters.regimes[0].coefficients.length + 3) > 512
        )
          return;
        const cdf = (x) => average(({ mean, variance }) => normalCdf((x - mean) / Math.sqrt(variance)));
        expectClose([forecast.lower.values[2], forecast.upper.values[2]].map(cdf), [0.025, 0.975], 1e-8);
      }),
    );
  });

  test('with a parameter of 2 and φ = 0.5 the level is 2 in the mean form and 4 in the intercept form', () => {
    const [asMean, asIntercept] = ['mean', 'intercept'].map((form) => build([2, 2], [[0.5], [0.5]], [1, 1], { form }));
    expectClose([...asMean.levels, asMean.mean, ...asIntercept.levels, asIntercept.mean], [2, 2, 2, 4, 4, 4]);
  });

  test('forecasts follow the dates of the history', () => {
    const { mean, probabilities } = levels.forecast(TimeSeries.from([1, 2], { start: '2020-Q3' }), { steps: 2 });
    expect([mean.dates, probabilities[1].dates]).toEqual([
      ['2021-Q1', '2021-Q2'],
      ['2021-Q1', '2021-Q2'],
    ]);
  });

  test('without shocks the interval runs between the possible values', () => {
    const { lower, upper } = build([-1, 1], [[], []], [0, 0]).forecast([0], { steps: 1, probabilities: [1, 0] });
    expectClose([lower.values[0], upper.values[0]], [-1, 1]);
  });
});

describe('the chain', () => {
  test('durations and long-run shares follow from the transitions', () => {
    expectClose([...levels.expectedDurations, ...levels.stationaryDistribution], [5, 10, 1 / 3, 2 / 3]);
    expectClose(
      levels.with({
        transitions: [
          [0, 1],
          [1, 0],
        ],
      }).stationaryDistribution,
      [0.5, 0.5],
    );
    expectClose(
      levels.with({
        transitions: [
          [1, 1e-20],
          [3e-20, 1],
        ],
      }).stationaryDistribution,
      [0.75, 0.25],
    );
  });

  test('simulated regimes move with the given probabilities, and never take an impossible step', () => {
    const matrix = [
      [0.7, 0.3, 0],
      [0.2, 0.5, 0.3],
      [0.6, 0.4, 0],
    ];
    const model = build([0, 1, 2], [[], [], []], [0, 0, 0], { transitions: matrix });
    const scenarios = model.simulate({ paths: 1, steps: 60_000 });
    const path = scenarios.path('regime', 0);
    expect(scenarios.path('value', 0).slice(1)).toEqual(path.slice(1));
    const counts = matrix.map(() => [0, 0, 0]);
    path.slice(1).forEach((to, t) => counts[path[t]][to]++);
    counts.forEach((row, from) =>
      expectClose(
        row.map((count) => count / total(row)),
        matrix[from],
        0,
        2 / Math.sqrt(total(row)),
      ),
    );
    expect(counts[0][2] + counts[2][2]).toBe(0);
  });

  test('an explosive regime leaves the model stationary only if it is brief', () => {
    // With alike rows the variance is finite when the mean of φ² is below 1.
    const withShare = (share) =>
      build([0, 0], [[0.5], [1.5]], [1, 1], {
        transitions: [
          [1 - share, share],
          [1 - share, share],
        ],
      });
    expect([0.37, 0.38].map((share) => withShare(share).isStationary)).toEqual([true, false]);
    expect([withShare(0.38).mean, withShare(0.37).levels]).toEqual([undefined, [0, undefined]]);
    expect(
      build(
        [0, 0],
        [
          [0.7, 0.3],
          [0.7, 0.3],
        ],
        [1, 1],
      ).isStationary,
    ).toBe(false);
    expect(
      build(
        [0, 0],
        [
          [0.7, 0.3],
          [1.2, -0.2],
        ],
        [1, 1],
      ).isStationary,
    ).toBe(false);
    expect(rich('mean').isStationary).toBe(true);
  });
});

describe('starting values', () => {
  const quiet = build(
    [1, 1],
    [
      [0.5, 0.25],
      [0.5, 0.25],
    ],
    [0, 0],
  );

  test('the latest values are taken oldest first, and the default is the long-run mean', () => {
    expect([...quiet.simulate({ paths: 1, steps: 2, initial: [8, 4] }).path('value', 0)]).toEqual([4, 5, 4.5]);
    expectClose(quiet.simulate({ paths: 1, steps: 1 }).path('value', 0), [4, 4]);
  });

  test('a longer history is filtered for its regime, just as its state says', () => {
    const [model, history] = [rich('mean'), [1, 3, 2, -1, -1]];
    const [a, b] = [history, model.filter(history).state].map((initial) =>
      model.simulate({ paths: 20, steps: 3, initial, dt: 0.25 }),
    );
    expect([a.at('value', 3), a.dt]).toEqual([b.at('value', 3), 0.25]);
  });
});

test('bad input is refused with its cause', () => {
  const simulateFrom = (initial) => () => rich('mean').simulate({ paths: 1, steps: 1, initial });
  expectRefusal(
    () =>
      levels.with({
        transitions: [
          [0.8, 0.1],
          [0.2, 0.9],
        ],
      }),
    'invalid-argument',
    /sums to 0.9.*transpose/,
  );
  expectRefusal(
    () =>
      levels.with({
        transitions: [
          [80, 20],
          [10, 90],
        ],
      }),
    'invalid-argument',
    /transitions\[0\]\[0\]/,
  );
  expectRefusal(() => levels.with({ transitions: [[1]] }), 'invalid-argument', /2 rows/);
  expectRefusal(() => build([0, 0], [[0.5], []], [1, 1]), 'invalid-argument', /as many coefficients/);
  expectRefusal(() => build([0, 0], [[], []], [1, -1]), 'invalid-argument', /regimes\[1\].sigma/);
  expectRefusal(simulateFrom([1]), 'invalid-argument', /latest 2 values/);
  expectRefusal(simulateFrom([1, NaN]), 'invalid-argument', /initial\[1\]/);
  expectRefusal(simulateFrom({ probabilities: [0.5, 0.6] }), 'invalid-argument', /sum to 1/);
  expectRefusal(simulateFrom({ regime: 0 }), 'unknown-option', /probabilities/);
  expectRefusal(() => levels.filter([1, NaN, 2]), 'missing-value');
  expectRefusal(() => build([0, 1], [[], []], [0, 1]).filter([1, 2]), 'invalid-argument', /sigma is 0/);
  expectRefusal(() => levels.forecast([0], { steps: 1e6 }), 'too-large', /fewer paths/);
  expectRefusal(
    () => build([0, 0], [[9], [9]], [1, 1]).forecast([1], { steps: 400 }),
    'numerical-failure',
    /explosive/,
  );
  const long = new Array(20).fill(0.01);
  expectRefusal(
    () => build([0, 1], [long, long], [1, 1], { form: 'mean' }).filter([...long, 1]),
    'too-large',
    /2\^21 states/,
  );
});
