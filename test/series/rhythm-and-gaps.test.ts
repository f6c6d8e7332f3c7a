import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as m from 'macrosim';
import { readTable } from 'macrosim/io';
import { residualChart } from 'macrosim/plot';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { advisedDates, codesOf, refusalOf } from '../support/remedies.js';
import { hasShared, sharedPath } from '../support/shared.js';

const { Autoregression, OrnsteinUhlenbeck, TimeSeries, VectorAutoregression } = m;
const DAY = 86_400_000;
const after = (date, days) => new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
const daysBetween = (a, b) => (Date.parse(b) - Date.parse(a)) / DAY;
const weekday = (date) => new Date(date).getUTCDay() || 7;
const range = (length) => Array.from({ length }, (_, i) => i);
const values = (length, seed = 1) =>
  new Autoregression({ intercept: 0.01, coefficients: [0.7], sigma: 0.002 })
    .simulate({ paths: 1, steps: length, seed })
    .path('value', 0)
    .subarray(1);
function seriesOn(dates, seed = 1, options = {}) {
  const own = values(dates.length, seed);
  return TimeSeries.fromEntries(
    dates.map((date, i) => [date, own[i]]),
    options,
  );
}
const fitters = {
  Autoregression: (series) => Autoregression.fit(series),
  OrnsteinUhlenbeck: (series) => OrnsteinUhlenbeck.fit(series),
  SETAR: (series) => m.SETAR.fit(series),
  MarkovSwitchingAR: (series) => m.MarkovSwitchingAR.fit(series),
  RadialBasisAR: (series) => m.RadialBasisAR.fit(series),
};

describe('weeks', () => {
  const fridays = range(104).map((week) => after('2022-01-07', 7 * week));
  const twoAbsent = fridays.filter((_, week) => week !== 14 && week !== 66);

  test.each(Object.keys(fitters))('%s continues Fridays with two absent on Fridays', (kind) => {
    const fit = fitters[kind](seriesOn(twoAbsent));
    const next = range(201).map((week) => after(fridays[103], 7 * week));
    expect(fit.data.frequency).toBe('daily');
    expect(fit.forecast({ steps: 5 }).mean.dates).toEqual(next.slice(1, 6));
    const scenarios = fit.simulate({ paths: 1, steps: 200 });
    expect(scenarios.dates).toEqual(next);
    expectClose(scenarios.dt * 365.25, 7);
    expect(codesOf(fit)).toContain('uneven-dates');
  });

  test('the stretch that the warning names has no absent week', () => {
    const series = seriesOn(twoAbsent);
    const whole = series.between(...advisedDates(Autoregression.fit(series).warnings[0].message));
    expect(whole.dates).toEqual(fridays.slice(15, 66));
    expect(Autoregression.fit(whole).warnings).toEqual([]);
  });

  test('a last week that a holiday moved to Thursday is followed by Fridays', () => {
    const series = seriesOn([...fridays.slice(0, -1), after(fridays[103], -1)]);
    expect(Autoregression.fit(series).forecast({ steps: 2 }).mean.dates).toEqual(['2024-01-05', '2024-01-12']);
  });

  test('any working week, with holidays, keeps its days, and its dates and dt tell the same time', () => {
    const weeks = [[1, 2, 3, 4, 5], [1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 7], [1, 2, 3, 4, 5, 6, 7], [1, 3, 5], [3]];
    fc.assert(
      fc.property(fc.constantFrom(...weeks), fc.nat(400), fc.integer({ min: 19, max: 40 }), (week, shift, every) => {
        const working = range(500)
          .map((day) => after('2020-01-01', shift + day))
          .filter((date) => week.includes(weekday(date)));
        const fit = Autoregression.fit(seriesOn(working.filter((_, i) => i % every !== 7)));
        const resumed = m.modelFromJSON(JSON.parse(JSON.stringify(fit.model)));
        const { dates, dt } = resumed.simulate({ paths: 1, steps: 300, initial: fit.state, start: fit.data.end });
        const wanted = range(2200)
          .map((day) => after(fit.data.end, day))
          .filter((date) => week.includes(weekday(date)));
        expect(dates).toEqual(wanted.slice(0, 301));
        expect(fit.forecast({ steps: 300 }).mean.dates).toEqual(dates.slice(1));
        expect(Math.abs(daysBetween(dates[0], dates[300]) - 300 * dt * 365.25)).toBeLessThan(3);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('252 steps of 1 / 252 years are working days, and take a year', () => {
    const model = new OrnsteinUhlenbeck({ mean: 0, speed: 1, volatility: 1 });
    const { dates } = model.simulate({ paths: 1, steps: 2520, dt: 1 / 252, start: '2024-03-01' });
    expect(dates.every((date, i) => weekday(date) <= 5 && !(date <= dates[i - 1]))).toBe(true);
    expect(Math.abs(daysBetween(dates[0], dates[2520]) - 3652.5)).toBeLessThan(3);
  });

  test('holidays leave the speed and volatility by the calendar year', () => {
    const days = range(3000).map((day) => after('2010-01-04', day));
    const series = seriesOn(days.filter((date, i) => weekday(date) <= 5 && i % 30 !== 9));
    const dt = daysBetween(series.start, series.end) / (series.length - 1) / 365.25;
    const [fromDates, given] = [OrnsteinUhlenbeck.fit(series), OrnsteinUhlenbeck.fit(series.values, { dt })];
    expectClose(...[fromDates, given].map(({ estimates }) => estimates.map(({ value }) => value)));
    expectClose(fromDates.halfLifeBounds().lower, given.halfLifeBounds().lower);
  });
});

describe('holes among days', () => {
  const days = range(900).map((day) => after('2020-01-06', day));
  const holed = seriesOn(days.filter((date, i) => weekday(date) <= 5 && (i < 200 || i >= 500)));
  const other = seriesOn(holed.dates, 2);
  const { OrnsteinUhlenbeck: _, ...refusing } = fitters;
  const calls = {
    ...refusing,
    VectorAutoregression: (a) => VectorAutoregression.fit({ a, other }),
    linearRegression: (series) => m.linearRegression(series, { other }),
    leadLag: (series) => m.leadLag(series, other),
    ...Object.fromEntries(
      ['adfTest', 'phillipsPerronTest', 'kpssTest', 'ljungBoxTest', 'archTest', 'jarqueBeraTest'].map((name) => [
        name,
        (series) => m[name](series),
      ]),
    ),
  };

  test.each(Object.keys(calls))('%s refuses one, and takes the stretch that it advises', (name) => {
    expectRefusal(() => calls[name](holed), 'missing-value', /hole of 301 days/);
    const stretch = holed.between(...advisedDates(refusalOf(() => calls[name](holed))));
    expect([stretch.start, stretch.end]).toEqual(['2021-05-20', holed.end]);
    expect(() => calls[name](stretch)).not.toThrow();
  });

  test('OrnsteinUhlenbeck warns, and the hole does not stretch its clock', () => {
    const fit = OrnsteinUhlenbeck.fit(holed);
    expect(codesOf(fit)).toEqual(['uneven-dates']);
    expect(residualChart(fit)).toMatch(/^<svg/);
    expectClose(fit.halfLife, OrnsteinUhlenbeck.fit(holed.values, { dt: 1.4 / 365.25 }).halfLife, 0.01);
  });

  test('blank holidays go with dropMissing(), as advised', () => {
    const blanked = seriesOn(days.filter((date) => weekday(date) <= 5)).map((value, i) => (i % 25 === 9 ? NaN : value));
    expectRefusal(() => Autoregression.fit(blanked), 'missing-value', /dropMissing\(\)\.$/);
    const fit = Autoregression.fit(blanked.dropMissing());
    expect(fit.warnings).toEqual([]);
    expect(fit.model.parameters.weekdays).toEqual([1, 2, 3, 4, 5]);
    expectRefusal(() => TimeSeries.from([1, NaN, 2], { start: '2020' }).dropMissing(), 'incompatible');
  });

  test.skipIf(!hasShared)("the Federal Reserve's 20-year yield", () => {
    const table = readTable(readFileSync(sharedPath('data/publishers/fed-h15-treasury-curve.csv')));
    const yields = table.series('RIFLGFCY20_N.B', { percent: true });
    expectRefusal(() => m.adfTest(yields.dropMissing()), 'missing-value', /hole of 2466 days/);
    expect(OrnsteinUhlenbeck.fit(yields.dropMissing()).warnings[0].message).toMatch(/2466 days/);
    const message = refusalOf(() => Autoregression.fit(yields));
    expect(message).toMatch(/dropMissing\(\)\.between/);
    const fit = Autoregression.fit(yields.dropMissing().between(...advisedDates(message)));
    expect(codesOf(fit)).not.toContain('uneven-dates');
    expect(fit.forecast({ steps: 20 }).mean.dates.every((date) => weekday(date) <= 5)).toBe(true);
  });
});

describe('days that stand for months', () => {
  const monthEnds = range(60).map((i) => new Date(Date.UTC(2019, i + 1, 0)).toISOString().slice(0, 10));
  const rolled = (date) => after(date, weekday(date) > 5 ? 8 - weekday(date) : 0);

  test.each([
    ['the last Friday', monthEnds.map((date) => after(date, -((weekday(date) + 2) % 7)))],
    ['the 15th, rolled to a working day', monthEnds.map((date) => rolled(`${date.slice(0, 8)}15`))],
    ["month ends, and then today's quote", [...monthEnds.slice(0, -1), '2023-12-12']],
  ])('%s', (_, dates) => {
    const series = seriesOn(dates);
    expect([series.frequency, series.start, series.end]).toEqual(['monthly', '2019-01', '2023-12']);
    expect(Autoregression.fit(series).forecast({ steps: 2 }).mean.dates).toEqual(['2024-01', '2024-02']);
  });

  test('one value on any day of each month draws a warning, whose remedies both work', () => {
    const dates = monthEnds.map((date, i) => after(date, -((i * 7) % 20)));
    const [warning] = Autoregression.fit(seriesOn(dates)).warnings;
    expect(warning.message).toMatch(/frequency: 'monthly'.*resample\('monthly', 'last'\)/);
    for (const series of [seriesOn(dates, 1, { frequency: 'monthly' }), seriesOn(dates).resample('monthly', 'last')]) {
      expectClose(series.values, values(60));
      expect(Autoregression.fit(series).warnings).toEqual([]);
    }
  });
});

describe('the advice on gaps', () => {
  const years = range(40).map((i) => 1980 + i);

  test.each([
    ['days', years.flatMap((year) => [`${year}-06-30`, `${year}-12-31`])],
    ['months', years.flatMap((year) => [`${year}-06`, `${year}-12`])],
  ])('June and December values, as %s, are called half-yearly', (_, dates) => {
    const series = seriesOn(dates);
    const message = refusalOf(() => OrnsteinUhlenbeck.fit(series));
    expect(message).toMatch(/half-yearly.*values\.filter\(Number\.isFinite\).*dt: 0\.5.*resample\('annual', 'last'\)/);
    expect(message).not.toMatch(/interpolate/);
    const known = series.values.filter(Number.isFinite);
    const slope = Autoregression.fit(values(80)).model.parameters.coefficients[0];
    expectClose(OrnsteinUhlenbeck.fit(known, { dt: 0.5 }).halfLife, (0.5 * Math.LN2) / -Math.log(slope));
    expect(Autoregression.fit(known).simulate({ paths: 1, steps: 2, dt: 0.5 }).warnings).toEqual([]);
    expectClose(
      series.resample('annual', 'last').values,
      known.filter((_, i) => i % 2),
    );
  });

  test('half-years in a file are read undated, as advised', () => {
    const text = 'period,rate\n2020-H1,1\n2020-H2,2\n2021-H1,4\n2021-H2,3\n';
    expectRefusal(() => readTable(text).series(), 'invalid-date', /layout: 'undated'.*dt: 0\.5/);
    expectClose(readTable(text, { layout: 'undated' }).series().values, [1, 2, 4, 3]);
  });

  test('every third month is called quarterly', () => {
    const series = seriesOn(years.flatMap((year) => ['03', '06', '09', '12'].map((month) => `${year}-${month}`)));
    expectRefusal(() => Autoregression.fit(series), 'missing-value', /fromEntries.*frequency: 'quarterly'/);
    const known = series.entries().filter(([, value]) => !Number.isNaN(value));
    const fit = Autoregression.fit(TimeSeries.fromEntries(known, { frequency: 'quarterly' }));
    expect([fit.data.end, fit.data.length]).toEqual(['2019-Q4', 160]);
  });

  test('a long gap is not to be filled', () => {
    const series = TimeSeries.from(values(120), { start: '2000-01' }).map((value, i) =>
      i > 9 && i < 40 ? NaN : value,
    );
    const message = refusalOf(() => Autoregression.fit(series));
    expect(message).not.toMatch(/interpolate/);
    expectClose(series.between(...advisedDates(message)).values, values(120).subarray(40));
  });

  test('a gap in inflation is filled in the prices, which keeps their whole rise', () => {
    const prices = TimeSeries.from([100, 101, 101.5, NaN, 108, 108.2, 109, 109.3], { start: '2020-01' });
    const advice = /Fill the price index with interpolate\(\{ method: 'log' \}\)/;
    expectRefusal(() => Autoregression.fit(prices.inflation({ over: 'period' })), 'missing-value', advice);
    const { data } = Autoregression.fit(prices.interpolate({ method: 'log' }).inflation({ over: 'period' }));
    expectClose(
      data.values.reduce((a, b) => a + b),
      Math.log(1.093),
    );
  });
});

test('days are resampled over those that have a value, by every rule', () => {
  const days = TimeSeries.from([NaN, 1, 2], { start: '2024-01-01' });
  const resampled = ['sum', 'mean', 'first', 'last'].map((how) => days.resample('monthly', how).values[0]);
  expect(resampled).toEqual([3, 1.5, 1, 2]);
  const blankMonth = TimeSeries.from([NaN, NaN, 2], { start: '2024-01-30' });
  expectClose(blankMonth.resample('monthly', 'sum').values, [NaN, 2]);
});

test('an unknown option gets a suggestion only if one is close', () => {
  const fit = OrnsteinUhlenbeck.fit(values(50), { dt: 1 });
  for (const call of [() => OrnsteinUhlenbeck.fit(values(50), { zzzzzzzz: 1 }), () => fit.forecast({ paths: 9 })]) {
    expect(refusalOf(call)).not.toMatch(/Did you mean/);
    expect(refusalOf(call)).toMatch(/dt, biasCorrection|steps, level/);
  }
  expect(refusalOf(() => fit.forecast({ step: 9 }))).toMatch(/Did you mean 'steps'/);
  expect(refusalOf(() => fit.forecast({ steps: 9, levle: 0.9 }))).toMatch(/Did you mean 'level'/);
});
