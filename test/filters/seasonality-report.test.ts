import { inspect } from 'node:util';
import { TimeSeries, autocorrelation, ksTest, seasonalityReport, seasonallyAdjust } from 'macrosim';
import { expect, test } from 'vitest';
import { RandomStream } from '../../src/random/stream.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const random = new RandomStream(1, 'report');
// It starts in May, and only April to June stand out.
const series = TimeSeries.from(
  Array.from({ length: 240 }, (_, t) => 0.001 * random.normal() + ([3, 4, 5].includes((t + 4) % 12) ? 0.01 : 0)),
  { start: '1991-05', name: 'inflation' },
);

test.skipIf(!hasShared)(
  'the lag-12 autocorrelation goes from 0.73 to 0.07 in the UK, and from 0.20 to −0.24 in the US',
  () => {
    for (const { data, lag12Raw, lag12Adjusted } of reference().filters) {
      const { before, after } = seasonalityReport(sharedSeries(data));
      expectClose([before.seasonalAutocorrelation, after.seasonalAutocorrelation], [lag12Raw, lag12Adjusted]);
    }
  },
);

test('quarters are those of the calendar', () => {
  const { before, after } = seasonalityReport(series, { method: 'means' });
  expect(before.quarterTests.filter(({ statistic }) => statistic === 1).map(({ quarters }) => quarters)).toEqual([
    [1, 2],
    [2, 3],
    [2, 4],
  ]);
  const inMonths = (pattern) =>
    series
      .entries()
      .filter(([date]) => pattern.test(date))
      .map(([, value]) => value);
  expect(before.quarterTests[2].pValue).toBe(ksTest(inMonths(/-0[123]$/), inMonths(/-1.$/)).pValue);
  expect(before.significantLags).toContain(12);
  expect(after.rejections).toBeLessThan(before.rejections);
});

test('methods and (order, range) pairs are compared in the order given', () => {
  const compare = [
    { method: 'stl', robust: true },
    { order: 8, range: 2 },
  ];
  const report = seasonalityReport(series, { compare, lags: 13, level: 0.9 });
  expect(report.comparison.map(({ label }) => label)).toEqual(['stl, robust', 'moving-average, order 8, range 2']);
  report.comparison.forEach((row, k) =>
    expect(row.autocorrelation).toEqual(autocorrelation(seasonallyAdjust(series, compare[k]).adjusted, { lags: 13 })),
  );
  expectClose(report.before.autocorrelation.band, 1.6448536269514722 / Math.sqrt(240));
  expect(inspect(report)).toMatch(/of inflation: 240 observations[^]*stl, robust[^]*Q1, Q2 +1\.00/);
});

test('an index is examined through its inflation', () => {
  let level = 0;
  const index = TimeSeries.from(
    [0, ...series.values].map((change) => Math.exp((level += change))),
    { start: '1991-04' },
  );
  const [ofIndex, ofRate] = [
    seasonalityReport(index, { kind: 'index', method: 'dummies' }),
    seasonalityReport(series, { method: 'dummies' }),
  ];
  expectClose(ofIndex.after.autocorrelation, ofRate.after.autocorrelation, 0, 1e-9);
});

test('degenerate data and bad options are refused', () => {
  const exact = series.map((_, t) => Math.sin((Math.PI * t) / 6));
  expectRefusal(() => seasonalityReport(exact, { method: 'means' }), 'degenerate-data', /exact fit/);
  expectRefusal(() => seasonalityReport(series.map(() => 3)), 'degenerate-data', /no variation/);
  expectRefusal(() => seasonalityReport(series, { lags: 6 }), 'invalid-argument', /lags/);
  expectRefusal(
    () => seasonalityReport(series, { compare: [{ ordre: 2 }] }),
    'unknown-option',
    /compare\[0\].*'order'/,
  );
  expectRefusal(() => seasonalityReport(series.values, { period: 7 }), 'invalid-argument', /quarters/);
});
