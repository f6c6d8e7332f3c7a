import { InterpolatedCurve, YieldPanel } from 'macrosim';
import { readTable } from 'macrosim/io';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const data = {
  dates: ['2020-04', '2020-01', '2020-03'],
  maturities: [10, 0.25, 2, 30],
  rates: [
    [4, 3, 3.2, 4.5],
    [2, null, 1, NaN],
    [0.1, -0.5, NaN, 0.6],
  ],
};
const par = { percent: true, quotes: 'par', couponsPerYear: 2 } as const;

test('each date holds the spot rates of the curve bootstrapped from its known quotes', () => {
  const panel = YieldPanel.from(data, par);
  const quoted = YieldPanel.from(data, { percent: true });
  for (const date of data.dates)
    expectClose(
      panel.at(date).rates,
      InterpolatedCurve.fromParYields(quoted.at(date), { couponsPerYear: 2 }).parameters.rates,
      0,
      1e-13,
    );
  const gaps = ({ rates }) => rates.map((row) => [...row].map(Number.isNaN));
  expect(gaps(panel)).toEqual(gaps(quoted));
});

test('yearly coupons are the default, and give the textbook bootstrap', () => {
  const panel = YieldPanel.from({ dates: ['2020'], maturities: [1, 2], rates: [[0.03, 0.05]] }, { quotes: 'par' });
  expectClose(panel.rates[0], [Math.log(1.03), -Math.log((1 - 0.05 / 1.03) / 1.05) / 2], 1e-14);
});

test('a table takes the same options', () => {
  const table = readTable('date,3 Mo,2 Yr,10 Yr,30 Yr\n2020-01,,1,2,\n2020-03,-0.5,,0.1,0.6\n2020-04,3,3.2,4,4.5');
  expect(table.panel(par).toJSON()).toEqual(YieldPanel.from(data, par).toJSON());
});

test('options that contradict each other are refused', () => {
  const from = (options) => () => YieldPanel.from(data, { percent: true, ...options });
  expectRefusal(from({ quotes: 'par', compounding: 'semiannual' }), 'invalid-argument', /give couponsPerYear/);
  expectRefusal(from({ couponsPerYear: 2 }), 'invalid-argument', /Add quotes: 'par'/);
  expectRefusal(from({ quotes: 'zero' }), 'invalid-argument', /spot, par/);
  expectRefusal(from({ quotes: 'par', couponsPerYear: 0 }), 'invalid-argument', /couponsPerYear/);
});

test('percent, and quotes that no curve fits, are refused with their date', () => {
  expectRefusal(() => YieldPanel.from(data, { quotes: 'par' }), 'invalid-data', /on 2020-01 .*percent: true/);
  const steep = { ...data, rates: data.rates.with(2, [1, 1, 1, 20]) };
  expectRefusal(() => YieldPanel.from(steep, par), 'numerical-failure', /on 2020-03: .* at 30 years/);
});

test.each([-0.005, 0, 0.05, 0.25])('bonds from a day to a century reprice, around a yield of %f', (level) => {
  const maturities = [1 / 365, 0.25, 1, 2.3, 10, 30, 100];
  const rates = maturities.map((years) => level - 0.02 * (1 - Math.exp(-years / 3)));
  const panel = YieldPanel.from({ dates: ['2020'], maturities, rates: [rates] }, { quotes: 'par' });
  const curve = new InterpolatedCurve({ ...panel.at('2020'), method: 'flat-forward' });
  expectClose(
    maturities.map((years) => curve.parYield(years)),
    rates,
    0,
    1e-12,
  );
});
