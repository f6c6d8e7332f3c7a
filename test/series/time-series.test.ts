import { inspect } from 'node:util';
import fc from 'fast-check';
import { TimeSeries } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { datesFrom } from '../../src/series/future-dates.js';
import { FREQUENCIES, convertPeriod, formatDate, parseDate } from '../../src/series/dates.js';
import { alignSamples } from '../../src/series/sample.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const from = (start, ...values) => TimeSeries.from(values, { start });
const onDates = (dates, options) =>
  TimeSeries.fromEntries(
    dates.map((date, i) => [date, i]),
    options,
  );

describe('dates', () => {
  test.each([
    ['1999', 'annual', '2000'],
    ['1999-Q4', 'quarterly', '2000-Q1'],
    ['1999-12', 'monthly', '2000-01'],
    ['2000-02-28', 'daily', '2000-02-29'],
  ])('%s starts a %s series', (start, frequency, next) => {
    expect([from(start, 1, 2).frequency, from(start, 1, 2).dates]).toEqual([frequency, [start, next]]);
  });

  test.each(['1990-13', '1990-Q5', '2021-02-29', '2021-04-00', '199001', '1990/01', 1990, null])(
    '%j is refused',
    (start) => {
      expectRefusal(() => from(start, 1), 'invalid-date');
    },
  );

  test('text and period numbers convert both ways, and a period holds its own first and last day', () => {
    fc.assert(
      fc.property(fc.constantFrom(...FREQUENCIES), fc.nat(9999), (frequency, period) => {
        expect(parseDate('test', formatDate(frequency, period))).toEqual({ frequency, period });
        const [first, last] = ['first', 'last'].map((edge) => convertPeriod(period, frequency, 'daily', edge));
        expect([first, last, last + 1].map((day) => convertPeriod(day, 'daily', frequency))).toEqual([
          period,
          period,
          period + 1,
        ]);
      }),
    );
  });

  test.each([
    [
      ['2020-01-31', '2020-02-29', '2020-03-31'],
      ['2020-01', '2020-02', '2020-03'],
    ],
    [['2020-03-01', '2020-01-01'].concat('2020-04-01'), ['2020-01', '2020-02', '2020-03', '2020-04']],
    [
      ['2020-01-01', '2020-04-01', '2020-07-01'],
      ['2020-Q1', '2020-Q2', '2020-Q3'],
    ],
    [
      ['2018-02-28', '2018-03-29', '2018-04-30'],
      ['2018-02', '2018-03', '2018-04'],
    ],
    [
      ['2019-12-31', '2020-12-31'],
      ['2019', '2020'],
    ],
    [
      ['2020-01-31', '2020-02-03'],
      ['2020-01-31', '2020-02-03'],
    ],
    [
      ['2020-01-10', '2020-02-20', '2020-05-03'],
      ['2020-01-10', '2020-02-20', '2020-05-03'],
    ],
  ])('%j are read as %j', (given, dates) => expect(onDates(given).dates).toEqual(dates));

  test('an absent month is a gap; a repeated date or mixed spellings are errors', () => {
    expect(onDates(['2020-01-31', '2020-02-29', '2020-04-30']).gaps).toEqual(['2020-03']);
    expectRefusal(() => onDates(['2020-01-31', '2020-02-29', '2020-02-29']), 'invalid-date', /2020-02 is repeated/);
    expectRefusal(() => onDates(['2020-01', '2020-Q2']), 'invalid-date', /one frequency/);
  });

  test.each([
    ['2009-Q3', 1, ['2009-Q3', '2010-Q3']],
    ['2009', 1 / 12, ['2009-12', '2010-01']],
    ['2024-03-01', 1 / 252, ['2024-03-01', '2024-03-04']],
    ['2024-03-01', 7 / 365.25, ['2024-03-01', '2024-03-08']],
    ['2009', 0.3, undefined],
  ])('steps from %s of %d years fall on %j', (start, dt, dates) =>
    expect(datesFrom('test', start, dt, 1)).toEqual(dates),
  );
});

describe('a series', () => {
  const monthly = TimeSeries.from(
    Array.from({ length: 26 }, (_, i) => 100 * 1.01 ** i),
    { start: '1990-11', name: 'cpi' },
  );

  test('copies its input, is frozen, prints, and comes back from JSON', () => {
    const values = new Float64Array([1, NaN, 3]);
    const series = TimeSeries.from(values, { start: '1990' });
    values[0] = 9;
    expect([series.at('1990'), Object.isFrozen(series)]).toEqual([1, true]);
    expect(inspect(monthly)).toMatch(/'cpi': 26 monthly values\n {2}1990-11 {2}100/);
    expect(TimeSeries.fromEntries(JSON.parse(JSON.stringify(series))).values).toEqual(series.values);
  });

  test('is read and cut by date', () => {
    expect([monthly.at('1990-12'), monthly.at('1990-12-25')]).toEqual([101, 101]);
    expect([monthly.between('1991', '1991').length, monthly.between('1980-01', '1991-Q1').end]).toEqual([
      12,
      '1991-03',
    ]);
    expect(from('1990', NaN, 1, NaN, 2, NaN).trim().dates).toEqual(['1991', '1992', '1993']);
    for (const call of [() => monthly.at('1990-10'), () => monthly.at('1991'), () => monthly.between('1992', '1991')])
      expectRefusal(call, 'invalid-date', /1990-11/);
  });

  test('lags and differences keep the dates', () => {
    const series = from('1990', 1, 4, 9);
    expect([series.lag(1), series.lag(-1), series.diff(), series.diff(2)].map(({ values }) => [...values])).toEqual([
      [NaN, 1, 4],
      [4, 9, NaN],
      [NaN, 3, 5],
      [NaN, NaN, 8],
    ]);
  });

  test('arithmetic aligns by date', () => {
    expect(
      from('1990', 1, 2, 3)
        .subtract(from('1991', 10, NaN, 30))
        .entries(),
    ).toEqual([
      ['1991', -8],
      ['1992', NaN],
    ]);
    expect(
      onDates(['2020-01-06', '2020-01-07', '2020-01-09'])
        .add(from('2020-01-07', 10, 20, 30))
        .entries(),
    ).toEqual([
      ['2020-01-07', 11],
      ['2020-01-09', 32],
    ]);
    expectRefusal(() => monthly.add(from('1991', 1)), 'incompatible', /monthly.*annual/);
    expectRefusal(() => from('1990', 1).add(from('1991', 1)), 'incompatible', /share no date/);
    for (const top of [0, 1])
      expectRefusal(() => from('1990', 1, top).divide(from('1990', 1, 0)), 'invalid-data', /1991/);
  });

  test.each([
    [{ over: 'period' }, Math.log(1.01), 1],
    [{ over: 'period', annualise: true }, 12 * Math.log(1.01), 1],
    [{ over: 'period', compounding: 'simple' }, 0.01, 1],
    [{ over: 'period', compounding: 'simple', annualise: true }, 1.01 ** 12 - 1, 1],
    [{ over: 'year' }, 12 * Math.log(1.01), 12],
    [{ over: 'year', compounding: 'simple', annualise: true }, 1.01 ** 12 - 1, 12],
  ])('inflation %j', (options, rate, missing) => {
    expectClose(monthly.inflation(options).values, new Array(26).fill(rate).fill(NaN, 0, missing));
  });

  test('log and real rates', () => {
    const [rate, inflation] = [from('1990', 0.05), from('1990', 0.02)];
    expectClose(rate.realRate(inflation).logRate().values, [Math.log(1.05) - Math.log(1.02)]);
    expectClose(rate.realRate(inflation, { method: 'difference' }).logRate().values, [Math.log(1.03)]);
    expectRefusal(() => from('1990', 1, 0).log(), 'invalid-data', /0 at 1991/);
  });

  test('resampling never passes part of a period off as the whole', () => {
    const series = from('1990-02', 1, 2, 3, 4, 5, 6);
    const quarters = (how) => [...series.resample('quarterly', how).values];
    expect(['mean', 'sum', 'first', 'last'].map(quarters)).toEqual([
      [NaN, 4, NaN],
      [NaN, 12, NaN],
      [NaN, 3, 6],
      [2, 5, NaN],
    ]);
    expect(from('2020-01-29', 1, 3, NaN, 7).resample('monthly', 'last').entries()).toEqual([
      ['2020-01', 3],
      ['2020-02', 7],
    ]);
    expectRefusal(() => series.resample('daily', 'mean'), 'incompatible', /upsample/);
  });

  test('interpolation fills inner gaps in time', () => {
    expectClose(from('1990', NaN, 1, NaN, 9, NaN).interpolate().values, [NaN, 1, 5, 9, NaN]);
    expectClose(from('1990', 1, NaN, 9).interpolate({ method: 'log' }).values, [1, 3, 9]);
    expectClose(
      TimeSeries.fromEntries([
        ['2020-01-01', 0],
        ['2020-01-02', NaN],
        ['2020-01-05', 8],
      ]).interpolate().values,
      [0, 2, 8],
    );
  });

  test('samples are cut to the dates that all have', () => {
    const { a, b } = alignSamples('test', { a: from('1990', 1, 2, 4, 3), b: from('1990', NaN, 5, 7, 6, 9) });
    expect([a.dates, [...b.values]]).toEqual([
      ['1991', '1992', '1993'],
      [5, 7, 6],
    ]);
    expectRefusal(
      () => alignSamples('test', { a: from('1990', 1, NaN, 4, 3), b: from('1991', 5, 7, 6) }),
      'missing-value',
      /a has.*1991/,
    );
    expectRefusal(() => alignSamples('test', { a: [1, 2, 3], b: [1, 2] }), 'incompatible', /2 long/);
  });
});
