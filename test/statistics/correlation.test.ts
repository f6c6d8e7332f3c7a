import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TimeSeries } from '../../src/series/time-series.js';
import { autocorrelation, partialAutocorrelation } from '../../src/statistics/autocorrelation.js';
import { leadLag } from '../../src/statistics/lead-lag.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { bill, drawer, expectSize, inflation, rejectionRates } from './samples.js';

describe('autocorrelation', () => {
  test('position k holds lag k, with the values and Bartlett bands of statsmodels', () => {
    const result = autocorrelation(inflation, { lags: 4 });
    expectClose(result, [1, 0.644156820298172, 0.5973804758556928, 0.6136115052793564, 0.4930414058138223]);
    expectClose(result.bands, [0, 0.13790258472821815, 0.18654483934167942, 0.219936373963471, 0.2503849591886077]);
    expectClose(result.band, 0.13790258472821815);
    expect(result).toEqual(Float64Array.from(result));
    expect(inspect(result)).toMatch(/4 +0\.4930 +\*/);
  });

  test("partial autocorrelations are statsmodels' 'ywm', and end at an autoregression's order", () => {
    expectClose(
      partialAutocorrelation(inflation, { lags: 4 }),
      [1, 0.6441568202981721, 0.3118344202292468, 0.28008115468028083, -0.03678291164592763],
    );
    const n = 20_000;
    expectClose(
      partialAutocorrelation(drawer('pacf')(n, 0.6, 2), { lags: 4 }),
      [1, 0, 0.6, 0, 0],
      0,
      4 * Math.sqrt(4 / n),
    );
  });

  test('lags are bounded by the sample, and by the work that they take', () => {
    expect(autocorrelation([1, 3, 2])).toHaveLength(3);
    expectRefusal(() => autocorrelation([1, 3, 2], { lags: 3 }), 'too-few-observations', /at most 2/);
    expectRefusal(() => autocorrelation(inflation, { lags: 1.5 }), 'invalid-argument', /lags/);
    expectRefusal(() => autocorrelation(drawer('long')(200_000), { lags: 100_000 }), 'too-large', /fewer lags/);
  });
});

describe('leadLag', () => {
  test('finds a known shift, either way round, of either sign, however persistent the series', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 9 }),
        fc.constantFrom(0, 0.9, 1),
        fc.constantFrom(-2, 3),
        (seed, shift, phi, scale) => {
          const x = TimeSeries.from(drawer('shift', seed)(200, phi), { start: '1990-01' });
          const later = x.lag(shift).multiply(scale);
          const [forward, backward] = [leadLag(x, later, { lags: 12 }), leadLag(later, x, { lags: 12 })];
          expect(forward).toMatchObject({ leader: 'first', lag: shift });
          expect(backward).toMatchObject({ leader: 'second', lag: -shift });
          expectClose(forward.at(shift), Math.sign(scale));
          expectClose(forward.correlations, backward.correlations.toReversed(), 0, 1e-12);
        },
      ),
    );
  });

  test("matches statsmodels' ccf on the whole sample, and NumPy on the overlap", () => {
    const whole = leadLag(inflation, bill, { lags: 2, method: 'whole-sample' });
    expectClose(
      whole.correlations,
      [0.46707427621272224, 0.5411598525159977, 0.6186800021614337, 0.607673806317738, 0.6162063849019543],
    );
    expectClose(whole.asymmetry[2], 0.6162063849019543 - 0.46707427621272224);
    expectClose(leadLag(inflation, bill).at(2), 0.6177185230791743);
  });

  test('the bands and the verdict keep their size for unrelated series that are persistent, where the white-noise band does not', () => {
    const draw = drawer('unrelated');
    const unrelated = () => leadLag(draw(300, 0.8), draw(300, 0.8), { lags: 6 });
    // A false finding counts as a p-value of 0.
    expectSize(600, () => {
      const { at, bands, leader } = unrelated();
      return [Math.abs(at(0)) <= bands[6], leader === 'neither'].map(Number);
    });
    const isInside = ({ at, band }) => Number(Math.abs(at(0)) <= band);
    expect(rejectionRates(200, () => isInside(unrelated()))[0]).toBeGreaterThan(0.25);
  });

  test('a lead is found through noise', () => {
    const draw = drawer('noisy');
    const [found] = rejectionRates(50, () => {
      const x = draw(303, 0.5);
      const result = leadLag(
        x.subarray(3),
        draw(300).map((noise, t) => noise + x[t]),
      );
      return Number(!(result.leader === 'first' && result.lag === 3));
    });
    expect(found).toBe(1);
  });

  test('the reading names the series and the unit, and a peak at the edge is flagged', () => {
    const result = leadLag(bill.lag(3).withValues(bill.lag(3).values, 'late'), bill, { lags: 3 });
    expect(inspect(result)).toMatch(/bill leads late by 3 quarters.*may be longer/);
    expect(result.warnings[0].code).toBe('peak-at-edge');
  });

  test('ties of rounding size name no leader', () => {
    const line = Array.from({ length: 60 }, (_, t) => 0.1 * t);
    expect(
      leadLag(
        line,
        line.map((x) => 7 + 3 * x),
      ),
    ).toMatchObject({ leader: 'neither', lag: 0 });
    expect(leadLag(bill, bill)).toMatchObject({ leader: 'neither', lag: 0 });
  });

  test('bad input is refused', () => {
    expectRefusal(() => leadLag(bill, [1, 2, 3]), 'incompatible', /second series/);
    expectRefusal(() => leadLag(bill, inflation, { lags: 150 }), 'too-few-observations', /at most 101/);
    expectRefusal(() => leadLag(bill, inflation, { lags: 4 }).at(5), 'invalid-argument', /at most 4/);
    expectRefusal(() => leadLag([0, 0, 0, 0, 0, 0, 0, 1], [1, 3, 2, 5, 4, 6, 5, 9]), 'degenerate-data', /first series/);
  });
});
