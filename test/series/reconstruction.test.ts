import fc from 'fast-check';
import { TimeSeries, extendBackward, movingRatio, rebase, splice, upsample } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared, sharedSeries } from '../support/shared.js';

const from = (start, values) => TimeSeries.from(values, { start });
const months = (f) =>
  from(
    '1990-01',
    Array.from({ length: 96 }, (_, t) => f(t)),
  );

describe('upsample', () => {
  test.skipIf(!hasShared)("rebuilds Shiller's monthly long rate before 1953 from its Januaries", () => {
    const rate = sharedSeries({ file: 'series/us-shiller-monthly.csv', column: 'long_rate', to: '1953-01' });
    expectClose(upsample(rate.resample('annual', 'first'), 'monthly').values, rate.values, 0, 1e-8);
  });

  test.each([
    [
      'first',
      [
        ['2000-Q1', 0],
        ['2001-Q1', 8],
      ],
    ],
    [
      'last',
      [
        ['2000-Q4', 0],
        ['2001-Q4', 8],
      ],
    ],
    [
      'middle',
      [
        ['2000-Q3', 1],
        ['2001-Q2', 7],
      ],
    ],
    [
      2,
      [
        ['2000-Q2', 0],
        ['2001-Q2', 8],
      ],
    ],
  ])('position %s places the values', (position, ends) => {
    const entries = upsample(from('2000', [0, 8]), 'quarterly', { position }).entries();
    expect([entries[0], entries.at(-1)]).toEqual(ends);
  });

  test('resample takes the values back exactly', () => {
    fc.assert(
      fc.property(
        fc.array(fc.double({ min: 0.1, max: 99, noNaN: true }), { minLength: 2 }),
        fc.constantFrom('linear', 'log'),
        fc.constantFrom('first', 'last'),
        (y, method, position) => {
          const fine = upsample(from('1999-Q3', y), 'monthly', { method, position });
          expect([...fine.resample('quarterly', position).values]).toEqual(y);
        },
      ),
    );
  });

  test('growth is steady on logs, and days follow the calendar', () => {
    expectClose(upsample([1, 16], 'quarterly', { method: 'log' }).values, [1, 2, 4, 8, 16]);
    expectClose(upsample(from('2024-02', [0, 29]), 'daily').at('2024-02-29'), 28);
  });

  test('bad input is refused', () => {
    expectRefusal(() => upsample(from('2000-01', [1, 2]), 'annual'), 'incompatible', /resample/);
    expectRefusal(() => upsample(from('2000', [1, NaN, 2]), 'monthly'), 'missing-value', /2001/);
    expectRefusal(() => upsample([1, 2], 'monthly', { position: 13 }), 'invalid-argument', /at most 12/);
    expectRefusal(() => upsample([1, -2], 'monthly', { method: 'log' }), 'invalid-data');
  });
});

describe('rebase and splice', () => {
  const index = from('2014-Q4', [10, 20, 30, 30, 20, 50]);

  test('a base is a date, the mean over a year, or the first value', () => {
    expectClose(rebase(index, { at: '2015' }).values, [40, 80, 120, 120, 80, 200]);
    expect(rebase(index, { at: '2016-Q1', value: 1 }).at('2016-Q1')).toBe(1);
    expect([...rebase([NaN, 4, 5]).values]).toEqual([NaN, 100, 125]);
    expectRefusal(() => rebase(index, { at: '2016' }), 'missing-value', /all of 2016/);
    expectRefusal(() => rebase([1, 0]), 'invalid-data', /position 1/);
  });

  test('two bases of one index splice back into it', () => {
    const whole = months((t) => 100 + t + Math.sin(t));
    const [older, newer] = [whole.between('1990', '1995').multiply(3), whole.between('1994', '1997')];
    for (const at of [undefined, '1995', '1994-07']) expectClose(splice(older, newer, { at }).values, whole.values);
    expect(splice(older, newer).dates).toEqual(whole.dates);
  });

  test('the newer series wins on the overlap', () => {
    const [older, newer] = [from('2000', [1, 2, 4]), from('2001', [10, 12, 13])];
    expect([...splice(older, newer).values]).toEqual([5, 10, 12, 13]);
    expect([...splice(older, newer, { at: '2002' }).values]).toEqual([3, 10, 12, 13]);
    expect([...splice(older, newer, { method: 'difference' }).values]).toEqual([9, 10, 12, 13]);
    expect([...splice([1, 2, NaN], [NaN, 10, 12]).values]).toEqual([5, 10, 12]);
  });

  test('series that cannot be linked are refused', () => {
    const [older, newer] = [from('2000', [1, 2]), from('2003', [5, 6])];
    expectRefusal(() => splice(older, newer), 'incompatible', /share no date/);
    expect(splice(older, newer, { method: 'none' }).gaps).toEqual(['2002']);
    expectRefusal(() => splice(newer, older), 'incompatible', /Swap/);
    expectRefusal(() => splice(older, index), 'incompatible', /quarterly/);
    expectRefusal(() => splice([1, 2], [1, 2, 3]), 'incompatible', /one length/);
    expectRefusal(() => splice([-1, 2], [NaN, 2]), 'invalid-data', /difference/);
  });
});

describe('movingRatio', () => {
  test('the factor is the mean of five averages over the mean of six period ends', () => {
    const { factor, series } = movingRatio([9, 2, 4, 6, 8, 10, 9], [1, 2, 3, 4, 5, 9, 7]);
    expectClose([factor.values[3], series.values[3]], [6 / 4, 6]);
  });

  test('it recovers the ends of a rising series exactly, to the edges', () => {
    const ends = months((t) => 3 + 0.1 * t);
    for (const window of [1, 5])
      expectClose(
        movingRatio(ends.subtract(0.05).multiply(1.2), ends, { window }).series.values,
        ends.multiply(1.2).values,
      );
  });

  test('rates near zero are flagged or refused', () => {
    expect(movingRatio([1, 1, 1], [-0.1, 1, 1]).warnings[0].code).toBe('unstable-ratio');
    expectRefusal(() => movingRatio([1, 1, 1], [-1, -1, -1]), 'invalid-data', /opposite signs/);
    expectRefusal(() => movingRatio([1, 1], [1, 1], { window: 4 }), 'invalid-argument', /odd/);
  });
});

describe('extendBackward', () => {
  const a = months((t) => Math.exp(0.002 * t + 0.01 * Math.sin(t)));
  const b = months((t) => Math.exp(0.003 * t + 0.02 * Math.cos(t / 3)));

  test('the regression is least squares on the overlap, and observed values stay', () => {
    // On x = 1, 2, 3, 4 and y = 2, 3, 5, 6: slope 7/5, intercept 4 − 3.5, R² = 49/(5·10).
    const result = extendBackward([NaN, NaN, 2, 3, 5, 6], [10, 0, 1, 2, 3, 4]);
    expectClose(
      [result.intercept, result.coefficients.predictor, result.rSquared, result.observations],
      [0.5, 1.4, 0.98, 4],
    );
    expectClose(result.series.values, [14.5, 0.5, 2, 3, 5, 6]);
  });

  test.each([
    ['period-inflation', 1],
    ['year-inflation', 12],
  ])('%s chains back to the true index', (on, lag) => {
    const truth = months((t) => 80 * Math.exp(0.0004 * t) * a.values[t] ** 0.7 * b.values[t] ** 0.3);
    const result = extendBackward(truth.between('1994', '1997'), { a, b: b.between('1990-04', '1996') }, { on });
    expectClose([result.intercept, result.coefficients.a, result.coefficients.b], [0.0004 * lag, 0.7, 0.3]);
    expectClose(result.series.values, truth.between('1990-04').values);
    expect([result.reconstructed.start, result.reconstructed.end]).toEqual(['1990-04', '1993-12']);
  });

  test('weak, gapped and degenerate inputs are named', () => {
    const late = a.between('1994');
    expect(
      extendBackward(
        late,
        months((t) => t % 2),
      ).warnings[0].code,
    ).toBe('weak-regression');
    expectRefusal(
      () => extendBackward(late, { b: b.withValues(b.values.with(5, NaN)) }),
      'missing-value',
      /b has.*1990-06/,
    );
    expectRefusal(() => extendBackward(late, { b, twice: b.multiply(2) }), 'degenerate-data', /collinear/);
    expectRefusal(
      () =>
        extendBackward(
          late.map(() => 1),
          b,
        ),
      'degenerate-data',
      /no variation/,
    );
    expectRefusal(() => extendBackward(late, b.between('1990', '1994-02')), 'too-few-observations', /overlap/);
    expectRefusal(() => extendBackward(a, b), 'incompatible', /nothing to extend/);
    expectRefusal(() => extendBackward(late, {}), 'invalid-argument');
  });
});
