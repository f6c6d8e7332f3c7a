import { InflationLinkedBond, TimeSeries, referenceIndex, substituteIndex } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared, sharedSeries } from '../support/shared.js';

const us = { convention: 'us' } as const;
const autumn = TimeSeries.from([324.8, NaN, 324.122], { start: '2025-09' });
const monthly = (values) => TimeSeries.from(values, { start: '2020-01' });
const year = [100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112];

test("the advice for a month that was never published leads to the Treasury's reference index", () => {
  const advice = /2025-10.*substituteIndex\(cpi\).*announced: \{ '2025-10': figure \}/;
  expectRefusal(() => referenceIndex(autumn, '2026-01-15', us), 'missing-value', advice);
  expectRefusal(() => substituteIndex(autumn), 'missing-value', /back to 2024-09, or .* announced/);
  const filled = substituteIndex(autumn, { announced: { '2025-10': 325.604 } });
  expect(referenceIndex(filled, '2026-01-15', us)).toBe(324.93471);
});

test.skipIf(!hasShared)('on the US CPI the rule gives the figure that the Treasury announced', () => {
  const cpi = substituteIndex(sharedSeries({ file: 'market/us-monthly.csv', column: 'cpi' }));
  expect(cpi.at('2025-10')).toBe(325.604);
  expect(referenceIndex(cpi, '2026-01-15', us)).toBe(324.93471);
  // The published ratios of the TIPS of February 2042.
  const tips = new InflationLinkedBond({ coupon: 0.0075, maturity: '2042-02-15', ...us, baseIndex: 225.96062 });
  expect(['2026-01-01', '2026-01-15'].map((settlement) => tips.indexRatio({ settlement, cpi }))).toEqual([
    1.44098, 1.43801,
  ]);
});

test('a longer gap grows from the last reported month, on any base, and missing ends stay missing', () => {
  for (const base of [1, 1e-3]) {
    const { values } = substituteIndex(monthly([NaN, ...year, NaN, NaN, 500, NaN]).multiply(base));
    const expected = [NaN, ...year, 113.063, 114.136, 500, NaN].map((value) => value * base);
    expectClose(values, expected, 1e-12);
  }
});

test('an announced figure stands in payments, but the rule reads the one that was reported', () => {
  const { values } = substituteIndex(monthly([...year, NaN, 500]), { announced: { '2021-01': 200 } });
  expect([...values.subarray(12)]).toEqual([200, 113.063, 500]);
});

test.each([
  [{ '2026-10': 1 }, 'invalid-date', /'2026-10' is not a month from 2025-09/],
  [{ '2025-10': -1 }, 'invalid-argument', /index of 2025-10/],
  [325.604, 'invalid-argument', /must be like/],
])('announced %j is refused', (announced, code, message) => {
  expectRefusal(() => substituteIndex(autumn, { announced } as never), code, message);
});
