import fc from 'fast-check';
import { MAOperator, TimeSeries } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const operators = fc
  .record({
    order: fc.integer({ min: 1, max: 8 }),
    range: fc.double({ min: 0.2, max: 12, noNaN: true }),
    iterated: fc.boolean(),
    interpolation: fc.constantFrom('next', 'linear'),
  })
  .map((parameters) => new MAOperator({ ...parameters }));
const data = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 30, maxLength: 30 });
const spacings = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 30, maxLength: 30 });
const runningSum = (steps) => steps.map((_, i) => steps.slice(0, i + 1).reduce((a, b) => a + b));
const ramp = Array.from({ length: 500 }, (_, t) => t);

function integrate(f, from, to, steps = 20_000) {
  let sum = 0;
  for (let i = 0; i < steps; i++) sum += f(from + ((i + 0.5) * (to - from)) / steps);
  return (sum * (to - from)) / steps;
}

describe('apply', () => {
  test.skipIf(!hasShared)('matches the reference on UK and US inflation', () => {
    for (const { data, maOrder4Range3Last } of reference().filters)
      expectClose(
        new MAOperator({ order: 4, range: 3 }).apply(sharedSeries(data)).values.at(-1),
        maOrder4Range3Last,
        1e-12,
      );
  });

  test('order 1 is the EMA, and the first output is the initial value', () => {
    const halving = new MAOperator({ order: 1, range: 1 / Math.LN2 });
    expectClose(halving.apply([8, 0, 0, 6]).values, [8, 4, 2, 4]);
    expectClose(halving.apply([8, 0, 0], { initial: 16 }).values, [16, 8, 4]);
  });

  test('the MA is the mean of EMAs applied again and again', () => {
    const y = [3, 1, 4, 1, 5, 9, 2, 6];
    const ema = new MAOperator({ range: 2 });
    const [once, twice] = [ema.apply(y), ema.apply(ema.apply(y))];
    expectClose(new MAOperator({ order: 2, range: 4, iterated: true }).apply(y).values, twice.values);
    expectClose(new MAOperator({ order: 2, range: 3 }).apply(y).values, once.add(twice).divide(2).values);
  });

  test('it is linear, causal and keeps a constant, however the dates are spaced', () => {
    fc.assert(
      fc.property(operators, data, data, spacings, (operator, a, b, steps) => {
        const times = runningSum(steps);
        const run = (y) => operator.apply(y, { times: times.slice(0, y.length) });
        expectClose(
          run(a.map((value, t) => 3 * value - b[t])).values,
          run(a).multiply(3).subtract(run(b)).values,
          0,
          1e-10,
        );
        expect(run(a.slice(0, 12)).values).toEqual(run(a).values.slice(0, 12));
        expectClose(
          run(a.map(() => 0.1)).values,
          a.map(() => 0.1),
          1e-15,
        );
      }),
    );
  });

  test('a ramp is delayed by the mean lag of the weights', () => {
    fc.assert(
      fc.property(operators, (operator) => {
        const weights = operator.weights(500);
        expectClose(
          weights.reduce((sum, weight) => sum + weight),
          1,
        );
        expectClose(
          weights.reduce((sum, weight, lag) => sum + weight * lag, 0),
          operator.meanLag,
          1e-9,
          1e-12,
        );
        expectClose(operator.apply(ramp).values[499], 499 - operator.meanLag);
      }),
    );
  });

  test('with linear interpolation an irregular ramp is delayed by the range', () => {
    const times = ramp.map((t) => t + 0.45 * Math.sin(t * t));
    const operator = new MAOperator({ order: 4, range: 3, interpolation: 'linear' });
    expectClose(operator.apply(times, { times }).values[499], times[499] - 3);
  });

  test('a daily series decays by calendar days', () => {
    const series = TimeSeries.fromEntries([
      ['2024-01-04', 16],
      ['2024-01-05', 0],
      ['2024-01-08', 0],
    ]);
    expectClose(new MAOperator({ range: 1 / Math.LN2 }).apply(series).values, [16, 8, 1]);
  });

  test('missing ends stay missing, and times stay with their values', () => {
    const output = new MAOperator({ range: 1 / Math.LN2 }).apply([NaN, 8, 0, NaN], { times: [0, 5, 7, 8] });
    expectClose(output.values, [NaN, 8, 2, NaN]);
  });
});

describe('live data', () => {
  test('one value at a time equals the whole series, bit for bit', () => {
    fc.assert(
      fc.property(operators, data, spacings, (operator, y, steps) => {
        for (const times of [undefined, runningSum(steps)]) {
          let live = operator.start(y[0], { time: times?.[0], initial: 7 });
          const outputs = y.map((value, t) => (t === 0 ? live : (live = live.next(value, times?.[t]))).value);
          expect(outputs).toEqual([...operator.apply(y, { times, initial: 7 }).values]);
        }
      }),
    );
  });

  test('dates set the spacing, and a state is never changed', () => {
    const live = new MAOperator({ range: 1 / Math.LN2 }).start(16, { time: '2023-11' });
    expectClose([live.next(0, '2024-02').value, live.next(0).value, live.value], [2, 8, 16]);
    expectRefusal(() => live.next(0, '2023-11'), 'invalid-date', /later/);
    expectRefusal(() => live.next(0, '2024-02-01'), 'invalid-date');
    expectRefusal(() => live.next(NaN), 'invalid-argument', /value/);
  });
});

describe('the kernel', () => {
  const shapes = [
    { order: 1, range: 3 },
    { order: 4, range: 3 },
    { order: 4, range: 12, iterated: true },
    { order: 64, range: 5 },
  ];

  test.each(shapes)('has the stated mass, range, width and aspect ratio: %j', (parameters) => {
    const operator = new MAOperator(parameters);
    const [mass, first, second] = [0, 1, 2].map((power) => integrate((t) => operator.kernel(t) * t ** power, 0, 100));
    // The midpoint rule's error is of the order of its step squared.
    expectClose(
      [mass, first, Math.sqrt(second - first ** 2), Math.sqrt(second) / first],
      [1, operator.range, operator.width, operator.aspectRatio],
      2.5e-5,
    );
  });

  test("the EMA's build-up time has its closed form", () => {
    expectClose(
      new MAOperator({ range: 3 }).buildUpTime({ error: 0.001, volatility: 0.2 }),
      3 * (-Math.log(0.001) + 0.5 * Math.log((0.04 * 3) / 2)),
    );
    expect(new MAOperator({ range: 3 }).buildUpTime({ error: 5 })).toBe(0);
  });

  test.each(shapes)('leaves the error asked for after the build-up time: %j', (parameters) => {
    const operator = new MAOperator(parameters);
    const step = 0.002;
    let [tail, variance] = [0, 0];
    for (let i = 20_000, from = operator.buildUpTime(); i >= 0; i--) {
      const weight = operator.kernel(from + (i + 0.5) * step) * step;
      variance += (tail + weight / 2) ** 2 * step;
      tail += weight;
    }
    expectClose(Math.sqrt(variance), 0.01, 1e-4);
  });
});

test('an operator comes back from JSON', () => {
  const operator = new MAOperator({ order: 4, range: 3 });
  expect(MAOperator.fromJSON(JSON.parse(JSON.stringify(operator))).parameters).toEqual(operator.parameters);
});

test('bad input is refused', () => {
  const operator = new MAOperator({ order: 4, range: 3 });
  for (const bad of [{ order: 0 }, { order: 1.5 }, { order: 1e9 }, { range: 0 }, { range: NaN }, { iterated: 1 }])
    expectRefusal(() => operator.with(bad), 'invalid-argument', new RegExp(Object.keys(bad)[0]));
  expectRefusal(() => operator.apply(TimeSeries.from([1, NaN, 3], { start: '2025-09' })), 'missing-value', /2025-10/);
  expectRefusal(() => operator.apply([1, Infinity]), 'invalid-data');
  expectRefusal(() => operator.apply([1, 2], { times: [1, 1] }), 'invalid-argument', /must rise/);
  expectRefusal(() => operator.apply([1, 2], { inital: 1 }), 'unknown-option', /'initial'/);
});
