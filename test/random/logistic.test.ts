import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/distributions.js';
import { fillLogisticScales, kolmogorovQuantile, logisticHalfWidth } from '../../src/random/logistic.js';
import { expectClose } from '../support/expect.js';

test("the Kolmogorov quantiles are those of SciPy's kstwobign", () => {
  expectClose(
    [1e-12, 1e-4, 0.1, 0.37, 0.375, 0.5, 0.9, 0.9999].map(kolmogorovQuantile),
    [
      0.20229053078065462, 0.33139265921729155, 0.5711732651063401, 0.7483175529881755, 0.751287485832239,
      0.8275735551899059, 1.2238478702170825, 2.2252513961950586,
    ],
    1e-12,
  );
  expect([2 ** -53, 1 - 2 ** -53].map(kolmogorovQuantile).every((x) => x > 0.1 && x < 5)).toBe(true);
});

test('a normal times the scale has the logistic distribution of variance 1', () => {
  // Evenly spaced uniforms make each mean a quadrature, with an error under one cell.
  const scales = new Float64Array(20_000);
  let i = 0;
  fillLogisticScales({ uniform: () => (i++ + 0.5) / scales.length }, scales);
  const mean = (f) => scales.reduce((sum, scale) => sum + f(scale), 0) / scales.length;
  for (const x of [0.3, 1, 3])
    expectClose(
      mean((s) => normalCdf(x / s)),
      1 / (1 + Math.exp((-Math.PI * x) / Math.sqrt(3))),
      0,
      5e-5,
    );
  expectClose(
    mean((s) => s * s),
    1,
    5e-5,
  );
  expectClose(
    mean((s) => normalCdf(logisticHalfWidth(0.95) / s)),
    0.975,
    5e-5,
  );
});
