import fc from 'fast-check';
import { TimeSeries, hodrickPrescott } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const wavy = (length) => Float64Array.from({ length }, (_, t) => 0.01 * t + Math.sin(t / 7) + ((t * t) % 11) / 10);
const data = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 3, maxLength: 60 });
const lambdas = fc.constantFrom(1e-6, 1, 6.25, 1600);

test.skipIf(!hasShared)('matches statsmodels on UK GDP', () => {
  for (const { data, lambda, trendAt40, oneSidedTrendAt40, trendLast } of reference().hodrickPrescott) {
    const series = sharedSeries(data);
    const { trend } = hodrickPrescott(series, { lambda });
    expectClose([trend.values[40], trend.values.at(-1)], [trendAt40, trendLast], 1e-11);
    expectClose(hodrickPrescott(series, { lambda, oneSided: true }).trend.values[40], oneSidedTrendAt40, 1e-11);
  }
});

test('the trend meets the first-order condition, cycle = λ·D′D·trend', () => {
  fc.assert(
    fc.property(data, lambdas, (y, lambda) => {
      const { trend, cycle } = hodrickPrescott(y, { lambda });
      const tau = trend.values;
      const bend = (t) => (t < 1 || t > y.length - 2 ? 0 : tau[t - 1] - 2 * tau[t] + tau[t + 1]);
      const penalty = y.map((_, t) => lambda * (bend(t - 1) - 2 * bend(t) + bend(t + 1)));
      expectClose(cycle.values, penalty, 0, 1e-7);
      expectClose(trend.add(cycle).values, y, 0, 1e-12);
    }),
  );
});

test('each one-sided value ends the two-sided trend of the data so far', () => {
  fc.assert(
    fc.property(data, lambdas, (y, lambda) => {
      const ends = y.map((value, t) =>
        t < 2 ? value : hodrickPrescott(y.slice(0, t + 1), { lambda }).trend.values[t],
      );
      expectClose(hodrickPrescott(y, { lambda, oneSided: true }).trend.values, ends, 0, 1e-10);
    }),
  );
});

test('a 41st point leaves the first 40 one-sided values unchanged', () => {
  const run = (length) => hodrickPrescott(wavy(length), { lambda: 1600, oneSided: true }).trend.values;
  expect(run(41).subarray(0, 40)).toEqual(run(40));
});

test('a lambda of 0 gives the data', () => {
  expect(hodrickPrescott(wavy(9), { lambda: 0 }).trend.values).toEqual(wavy(9));
});

test('a huge lambda gives the least-squares line, on a million points', () => {
  // The pattern 1, −1, −1, 1 is orthogonal to every straight line.
  const line = Float64Array.from({ length: 1e6 }, (_, t) => 1000 + t / 1024);
  const y = line.map((value, t) => value + [1, -1, -1, 1][t % 4]);
  expectClose(hodrickPrescott(y, { lambda: 1e40 }).trend.values, line, 0, 1e-9);
});

test.each([0.01, 1, 1600, 1e8, 1e12, 1e16, 1e20])('reversing time reverses the trend at lambda %d', (lambda) => {
  // The recursions treat the two directions differently, so rounding errors would show here.
  const y = wavy(200_000).map((value, t) => value + 50 * Math.sin(t / 9000));
  const backward = hodrickPrescott(y.toReversed(), { lambda }).trend.values.toReversed();
  expectClose(hodrickPrescott(y, { lambda }).trend.values, backward, 0, 1e-9);
});

test('the dates stay, and missing ends stay missing', () => {
  const series = TimeSeries.from([NaN, 1, 2, 3, NaN], { start: '2000-Q2', name: 'gdp' });
  const { trend } = hodrickPrescott(series, { lambda: 1600 });
  expect(trend.entries()).toEqual(series.entries());
  expect(trend.name).toBe('gdp');
});

test('bad input is refused', () => {
  const gapped = TimeSeries.from([1, 2, NaN, 4, 5], { start: '2025-08' });
  expectRefusal(() => hodrickPrescott(gapped, { lambda: 1 }), 'missing-value', /2025-10.*interpolate/);
  expectRefusal(() => hodrickPrescott([1, 2], { lambda: 1 }), 'too-few-observations');
  expectRefusal(() => hodrickPrescott([1, 2, 3], {}), 'invalid-argument', /1600 for quarters/);
  expectRefusal(() => hodrickPrescott([1, 2, 3], { lambda: -1 }), 'invalid-argument', /lambda/);
  expectRefusal(() => hodrickPrescott([1, 2, 3], { lambda: 1, onesided: true }), 'unknown-option', /oneSided/);
  expectRefusal(() => hodrickPrescott([1e308, -1e308, 1e308], { lambda: 1 }), 'numerical-failure', /Rescale/);
});
