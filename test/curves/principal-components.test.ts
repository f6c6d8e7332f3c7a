import fc from 'fast-check';
import { principalComponents } from 'macrosim';
import { expect, test } from 'vitest';
import { standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { panelOf } from '../support/panels.js';

const maturities = [1, 2, 5, 10];
const rates = [
  [1, 2, 4, 4.5],
  [2, 2.5, 3, 5],
  [3, 4.5, 5, 5.5],
  [2.5, 3, 3.5, 3],
  [0, 1, 3, 4],
  [4, 4, 4.5, 5],
].map((row) => row.map((rate) => rate / 100));
const panel = panelOf(maturities, rates);
const flat = ({ rates }) => rates.flatMap((row) => [...row]);

test("matches NumPy's eigh, with the signs of a level, a rising slope and a hump", () => {
  const { standardDeviations, loadings, scores } = principalComponents(panel);
  expectClose(standardDeviations, [0.02041746813, 0.00834552736, 0.00507104866], 0, 1e-11);
  expectClose(
    loadings.flat(),
    [
      [0.67068276251, 0.6242943839, 0.32763927219, 0.23042061891],
      [-0.39645629109, -0.04289925033, 0.27890587357, 0.87360951074],
      [-0.42158868065, 0.20535565399, 0.77264716063, -0.42791167884],
    ].flat(),
    0,
    1e-11,
  );
  expectClose(
    scores.map(({ values }) => standardDeviation(values)),
    standardDeviations,
  );
  expect(scores[1].dates).toEqual(panel.dates);
  const scaled = principalComponents(panel, { matrix: 'correlation' });
  expectClose(scaled.standardDeviations, [1.71374976132, 0.85456329111, 0.54682469973], 0, 1e-11);
});

test.each(['covariance', 'correlation'])('on the %s, all the components rebuild the panel', (matrix) => {
  const found = principalComponents(panel, { count: 4, matrix });
  expectClose(flat(found.fitted()), flat(panel), 0, 1e-15);
  expectClose(found.rebuild(found.scores.map(({ values }) => values[2])).rates, rates[2]);
  expectClose(found.fitted(0).rates[3], found.mean);
  expectClose(
    found.explained.reduce((a, b) => a + b),
    1,
  );
});

test('rescaling the rates rescales the deviations, and leaves the loadings alone, even if it turns them over', () => {
  const base = principalComponents(panel);
  fc.assert(
    fc.property(fc.double({ min: 1e-3, max: 1e3, noNaN: true }), fc.constantFrom(1, -1), (factor, sign) => {
      const found = principalComponents(
        panelOf(
          maturities,
          rates.map((row) => row.map((rate) => sign * factor * rate)),
        ),
      );
      expectClose(found.loadings.flat(), base.loadings.flat());
      expectClose(
        found.standardDeviations,
        base.standardDeviations.map((deviation) => factor * deviation),
      );
    }),
  );
});

test('three dates by ten maturities have two components with any variance', () => {
  const years = Array.from({ length: 10 }, (_, j) => j + 1);
  const found = principalComponents(
    panelOf(
      years,
      [1, 2, 3].map((i) => years.map((t) => 0.03 + 0.01 * Math.sin(i * t))),
    ),
    { count: 5 },
  );
  expect(found.standardDeviations.map(Math.sign)).toEqual([1, 1, 0, 0, 0]);
  expect(found.warnings[0].code).toBe('no-variance');
});

test('empty ends are trimmed; gaps, constants and too many components are refused', () => {
  expect(principalComponents(panelOf(maturities, [[NaN, NaN, NaN, NaN], ...rates])).scores[0].start).toBe('2000-02');
  expectRefusal(
    () => principalComponents(panelOf(maturities, rates.with(2, [0, 0, NaN, 0]))),
    'missing-value',
    /2000-03 at 5 years.*fitPanel/,
  );
  expectRefusal(() => principalComponents(panelOf(maturities, [rates[0], rates[0]])), 'degenerate-data', /constant/);
  expectRefusal(() => principalComponents(panelOf(maturities, [rates[0]])), 'too-few-observations');
  expectRefusal(() => principalComponents(panel, { count: 5 }), 'invalid-argument', /count/);
  expectRefusal(() => principalComponents(rates), 'invalid-argument', /YieldPanel/);
});
