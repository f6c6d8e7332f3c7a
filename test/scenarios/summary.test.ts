import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  OrnsteinUhlenbeck,
  ScenarioSet,
  ScenarioSummary,
  TimeSeries,
  WilkieModel,
  simulateInChunks,
  summarise,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../src/random/stream.js';
import { wrapColumns } from '../../src/scenarios/scenario-set.js';
import { quantileOfSorted } from '../../src/statistics/quantiles.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { expectRejection, figuresOf } from '../support/runs.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const LEVELS = [0.005, 0.05, 0.5, 0.95, 0.995];

/** One step, at which the paths take these values. */
function scenariosOf(values, firstPath = 0) {
  const column = new Float64Array(2 * values.length);
  values.forEach((value, i) => (column[2 * i + 1] = value));
  const layout = { paths: values.length, steps: 1, dt: 1, firstPath, dates: undefined, sources: [] };
  return wrapColumns(layout, new Map([['x', column]]));
}

function sample(transform, count = 100_000) {
  const random = new RandomStream(1, 'summary');
  return scenariosOf(new Float64Array(count).map(() => transform(random.normal(), random.uniform())));
}

/** The mean of the first `share` of the values, summed about the last of them so that a level costs no digits. */
function meanOfFirst(values, share) {
  const size = share * values.length;
  const last = values[Math.ceil(size) - 1];
  return last + values.subarray(0, Math.floor(size)).reduce((sum, value) => sum + (value - last), 0) / size;
}

/** Each error lies within its bound, give or take rounding: a few last digits, and that of a sum over the range. */
function expectWithinBounds(summary, exact, variable, probabilities) {
  const rising = Array.from({ length: exact.steps + 1 }, (_, step) => exact.at(variable, step).sort());
  for (const probability of probabilities) {
    const bounds = summary.errorBounds(variable, probability);
    const [quantiles] = summary.quantiles(variable, [probability]);
    const [lower, upper] = ['lower', 'upper'].map((tail) => summary.tailExpectation(variable, probability, { tail }));
    rising.forEach((sorted, step) => {
      const check = (name, got, wanted, range) => {
        const rounding = Number.EPSILON * (4 * Math.abs(wanted) + sorted.length * range) + 4 * Number.MIN_VALUE;
        expect(Math.abs(got - wanted), `${name} at ${probability}`).toBeLessThanOrEqual(bounds[name][step] + rounding);
      };
      const range = sorted.at(-1) - sorted[0];
      check('quantile', quantiles[step], quantileOfSorted(sorted, probability), bounds.quantile[step]);
      check('lowerTail', lower[step], meanOfFirst(sorted, probability), range);
      check('upperTail', upper[step], meanOfFirst(sorted.toReversed(), 1 - probability), range);
    });
  }
}

describe('the error of quantiles and tail expectations', () => {
  const SHAPES = {
    'a normal about 0': (z) => z,
    'a normal that just crosses 0': (z) => 0.04 + 0.015 * z,
    'a narrow normal far from 0': (z) => 1e9 + 1e-3 * z,
    'a narrow normal across a power of two': (z) => -1024 + 1e-6 * z,
    'tiny values': (z) => 1e-150 * z,
    'huge values': (z) => 1e140 * (z + 1),
    'a lognormal': (z) => Math.exp(2 * z),
    'a negative lognormal': (z) => -Math.exp(z),
    'a Cauchy': (_, u) => Math.tan(Math.PI * (u - 0.5)),
    'rare, vast outliers': (z, u) => (u < 1e-3 ? Math.exp(100 * z) : 5 + 0.01 * z),
    'a floor with a mass on it': (z) => Math.max(0.005, 0.02 + 0.02 * z),
    'a collar': (z) => Math.min(1.03, Math.max(0.99, 1 + 0.02 * z)),
    'an option that is mostly worthless': (z) => Math.max(0, z - 1),
  };

  test.each(Object.entries(SHAPES))('is within its bounds, and under the sampling error, for %s', (_, transform) => {
    const exact = sample(transform);
    const summary = ScenarioSummary.from(exact);
    expectWithinBounds(summary, exact, 'x', [0.005, 0.5, 0.995]);
    // A sample quantile's own standard error, as a probability, is √(p(1 − p)/n).
    const around = LEVELS.flatMap((p) => [-1, 1].map((sign) => p + sign * Math.sqrt((p * (1 - p)) / exact.paths)));
    const limits = exact.quantiles('x', around).map((row) => row[1]);
    summary.quantiles('x', LEVELS).forEach(([, quantile], k) => {
      expect(quantile).toBeGreaterThanOrEqual(limits[2 * k]);
      expect(quantile).toBeLessThanOrEqual(limits[2 * k + 1]);
    });
    expect(summary.quantiles('x', [0, 1])).toEqual(exact.quantiles('x', [0, 1]));
  });

  test.each(Object.entries(SHAPES))('has the bound that the docs state, for %s', (_, transform) => {
    const exact = sample(transform, 20_001);
    const summary = ScenarioSummary.from(exact);
    const octaves = new Set([...exact.at('x', 1)].map((x) => `${Math.sign(x)} ${Math.floor(Math.log2(Math.abs(x)))}`));
    const [least, most, ...quantiles] = exact.quantiles('x', [0, 1, ...LEVELS]).map((row) => row[1]);
    LEVELS.forEach((probability, k) => {
      const bound = summary.errorBounds('x', probability).quantile[1];
      expect(bound).toBeLessThanOrEqual(((2 * octaves.size) / 4096) * Math.abs(quantiles[k]) * 1.0001);
      if (most / least > 0.5 && most / least < 2) expect(bound).toBeLessThanOrEqual((most - least) / 1000);
    });
  });

  test('is within its bounds for a mode a million times narrower than its distance from 0, beside a wide one', () => {
    // Bins have one relative width, which the wider mode sets. The narrow one gets few, so only the bounds hold.
    const exact = sample((z, u) => (u < 0.3 ? -1e6 : 1e3) + z);
    const summary = ScenarioSummary.from(exact);
    expectWithinBounds(summary, exact, 'x', LEVELS);
    expect(summary.errorBounds('x', 0.005).quantile[1]).toBeLessThan(1e-5 * 1e6);
  });

  test('is nil for a constant, a discrete variable, and a run of no more paths than bins', () => {
    const cases = [sample(() => 0.1, 9000), sample((z) => Math.round(50 * z) / 10, 30_000), sample((z) => z, 4096)];
    for (const exact of cases) {
      const summary = ScenarioSummary.from(exact);
      expectClose(summary.tailExpectation('x', 0.995), exact.tailExpectation('x', 0.995), 1e-13);
      expect(figuresOf(summary).figures[0].slice(2, 7)).toEqual(figuresOf(exact).figures[0].slice(2, 7));
      expect(Object.values(summary.errorBounds('x', 0.005)).map((row) => row[1])).toEqual([0, 0, 0]);
    }
  });

  test('is within its bounds for any values at all', () => {
    const value = fc.oneof(fc.double({ min: -1e100, max: 1e100, noNaN: true }), fc.integer({ min: -3, max: 3 }));
    const values = fc.oneof(fc.array(value, { minLength: 1 }), fc.array(value, { minLength: 600, maxLength: 900 }));
    fc.assert(
      fc.property(values, fc.double({ min: 1e-6, max: 1 - 1e-6, noNaN: true }), (list, probability) => {
        const exact = scenariosOf(list);
        expectWithinBounds(ScenarioSummary.from(exact, { bins: 256 }), exact, 'x', [probability]);
      }),
    );
  });

  test('is within its bounds at every step of the Wilkie model with ARCH inflation', async () => {
    const arch = WilkieModel.preset('uk-2009-arch');
    const options = { paths: 10_000, steps: 9, variables: ['inflation', 'equityIndex', 'longRate'] };
    const [summary, exact] = [await summarise(arch, options), arch.simulate(options)];
    for (const variable of options.variables) {
      expectClose(summary.mean(variable), exact.mean(variable), 1e-12);
      expectClose(summary.standardDeviation(variable), exact.standardDeviation(variable), 1e-12);
      expectWithinBounds(summary, exact, variable, [0.005, 0.995]);
    }
  });
});

describe('moments', () => {
  test('keep their digits far from 0', () => {
    // The whole numbers below n have the variance n(n + 1)/12, and these offsets from 2^30 are exact.
    const count = 50_001;
    const summary = ScenarioSummary.from(
      scenariosOf(Array.from({ length: count }, (_, i) => 2 ** 30 + ((i * 7919) % count) / 2 ** 22)),
    );
    expect(summary.mean('x')[1]).toBe(2 ** 30 + 25_000 / 2 ** 22);
    expectClose(summary.standardDeviation('x')[1], Math.sqrt((count * (count + 1)) / 12) / 2 ** 22, 1e-14);
  });

  test('of the start, or of one path, are exact', async () => {
    const summary = await summarise(model, { paths: 777, steps: 1, initial: 0.1 });
    expect([summary.mean('value')[0], summary.standardDeviation('value')[0]]).toEqual([0.1, 0]);
    const one = await summarise(model, { paths: 1, steps: 5 });
    expect(one.mean('value')).toEqual(model.simulate({ paths: 1, steps: 5 }).path('value', 0));
    expect([...one.standardDeviation('value')]).toEqual([0, 0, 0, 0, 0, 0]);
  });
});

describe('merging', () => {
  test('gives the same bits wherever a run is cut, and in whichever order the parts meet', () => {
    const cut = fc.integer({ min: 1, max: 2999 });
    fc.assert(
      fc.property(
        fc.uniqueArray(cut, { maxLength: 5 }),
        fc.nat(2 ** 31),
        fc.boolean(),
        (cuts, firstPath, backwards) => {
          const run = model.simulate({ paths: 3000, steps: 2, firstPath });
          const exact = run.derive('floored', (path) => path('value').map((value) => Math.max(0.01, value)));
          const ends = [0, ...cuts.sort((a, b) => a - b), 3000];
          const parts = ends.slice(1).map((end, k) => ScenarioSummary.from(exact.slice(ends[k], end), { bins: 256 }));
          const merged = (backwards ? parts.reverse() : parts).reduce((sum, part) => sum.merge(part));
          expect(figuresOf(merged)).toEqual(figuresOf(ScenarioSummary.from(exact, { bins: 256 })));
        },
      ),
    );
  });

  test.each([1, 999, 20_000])('chunks of %i paths give the summary of the whole run', async (chunkPaths) => {
    const options = { paths: 9000, steps: 2, seed: 8, start: '2020' };
    const summary = ScenarioSummary.from(simulateInChunks(model, { ...options, chunkPaths }));
    expect(figuresOf(summary)).toEqual(figuresOf(await summarise(model, options)));
  });

  test('leaves both sides as they were', async () => {
    const [a, b] = await Promise.all([0, 50].map((firstPath) => summarise(model, { paths: 50, steps: 2, firstPath })));
    const before = [a, b].map(figuresOf);
    expect(a.merge(b).paths).toBe(100);
    expect([a, b].map(figuresOf)).toEqual(before);
  });

  test('refuses paths counted twice or left out, and parts of another run', async () => {
    const part = (options, source = model) => summarise(source, { paths: 10, steps: 2, firstPath: 10, ...options });
    const first = await part({ firstPath: 0 });
    const refused = [
      [first, /counted twice/],
      [await part({ firstPath: 11 }), /left out.*firstPath: 10/],
      [await part({ seed: 2 }), /model, seed or options/],
      [await part({ initial: 1 }), /model, seed or options/],
      [await part({}, model.with({ mean: 0 })), /model, seed or options/],
      [await part({ steps: 3 }), /steps/],
      [await part({ bins: 512 }), /bins/],
    ];
    for (const [other, message] of refused) expectRefusal(() => first.merge(other), 'incompatible', message);
    expectRefusal(() => first.merge(model.simulate({ paths: 1, steps: 2 })), 'invalid-argument');
    const own = ScenarioSet.from({ x: [[1, 2]] }, { dt: 1 });
    expectRefusal(() => ScenarioSummary.from([own, own]), 'incompatible', /counted twice/);
    expectRefusal(() => ScenarioSummary.from([]), 'invalid-argument', /no chunks/);
    expectRefusal(() => ScenarioSummary.from(null), 'invalid-argument', /ScenarioSet/);
  });
});

describe('summarise', () => {
  test('takes a fit, with its dates and its uncertainty', async () => {
    const history = model.simulate({ paths: 1, steps: 80 }).path('value', 0);
    const fit = OrnsteinUhlenbeck.fit(TimeSeries.from(history, { start: '1940' }));
    const options = { paths: 300, steps: 3, parameterUncertainty: true };
    const summary = await summarise(fit, options);
    expect(summary.quantiles('value', LEVELS)).toEqual(fit.simulate(options).quantiles('value', LEVELS));
    expect(inspect(summary)).toContain('ScenarioSummary: 300 paths × 3 steps of 1 year, 2020 to 2023');
    expect(summary.summary()).toContain('99.5%');
    expect(Object.isFrozen(summary)).toBe(true);
  });

  test('holds no more memory after a million paths than after the first fifty thousand', async () => {
    const held = [];
    const onProgress = ({ done }) => done > 50_000 && held.push(process.memoryUsage().arrayBuffers);
    await summarise(model, { paths: 1e6, steps: 3, onProgress });
    // The paths themselves would take 32 MB.
    expect(Math.max(...held) - held[0]).toBeLessThan(1e6);
  });

  test('reports progress to the end, and lets a timer stop it', async () => {
    const reports = [];
    await summarise(model, { paths: 20_000, steps: 1, onProgress: (progress) => reports.push(progress) });
    expect(reports.length).toBeGreaterThan(1);
    expect(reports.at(-1)).toEqual({ done: 20_000, total: 20_000 });
    await expectRejection(summarise(model, { paths: 4e9, steps: 5, signal: AbortSignal.timeout(20) }), 'aborted');
  });

  test('two summaries made at once do not disturb each other', async () => {
    const make = (seed) => summarise(model, { paths: 20_000, steps: 1, seed }).then(figuresOf);
    expect(await Promise.all([make(1), make(2)])).toEqual([await make(1), await make(2)]);
  });

  test('refuses bad input', async () => {
    await expectRejection(summarise(model, { paths: 5, steps: 2, bins: 3 }), 'invalid-argument', /bins/);
    await expectRejection(summarise(model, { paths: 5, steps: 2, bin: 300 }), 'unknown-option', /'bins'/);
    await expectRejection(summarise(model, { paths: 1e6, steps: 1e6 }), 'too-large', /fewer variables, steps or bins/);
    const summary = await summarise(model, { paths: 5, steps: 2 });
    expectRefusal(() => summary.mean('valeu'), 'missing-variable', /'value'/);
    expectRefusal(() => summary.errorBounds('value', 99.5), 'invalid-argument');
  });
});
