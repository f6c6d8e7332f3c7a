import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { compareFits } from '../../src/estimation/compare-fits.js';
import { Autoregression } from '../../src/models/autoregression/model.js';
import { MarkovSwitchingAR } from '../../src/models/markov-switching/model.js';
import { OrnsteinUhlenbeck } from '../../src/models/ornstein-uhlenbeck/model.js';
import { SETAR } from '../../src/models/setar/model.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const truth = new MarkovSwitchingAR({
  transitions: [
    [0.95, 0.05],
    [0.1, 0.9],
  ],
  regimes: [
    { intercept: 5, coefficients: [0.5], sigma: 0.3 },
    { intercept: 7, coefficients: [0.5], sigma: 1.5 },
  ],
});
const series = TimeSeries.from(truth.simulate({ paths: 1, steps: 299 }).path('value', 0), { start: '1990-01' });
const linear = Autoregression.fit(series, { order: 1 });

test('the errors are those worked by hand', () => {
  // The mean of 2, −4, 5, 1 is 1, which leaves errors of 1, −5, 4, 0.
  const { rows, warnings } = compareFits([Autoregression.fit([2, -4, 5, 1], { order: 0 })]);
  expectClose(
    [rows[0].mse, rows[0].mape, rows[0].theilU],
    [10.5, (0.5 + 1.25 + 0.8) / 4, Math.sqrt((6.25 + 1) / (9 + 81 / 16 + 0.64))],
  );
  expect(warnings.map(({ code }) => code)).toEqual(['values-near-zero']);
});

test('every one-variable model takes its place, and the true one wins', () => {
  const fits = {
    linear,
    reverting: OrnsteinUhlenbeck.fit(series),
    threshold: SETAR.fit(series, { orders: [1, 1], delay: 1 }),
    regimes: MarkovSwitchingAR.fit(series),
  };
  const comparison = compareFits(fits, { rankBy: 'bic' });
  const row = (name) => comparison.rows.find((candidate) => candidate.name === name);
  expect(comparison.best).toBe(fits.regimes);
  expect(row('regimes')).toMatchObject({ ...fits.regimes.criteria, logLikelihood: fits.regimes.logLikelihood });
  expectClose([row('reverting').aic, row('reverting').theilU], [row('linear').aic, row('linear').theilU]);
  for (const [rankBy, sign] of [
    ['logLikelihood', -1],
    ['mse', 1],
    ['hq', 1],
  ]) {
    const scores = compareFits(fits, { rankBy }).rows.map((ranked) => sign * ranked[rankBy]);
    expect(scores).toEqual(scores.toSorted((a, b) => a - b));
  }
  expect(inspect(comparison)).toMatch(/299 observations; best first by BIC[^]*AICc.*Theil's U\nregimes/);
});

test('likelihoods from different samples are not ranked', () => {
  const against = (other) => () => compareFits({ linear, other });
  expectRefusal(
    against(Autoregression.fit(series, { order: 3 })),
    'incompatible',
    /1990-04.*different samples.*holdBack: 3/,
  );
  expectRefusal(against(Autoregression.fit(series.multiply(100), { order: 1 })), 'incompatible', /same units/);
  expectRefusal(
    against(Autoregression.fit(TimeSeries.from(series.values, { start: '1991-01' }), { order: 1 })),
    'incompatible',
  );
  const shared = [
    Autoregression.fit(series, { order: 3 }),
    Autoregression.fit(series, { order: 1, holdBack: 3 }),
    OrnsteinUhlenbeck.fit(series.values.slice(2)),
  ];
  expect(compareFits(shared).observations).toBe(297);
});

test('a value of 0 leaves the relative measures undefined, never NaN', () => {
  const fits = [Autoregression.fit([1, 0, 3, 2], { order: 0 })];
  expect(compareFits(fits).rows[0]).toMatchObject({ mape: undefined, theilU: undefined });
  expectRefusal(() => compareFits(fits, { rankBy: 'mape' }), 'invalid-data', /one is 0/);
});

test('what is not a set of fits is refused', () => {
  for (const given of [[], linear, undefined])
    expectRefusal(() => compareFits(given), 'invalid-argument', /one or more fits/);
  expectRefusal(() => compareFits({ linear, truth }), 'invalid-argument', /'truth'/);
  expectRefusal(() => compareFits([linear], { rankBy: 'AIC' }), 'invalid-argument', /'aic'/);
});
