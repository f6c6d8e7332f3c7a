// The threads run the built worker, so these tests need dist/.
import {
  Autoregression,
  MarkovSwitchingAR,
  OrnsteinUhlenbeck,
  SETAR,
  ScenarioSet,
  TimeSeries,
  WilkieModel,
  summarise,
} from 'macrosim';
import { simulateInParallel, summariseInParallel } from 'macrosim/parallel';
import { afterEach, expect, test } from 'vitest';
import { installedFolder, runBothWays } from '../support/installed.js';
import { closedPort } from '../support/redis.js';
import { expectRejection, expectSamePaths, figuresOf } from '../support/runs.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const wilkie = WilkieModel.preset('uk-2009');

const living = new Set();
let started = 0;
process.on('worker', (worker) => {
  started++;
  living.add(worker);
  worker.once('exit', () => living.delete(worker));
});
afterEach(() => expect(living.size, 'threads left behind').toBe(0));

test.each([1, 3])('%i threads give the paths of one, bit for bit', async (threads) => {
  const options = { paths: 1003, steps: 20, seed: 9, firstPath: 77, stream: 'a', start: '2009' };
  const before = started;
  expectSamePaths(await simulateInParallel(wilkie, { ...options, threads }), wilkie.simulate(options));
  expect(started - before).toBe(threads);
});

test('a fit keeps its state, dates and uncertainty', async () => {
  const history = model.simulate({ paths: 1, steps: 200, dt: 0.25 }).path('value', 0);
  const fit = OrnsteinUhlenbeck.fit(TimeSeries.from(history, { start: '1970-Q1' }));
  const options = { paths: 50, steps: 8, parameterUncertainty: true };
  expectSamePaths(await simulateInParallel(fit, { ...options, threads: 2 }), fit.simulate(options));
});

test.each([
  ['Autoregression', (data) => Autoregression.fit(data, { order: 2 }), { initial: Float64Array.of(0.01, 0.02) }],
  ['SETAR', (data) => SETAR.fit(data, { orders: [1, 1], delay: 1 }), { shocks: 'resampled' }],
  ['MarkovSwitchingAR', (data) => MarkovSwitchingAR.fit(data, { regimes: 2, order: 0 }), {}],
])('a fitted %s reaches the threads with its own options', async (_, fitTo, own) => {
  const fit = fitTo(model.simulate({ paths: 1, steps: 100 }).path('value', 0));
  const options = { paths: 30, steps: 6, ...own };
  expectSamePaths(await simulateInParallel(fit, { ...options, threads: 2 }), fit.simulate(options));
});

test("a driver reaches the threads, whether a model's or the user's own", async () => {
  const own = Array.from({ length: 40 }, (_, i) => [1, 1.01 + i / 1000, 1.05, 1.1]);
  const drivers = [
    wilkie.simulate({ paths: 40, steps: 3, variables: ['priceIndex'] }),
    ScenarioSet.from({ priceIndex: own }, { start: '2020' }),
  ];
  for (const inflation of drivers) {
    const options = { paths: 30, steps: 3, firstPath: 5, inflation, variables: ['equityIndex', 'priceIndex'] };
    expectSamePaths(await simulateInParallel(wilkie, { ...options, threads: 2 }), wilkie.simulate(options));
  }
});

test('a summary is that of one thread, bit for bit', async () => {
  const options = { paths: 70_001, steps: 5, firstPath: 13, variables: ['inflation', 'equityIndex'] };
  const reports = [];
  const summary = await summariseInParallel(wilkie, {
    ...options,
    threads: 3,
    onProgress: (p) => reports.push(p.done),
  });
  expect(figuresOf(summary)).toEqual(figuresOf(await summarise(wilkie, options)));
  expect(reports).toEqual([...new Set(reports)].sort((a, b) => a - b));
  expect(reports.at(-1)).toBe(70_001);
});

test('more threads than paths are not started', async () => {
  const before = started;
  await simulateInParallel(model, { paths: 1, steps: 1, threads: 8 });
  expect(started - before).toBe(1);
});

test('a signal stops a run that is under way, or before it starts', async () => {
  const controller = new AbortController();
  const options = { paths: 4e9, steps: 5, threads: 2, signal: controller.signal, onProgress: () => controller.abort() };
  await expectRejection(summariseInParallel(model, options), 'aborted');
  await expectRejection(simulateInParallel(model, { ...options, paths: 10 }), 'aborted');
});

test("an error in the caller's onProgress comes back to the caller", async () => {
  const onProgress = () => {
    throw new RangeError('mine');
  };
  await expect(summariseInParallel(model, { paths: 4e9, steps: 5, threads: 1, onProgress })).rejects.toThrow('mine');
});

test("a thread's error keeps its class and code", async () => {
  const explosive = wilkie.with({ inflation: { QMU: 0.9 } });
  const options = { paths: 4, steps: 2000, threads: 2, variables: ['priceIndex'] };
  await expectRejection(simulateInParallel(explosive, options), 'numerical-failure', /priceIndex overflows/);
});

test('bad input is refused before any thread starts', async () => {
  const before = started;
  await expectRejection(simulateInParallel(model, { paths: 5, steps: 2, threads: 0 }), 'invalid-argument', /threads/);
  await expectRejection(simulateInParallel(model, { paths: 5, steps: 2, thread: 2 }), 'unknown-option', /'threads'/);
  await expectRejection(simulateInParallel(model, { paths: 1e9, steps: 50 }), 'too-large');
  expect(started).toBe(before);
});

const PROLOGUE = `
  const { MacrosimError, ScenarioSet, WilkieModel } = await load('macrosim');
  const { simulateInParallel } = await load('macrosim/parallel');
  const [model, options] = [WilkieModel.preset('uk-2009'), { paths: 20, steps: 5 }];`;

test('the installed package works by import and by require, and the process ends', async () => {
  const script = `${PROLOGUE}
    const set = await simulateInParallel(model, { ...options, threads: 2 });
    console.log(set instanceof ScenarioSet, String(set.at('cashIndex', 5)) === String(model.simulate(options).at('cashIndex', 5)));`;
  expect(await runBothWays(await installedFolder(['piscina']), script)).toEqual(['true true', 'true true']);
});

test('without piscina and bullmq the rest works, and each subpath says what to install', async () => {
  const script = `${PROLOGUE}
    const { startWorker, summariseOnQueue } = await load('macrosim/queue');
    const tell = (error) => console.log(error instanceof MacrosimError, error.code, error.message.split('Run: ')[1]);
    const redis = 'redis://127.0.0.1:' + PORT;
    console.log(model.simulate(options).paths);
    await simulateInParallel(model, options).catch(tell);
    await summariseOnQueue(model, { ...options, redis }).catch(tell);
    await startWorker({ redis }).catch(tell);`.replace('PORT', String(await closedPort()));
  const advice = ['piscina', 'bullmq', 'bullmq'].map((name) => `true unavailable npm install ${name}@5`);
  const expected = ['20', ...advice].join('\n');
  expect(await runBothWays(await installedFolder(), script)).toEqual([expected, expected]);
});
