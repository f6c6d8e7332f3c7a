// The clock is the test's own, and moves only when paths are written.
import { OrnsteinUhlenbeck } from 'macrosim';
import { afterEach, expect, test, vi } from 'vitest';
import { Run } from '../../src/scenarios/run.js';
import { sliceWriter } from '../../src/scenarios/slices.js';
import { tallyRun } from '../../src/scenarios/summarise.js';
import { expectRejection } from '../support/runs.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
afterEach(() => vi.restoreAllMocks());

function runCosting(millisecondsAPath, options) {
  const run = new Run('test', model, { paths: 1000, steps: 3, firstPath: 7, ...options });
  const write = run.write.bind(run);
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  run.write = (columns, firstPath, count) => {
    write(columns, firstPath, count);
    now += millisecondsAPath * count;
  };
  return run;
}

test.each([
  [0, 489],
  [4, 5],
  [500, 1],
])('at %i ms a path, the largest slice has %i paths', (cost, largest) => {
  const ends = [0, ...sliceWriter(runCosting(cost))([new Float64Array(4000)], 7, 1000)];
  expect(Math.max(...ends.slice(1).map((end, k) => end - ends[k]))).toBe(largest);
  expect(ends.at(-1)).toBe(1000);
});

test('where the slices fall changes no bit of a summary', async () => {
  const tallyAt = async (cost) => (await tallyRun('test', runCosting(cost, { paths: 9000 }), 256)).data;
  expect(await tallyAt(0.7)).toEqual(await tallyAt(0));
});

test('slow paths are reported, and stopped, within their first batch', async () => {
  const controller = new AbortController();
  const reports = [];
  const onProgress = ({ done }) => reports.push(done) === 2 && setTimeout(() => controller.abort());
  await expectRejection(tallyRun('test', runCosting(4, { onProgress }), 256, controller.signal), 'aborted');
  expect(reports.length).toBe(2);
  expect(reports[1]).toBeLessThan(520);
});
