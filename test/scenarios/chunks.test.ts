import { OrnsteinUhlenbeck, TimeSeries, WilkieModel, simulateInChunks } from 'macrosim';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';
import { expectSamePaths } from '../support/runs.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const wilkie = WilkieModel.preset('uk-2009');

function expectChunksOf(source, options, chunkPaths) {
  const whole = source.simulate(options);
  const chunks = [...simulateInChunks(source, { ...options, chunkPaths })];
  expect(chunks.length).toBe(Math.ceil(whole.paths / chunkPaths));
  chunks.forEach((chunk, k) =>
    expectSamePaths(chunk, whole.slice(k * chunkPaths, Math.min(whole.paths, (k + 1) * chunkPaths))),
  );
}

test.each([1, 7, 25, 1000])('chunks of %i paths are slices of the whole run, and stay so when kept', (size) => {
  expectChunksOf(wilkie, { paths: 25, steps: 10, seed: 5, firstPath: 3 }, size);
});

test('a fit is chunked from the end of its data, with its dates and its uncertainty', () => {
  const history = model.simulate({ paths: 1, steps: 80 }).path('value', 0);
  const fit = OrnsteinUhlenbeck.fit(TimeSeries.from(history, { start: '1940' }));
  expectChunksOf(fit, { paths: 10, steps: 4, parameterUncertainty: true }, 3);
});

test('each chunk reads its own paths of a driver', () => {
  const inflation = wilkie.simulate({ paths: 12, steps: 5, variables: ['priceIndex'] });
  expectChunksOf(wilkie, { paths: 12, steps: 5, inflation }, 5);
});

test('a run far larger than memory starts at once, and works only when asked', () => {
  const reports = [];
  const chunks = simulateInChunks(wilkie, { paths: 1e9, steps: 50, onProgress: ({ done }) => reports.push(done) });
  expect(reports).toEqual([]);
  const { paths } = chunks.next().value;
  expect(paths * 51 * 14 * 8).toBeLessThan(8.1e6);
  expect(reports).toEqual([paths]);
});

test('a signal stops the next chunk', () => {
  const controller = new AbortController();
  const chunks = simulateInChunks(model, { paths: 10, steps: 2, chunkPaths: 2, signal: controller.signal });
  chunks.next();
  controller.abort();
  expectRefusal(() => chunks.next(), 'aborted');
});

test('bad input is refused before the first chunk is asked for', () => {
  expectRefusal(() => simulateInChunks(model, { paths: 5, steps: 2, chunkPaths: 0 }), 'invalid-argument', /chunkPaths/);
  expectRefusal(() => simulateInChunks(model, { paths: 5, steps: 2, chunkPath: 2 }), 'unknown-option', /'chunkPaths'/);
  expectRefusal(() => simulateInChunks(model, { paths: 1e9, steps: 50, chunkPaths: 1e9 }), 'too-large');
  expectRefusal(() => simulateInChunks(model.toJSON(), { paths: 5, steps: 2 }), 'invalid-argument', /modelFromJSON/);
  expectRefusal(() => simulateInChunks(model), 'invalid-argument', /paths and steps/);
});
