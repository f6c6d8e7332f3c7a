import fc from 'fast-check';
import { TimeSeries, seasonallyAdjust } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../src/random/stream.js';
import { mean } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const METHODS = ['moving-average', 'means', 'dummies', 'stl'];
const MONTHS = [5, -3, 2, 0, 1, -4, -6, 3, 2, 1, -2, 1];
const QUARTERS = [2, -1, -3, 2];
const build = (length, f) => Array.from({ length }, (_, t) => f(t));
const monthly = (values, month = 0) => TimeSeries.from(values, { start: `2000-${String(month + 1).padStart(2, '0')}` });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** A trend, a growing cycle, jagged noise and two outliers. */
function awkward(length, period) {
  const y = build(
    length,
    (t) => 0.05 * t + Math.sin((2 * Math.PI * t) / period) * (1 + t / 100) + ((t * t * 7) % 23) / 23,
  );
  y[17] += 9;
  y[length - 3] -= 6;
  return y;
}

test.skipIf(!hasShared)('matches the references on UK and US inflation', () => {
  for (const { data, adjustedLast12, stlSeasonalLast12 } of reference().filters) {
    const series = sharedSeries(data);
    expectClose(seasonallyAdjust(series).adjusted.values.slice(-12), adjustedLast12, 0, 1e-15);
    expectClose(seasonallyAdjust(series, { method: 'stl' }).seasonal.values.slice(-12), stlSeasonalLast12, 0, 1e-15);
  }
});

describe.each(METHODS)('%s', (method) => {
  test.each([0, 4, 11])('recovers a noisy pattern in calendar order, starting in month %i', (month) => {
    const random = new RandomStream(month, 'seasons');
    const series = monthly(
      build(240, (t) => 3 + MONTHS[(t + month) % 12] + 0.05 * random.normal()),
      month,
    );
    // No estimate is noisier than a single value.
    expectClose(seasonallyAdjust(series, { method }).pattern, MONTHS, 0, 4 * 0.05);
  });

  test('the parts add up, and follow a change of units', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 12, maxLength: 40 }), (y) => {
        const { adjusted, seasonal } = seasonallyAdjust(y, { method, period: 4 });
        expectClose(adjusted.add(seasonal).values, y, 0, 1e-12);
        const rescaled = seasonallyAdjust(
          y.map((value) => 5 + value / 100),
          { method, period: 4 },
        );
        expectClose(rescaled.seasonal.multiply(100).values, seasonal.values, 0, 1e-10);
      }),
    );
  });

  test('an index with steady growth gives up its factors', () => {
    const index = monthly(
      build(145, (t) => 100 * Math.exp(0.003 * t + MONTHS[(t + 7) % 12] / 1000)),
      7,
    );
    const { adjusted, seasonal, pattern, warnings } = seasonallyAdjust(index, { method, kind: 'index' });
    expectClose(adjusted.multiply(seasonal).values, index.values, 1e-14);
    // The moving average of all months keeps a ripple of about 1/(12·range) of the pattern's 0.006.
    const tolerance = method === 'moving-average' ? 0.006 / 36 : 1e-12;
    expectClose(
      pattern.map(Math.log),
      MONTHS.map((value) => value / 1000),
      0,
      tolerance,
    );
    expect(warnings).toEqual([]);
  });

  test('19 months are refused, with the years needed', () => {
    const years = method === 'moving-average' ? 3 : 2;
    expectRefusal(
      () => seasonallyAdjust(monthly(build(19, Math.sin)), { method }),
      'too-few-observations',
      new RegExp(`needs ${years} full years`),
    );
  });

  test('a gap is refused by its date, and missing ends stay missing', () => {
    const y = build(24, (t) => 10 + 0.1 * t + QUARTERS[t % 4]);
    const run = (values, start) => seasonallyAdjust(TimeSeries.from(values, { start }), { method });
    expectRefusal(() => run(y.with(9, NaN), '2000-Q1'), 'missing-value', /2002-Q2.*interpolate/);
    const [padded, plain] = [run([NaN, ...y, NaN], '1999-Q4'), run(y, '2000-Q1')];
    expect([...padded.adjusted.values]).toEqual([NaN, ...plain.adjusted.values, NaN]);
    expect(padded.pattern).toEqual(plain.pattern);
  });

  test('the input is not changed', () => {
    const series = monthly(awkward(60, 12));
    seasonallyAdjust(series, { method });
    expect([...series.values]).toEqual(awkward(60, 12));
  });

  test('a constant has no seasonal part', () => {
    expectClose(
      seasonallyAdjust(monthly(build(40, () => 2)), { method }).seasonal.values,
      build(40, () => 0),
      0,
      1e-13,
    );
  });
});

describe('the fixed methods', () => {
  test('means keep the mean of the sample, and equal dummies on whole years', () => {
    const run = (length, method) => seasonallyAdjust(awkward(length, 4), { method, period: 4 }).adjusted.values;
    expectClose(mean(run(30, 'means')), mean(awkward(30, 4)));
    expectClose(run(32, 'dummies'), run(32, 'means'));
  });

  test('dummies with a trend match the OLS of statsmodels 0.13.5', () => {
    const { pattern } = seasonallyAdjust(awkward(30, 4), { method: 'dummies', trend: 'linear', period: 4 });
    expectClose(pattern, [-0.07655745341613818, 2.170656832298132, -0.10994254658385383, -1.9841568322981398]);
  });
});

describe('the moving average', () => {
  test('later values change nothing after the opening years', () => {
    for (const kind of ['rate', 'index']) {
      const run = (length) =>
        seasonallyAdjust(monthly(awkward(90, 12).slice(0, length)).add(9), { kind }).adjusted.values;
      expect(run(90).slice(0, 50)).toEqual(run(50));
    }
  });

  test('with excludeCurrentYear a shock touches the pattern only from a year later', () => {
    const run = (y) => seasonallyAdjust(monthly(y), { excludeCurrentYear: true }).seasonal.values;
    const y = awkward(90, 12);
    const shocked = run(y.with(50, 99));
    expect(run(y).findIndex((value, t) => value !== shocked[t])).toBe(62);
  });

  test('an adjusted index does not drift when inflation changes', () => {
    const index = monthly(build(360, (t) => Math.exp(0.01 * Math.min(t, 120) + MONTHS[t % 12] / 1000)));
    const { seasonal } = seasonallyAdjust(index, { kind: 'index' });
    expectClose(mean(seasonal.values.slice(-12)), 1, 1e-4);
  });
});

describe('STL', () => {
  // From statsmodels 0.13.5: the seasonal part and then the trend, each at positions 0, 17 and the last.
  test.each([
    [100, 12, {}, [-0.291172304342, 3.30932072052, 2.85750878578, 0.0933489345532, 2.18169214749, 4.5067408013]],
    [
      100,
      12,
      { robust: true },
      [-0.487514958942, 0.679517119349, 2.23202736239, 0.552487623664, 1.44346711429, 5.5618802111],
    ],
    [
      41,
      4,
      { robust: true },
      [-0.234937668982, 0.948188813505, -0.0872246447856, 0.209079083558, 1.58849583085, 3.01132716267],
    ],
    [30, 12, {}, [-0.343767387328, 4.38132298041, 5.17566880071, 0.107300379196, 2.15412000087, -0.000247690515599]],
    [
      63,
      4,
      {
        robust: true,
        seasonalWindow: 35,
        seasonalDegree: 0,
        trendWindow: 9,
        lowPassWindow: 7,
        innerPasses: 3,
        robustPasses: 4,
      },
      [0.0056098445758, 1.2428799934, 0.0255347072742, -0.00963557362601, 1.59535665519, 3.90779011368],
    ],
  ])('matches statsmodels on %i values of period %i with %j', (length, period, options, expected) => {
    const { seasonal, trend } = seasonallyAdjust(awkward(length, period), { method: 'stl', period, ...options });
    expectClose(
      [seasonal, trend].flatMap(({ values }) => [values[0], values[17], values[length - 1]]),
      expected,
      0,
      1e-10,
    );
  });

  test.each([false, true])('splits a line and a fixed pattern exactly, with robust %s', (robust) => {
    const y = build(24, (t) => 10 + 0.1 * t + QUARTERS[t % 4]);
    expectClose(
      seasonallyAdjust(y, { method: 'stl', period: 4, robust }).adjusted.values,
      build(24, (t) => 10 + 0.1 * t),
    );
  });
});

test('doubtful results carry warnings', () => {
  const prices = monthly(build(60, (t) => 100 + t + MONTHS[t % 12]));
  expect(codes(seasonallyAdjust(prices))).toEqual(['trending-series']);
  expect(codes(seasonallyAdjust(prices, { method: 'stl' }))).toEqual([]);
  expect(codes(seasonallyAdjust(prices.slice(0, 24), { method: 'stl' }))).toEqual(['short-sample']);
});

test('bad input is refused', () => {
  const series = monthly(awkward(60, 12));
  expectRefusal(() => seasonallyAdjust(series.values), 'invalid-argument', /period: 12/);
  expectRefusal(() => seasonallyAdjust(series, { period: 4 }), 'incompatible', /monthly/);
  expectRefusal(() => seasonallyAdjust(series.resample('annual', 'mean')), 'incompatible', /no seasons/);
  expectRefusal(() => seasonallyAdjust(series, { method: 'x12' }), 'invalid-argument', /stl/);
  expectRefusal(() => seasonallyAdjust(series, { robust: true }), 'invalid-argument', /method: 'stl'/);
  expectRefusal(() => seasonallyAdjust(series, { method: 'stl', seasonalWindow: 8 }), 'invalid-argument', /odd/);
  expectRefusal(() => seasonallyAdjust(series, { range: 6 }), 'too-few-observations', /6 full years/);
  expectRefusal(() => seasonallyAdjust(series, { kind: 'index' }), 'invalid-data', /2000-01.*positive/);
  expectRefusal(
    () => seasonallyAdjust(new Float64Array(1e5), { method: 'stl', period: 12, trendWindow: 99_999 }),
    'too-large',
  );
});
