// test/study measures the size of each test with and without the remedy.
import {
  adfTest,
  confidenceIntervals,
  jarqueBeraTest,
  kpssTest,
  ksTest,
  linMudholkarTest,
  linearRegression,
  phillipsPerronTest,
} from 'macrosim';
import { expect, test } from 'vitest';
import { drawer, rejectionRates } from './samples.js';

const codes = ({ warnings = [] }) => warnings.map(({ code }) => code);
const walkOf = (changes) => changes.map((_, t) => changes.subarray(0, t + 1).reduce((sum, change) => sum + change));

test.each(
  Object.entries({
    jarqueBeraTest,
    linMudholkarTest,
    ksTest: (y) => ksTest(y, 'normal'),
    phillipsPerronTest: (y) => phillipsPerronTest(walkOf(y.map((value, t) => (t % 2 ? value : -value)))),
    linearRegression: (y) => confidenceIntervals(linearRegression(y, drawer('regressor')(y.length))).x,
  }),
)('%s warns of dependent values, and seldom of others', (name, run) => {
  const draw = drawer(name);
  expect(codes(run(draw(200).map((z, t, all) => z + (all[t - 1] ?? 0) + (all[t - 2] ?? 0))))).toContain(
    'autocorrelated',
  );
  const alarms = Array.from({ length: 200 }, () => codes(run(draw(200)))).flat();
  expect(alarms.length).toBeLessThan(12);
});

test('sorted values are not taken for a persistent series', () => {
  expect(ksTest(drawer('sorted')(100).sort(), 'normal').warnings).toEqual([]);
});

test('where KPSS rejects a persistent stationary series it warns, and the advised test finds the reversion', () => {
  const draw = drawer('persistent');
  const rejected = Array.from({ length: 200 }, () => draw(400, 0.9)).filter((y) => kpssTest(y).pValue < 0.05);
  expect(rejected.length).toBeGreaterThan(20);
  for (const y of rejected) expect(kpssTest(y).warnings[0].message).toMatch(/Use adfTest/);
  const [found] = rejectionRates(rejected.length, () => adfTest(rejected.pop()).finiteSamplePValue);
  expect(found).toBeGreaterThan(0.9);
});
