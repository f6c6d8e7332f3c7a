import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backtest } from '../../src/estimation/backtest.js';
import { Autoregression } from '../../src/models/autoregression/model.js';
import { MarkovSwitchingAR } from '../../src/models/markov-switching/model.js';
import { OrnsteinUhlenbeck } from '../../src/models/ornstein-uhlenbeck/model.js';
import { SETAR } from '../../src/models/setar/model.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const long = new Autoregression({ intercept: 1, coefficients: [0.5], sigma: 1 })
  .simulate({ paths: 1, steps: 1499 })
  .path('value', 0);
const series = TimeSeries.from(long.slice(0, 100), { start: '2000-01' });
const fit = (history) => Autoregression.fit(history, { order: 1 });

test('the errors are those worked by hand', () => {
  // The means 2 and 3 meet the outcomes 6, 4 and 4; no change gives 2 and 6.
  const { horizons, forecasts } = backtest([1, 3, 2, 6, 4], {
    fit: (past) => Autoregression.fit(past, { order: 0 }),
    steps: 2,
    firstOrigin: 3,
  });
  const [first, second] = horizons;
  expect([first.count, second.count, forecasts.length, first.coverage]).toEqual([2, 1, 3, 0.5]);
  expectClose([first.meanError, first.mae, first.rmse, second.rmse], [2.5, 2.5, Math.sqrt(8.5), 2]);
  expectClose(
    [first.randomWalk.meanError, first.randomWalk.rmse, first.relativeRmse],
    [1, Math.sqrt(10), Math.sqrt(0.85)],
  );
  expectClose(second.randomWalk.width, 2 * 1.959963985 * Math.sqrt(2.5 * 2));
});

test('the true model has its coverage, and beats a random walk as theory says', () => {
  for (const { horizon, count, coverage, relativeRmse } of backtest(long, {
    fit,
    steps: 3,
    firstOrigin: 300,
    level: 0.9,
  }).horizons) {
    // Overlapping errors are worth no fewer than count / horizon independent ones.
    const effective = count / horizon;
    expectClose(coverage, 0.9, 0, 4 * Math.sqrt(0.09 / effective));
    expectClose(relativeRmse, Math.sqrt((1 + 0.5 ** horizon) / 2), 0, 2 / Math.sqrt(effective));
  }
});

test('no forecast depends on a value after its origin', () => {
  const forecastsUpTo = (data, date) =>
    backtest(data, { fit, steps: 3 })
      .forecasts.filter(({ origin }) => origin <= date)
      .map(({ actual, ...rest }) => rest);
  fc.assert(
    fc.property(fc.integer({ min: 50, max: 99 }), (cut) => {
      const changed = series.map((value, t) => (t >= cut ? value + 100 : value));
      expect(forecastsUpTo(changed, series.dates[cut - 1])).toEqual(forecastsUpTo(series, series.dates[cut - 1]));
    }),
    { numRuns: 8 },
  );
});

test('a fit that has seen the future, or other values, is refused', () => {
  expectRefusal(() => backtest(series, { fit: () => fit(series) }), 'incompatible', /origin 2004-02.*look ahead/);
  expectRefusal(() => backtest(series.values, { fit: () => fit(series.values) }), 'incompatible', /look ahead/);
  expectRefusal(() => backtest(series, { fit: (past) => fit(past.diff()) }), 'incompatible', /transform/);
});

test('origins follow firstOrigin, every and window', () => {
  const spans = [];
  const result = backtest(series, {
    fit: (past) => (spans.push(`${past.start} ${past.end}`), fit(past)),
    firstOrigin: '2005',
    every: 12,
    window: 24,
  });
  expect(spans).toEqual(['2004-01 2005-12', '2005-01 2006-12', '2006-01 2007-12']);
  expect(result.forecasts[0]).toMatchObject({ origin: '2005-12', date: '2006-01', actual: series.at('2006-01') });
  expect(inspect(result)).toMatch(/3 origins, 2005-12 to 2007-12[^]*RMSE \/ walk/);
});

test.each([
  ['Ornstein-Uhlenbeck', (past) => OrnsteinUhlenbeck.fit(past)],
  ['SETAR', (past) => SETAR.fit(past, { orders: [1, 1], delay: 1 })],
  ['Markov-switching', (past) => MarkovSwitchingAR.fit(past, { switching: ['intercept'] })],
])('it scores the forecasts of the %s model', (_, fitTo) => {
  const { forecasts } = backtest(series, { fit: fitTo, steps: 2, firstOrigin: 97 });
  const { mean, upper } = fitTo(series.slice(0, 97)).forecast({ steps: 2 });
  expect(forecasts[1]).toMatchObject({ mean: mean.values[1], upper: upper.values[1] });
});

test("the fits' warnings are counted, and progress is reported", () => {
  const seen = [];
  const { warnings } = backtest(series.values, {
    fit: (past) => OrnsteinUhlenbeck.fit(past),
    firstOrigin: 98,
    onProgress: ({ done }) => seen.push(done),
  });
  expect(warnings).toMatchObject([{ code: 'assumed-yearly', message: expect.stringContaining('2 of 2 origins') }]);
  expect(seen).toEqual([1, 2]);
  expectRefusal(() => backtest(series, { fit, signal: AbortSignal.abort() }), 'aborted');
});

test('bad input is refused with its cause', () => {
  expectRefusal(() => backtest(series, {}), 'invalid-argument', /fit must be a function/);
  expectRefusal(() => backtest(series, { fit: (past) => fit(past).model }), 'invalid-argument', /must return the fit/);
  expectRefusal(() => backtest(series, { fit, steps: 51 }), 'too-few-observations', /fewer steps/);
  expectRefusal(() => backtest(series, { fit, firstOrigin: 2 }), 'too-few-observations', /origin 2000-02/);
  expectRefusal(() => backtest(series, { fit, firstOrigin: 20, window: 30 }), 'too-few-observations', /shorter window/);
  expectRefusal(() => backtest(series, { fit, horizon: 2 }), 'unknown-option');
});
