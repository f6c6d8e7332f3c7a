import { inspect } from 'node:util';
import { CairnsCurve, YieldPanel, fisherCheck } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { panelOf } from '../support/panels.js';

const data = {
  dates: ['2020-04-30', '2020-01-31', '2020-03-31'],
  maturities: [10, 1],
  rates: [
    [4, 3],
    [2, null],
    [1.5, -0.5],
  ],
};
const panel = YieldPanel.from(data, { percent: true });
const rows = ({ rates }) => rates.map((row) => [...row]);

test('dates and maturities are sorted, and an absent month is an empty row', () => {
  expect([panel.frequency, panel.maturities]).toEqual(['monthly', [1, 10]]);
  expect(panel.dates).toEqual(['2020-01', '2020-02', '2020-03', '2020-04']);
  expect(rows(panel)).toEqual([
    [NaN, 0.02],
    [NaN, NaN],
    [-0.005, 0.015],
    [0.03, 0.04],
  ]);
  expect(inspect(panel)).toMatch(/4 monthly curves at 2 maturities, 3 rates missing/);
});

test('it is cut by date and by maturity', () => {
  expect(panel.at('2020-01')).toEqual({ maturities: [10], rates: [0.02] });
  expect(panel.between('2020-03').at('2020-04')).toEqual({ maturities: [1, 10], rates: [0.03, 0.04] });
  expect(panel.series(10).at('2020-03')).toBe(0.015);
  expect(rows(panel.select({ max: 5 }))).toEqual(rows(panel.select([1])));
  expect(rows(panel.resample('quarterly', 'last'))[0]).toEqual([-0.005, 0.015]);
  expectRefusal(() => panel.at('2020-02'), 'missing-value', /2020-02/);
  expectRefusal(() => panel.series(9), 'missing-variable', /nearest is 10/);
  expectRefusal(() => panel.select({ min: 11 }), 'invalid-argument', /1 to 10 years/);
});

test('it comes back from JSON, and holds continuous rates', () => {
  expect(rows(YieldPanel.from(JSON.parse(JSON.stringify(panel))))).toEqual(rows(panel));
  expectClose(YieldPanel.from(data, { percent: true, compounding: 'annual' }).rates[3], [
    Math.log(1.03),
    Math.log(1.04),
  ]);
});

test('rates in percent carry a warning, and no curve is fitted to them', () => {
  const percent = YieldPanel.from(data);
  expect(percent.warnings[0].code).toBe('looks-like-percent');
  expectRefusal(() => CairnsCurve.fitPanel(percent), 'invalid-data', /2020-04 at 10 years is 4.*percent: true/);
  expectRefusal(() => YieldPanel.from(data, { compounding: 'annual' }), 'invalid-data', /percent/);
  expect(panelOf([1, 2], [[-0.3, 0.35]]).warnings).toHaveLength(1);
});

test.each([
  [{ dates: ['2020-01', '2020-01', '2020-02'] }, 'invalid-date', /repeated/],
  [{ dates: [] }, 'invalid-argument', /dates/],
  [{ maturities: [-0.006, 0.001] }, 'invalid-data', /swapped/],
  [{ rates: [[1, 2], [1], [1, 2]] }, 'incompatible', /2020-01-31/],
  [
    {
      rates: [
        [1, 2],
        [1, 'x'],
        [1, 2],
      ],
    },
    'invalid-data',
    /2020-01-31 at 1 years/,
  ],
  [{ rates: [[1, 2]] }, 'incompatible', /3 rows/],
])('refuses %j', (change, code, message) =>
  expectRefusal(() => YieldPanel.from({ ...data, ...change }), code, message),
);

test('the Fisher check measures nominal less real less inflation where all three are known', () => {
  const nominal = panelOf(
    [1, 5],
    [
      [0.04, 0.05],
      [0.04, 0.06],
      [0.04, 0.07],
    ],
  );
  const real = panelOf(
    [5, 10],
    [
      [0.02, 0.02],
      [0.02, 0.02],
      [NaN, 0.02],
    ],
  );
  const inflation = panelOf([5], [[0.033], [0.036], [0.03]]);
  const [gap, ...others] = fisherCheck({ nominal, real, inflation });
  expect([gap.maturity, gap.points, others]).toEqual([5, 2, []]);
  expectClose([gap.mean, gap.rmse, gap.largest], [0.0005, Math.sqrt(12.5e-6), 0.004]);
  expectRefusal(() => fisherCheck({ nominal, real, inflation: panelOf([7], [[0.03]]) }), 'incompatible', /in common/);
});
