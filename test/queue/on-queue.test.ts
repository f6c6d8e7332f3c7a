// Each test has a Redis server of its own on loopback. Workers are processes that run the built command.
import { once } from 'node:events';
import { readFileSync, readdirSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { Queue } from 'bullmq';
import { parquetReadObjects } from 'hyparquet';
import { Economy, OrnsteinUhlenbeck, ScenarioSummary, VectorAutoregression, WilkieModel, summarise } from 'macrosim';
import { readScenarios } from 'macrosim/io';
import { startWorker, summariseOnQueue, writeOnQueue } from 'macrosim/queue';
import { simulateInParallel, summariseInParallel } from 'macrosim/parallel';
import { describe, expect, onTestFinished, test } from 'vitest';
import { simulatedHistory } from '../support/economies.js';
import { installedFolder, runBothWays } from '../support/installed.js';
import { findProgram, root, runProgram, scratchFolder } from '../support/programs.js';
import { COMMAND, closedPort, eventually, startProcess, startRedis, tell, workerProcess } from '../support/redis.js';
import { expectRejection, expectSamePaths, figuresOf } from '../support/runs.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const wilkie = WilkieModel.preset('uk-2009');
const SHORT = { paths: 10_001, steps: 4, seed: 6, firstPath: 3, variables: ['inflation', 'equityIndex'] };
/** A chunk takes a good part of a second, so there is time to stop its worker halfway. */
const LONG = { paths: 4e6, steps: 1 };
const LONG_CHUNK = 2e6;

const local = async (source, options) => figuresOf(await summarise(source, options));
let longFigures;
const localLong = () => (longFigures ??= local(model, LONG));

const twoWorkers = (redis, args = []) => Promise.all([workerProcess(redis, args), workerProcess(redis, args)]);
const chunksOf = (workers, type) =>
  workers.flatMap(({ lines }) => lines.filter((line) => line.startsWith(type)).map((line) => line.split(' ')[2]));

/** Both workers, the first of which has just started a chunk. */
const busyFirst = (workers) =>
  Promise.any(workers.map((worker, k) => worker.printed(/^started/).then(() => [worker, workers[1 - k]])));

/** A view of the queue from outside. */
function openQueue(port) {
  const queue = new Queue('macrosim', { connection: { host: '127.0.0.1', port } });
  onTestFinished(() => queue.close());
  return queue;
}

describe.skipIf(!findProgram('redis-server'))('with a Redis server', () => {
  test('two workers give the local summary bit for bit, and leave no job behind', async () => {
    const { redis, port } = await startRedis();
    const workers = await twoWorkers(redis);
    const inflation = wilkie.simulate({ paths: 11_000, steps: 4, variables: ['priceIndex'], start: '2020' });
    for (const options of [SHORT, { ...SHORT, inflation, stream: 'driven' }]) {
      const reports = [];
      const onProgress = ({ done }) => reports.push(done);
      const summary = await summariseOnQueue(wilkie, { ...options, redis, chunkPaths: 777, onProgress });
      expect(figuresOf(summary)).toEqual(await local(wilkie, options));
      expect([reports.length, reports.at(-1)]).toEqual([13, 10_001]);
    }
    expect(await openQueue(port).getJobs()).toEqual([]);
    for (const worker of workers) expect(await worker.stop('SIGTERM')).toEqual([0, null]);
  });

  test('an economy gives its local summary, with drawn parameters too', async () => {
    const { redis } = await startRedis();
    await twoWorkers(redis);
    const fit = Economy.fit(simulatedHistory());
    for (const parameterUncertainty of [false, true]) {
      const options = { paths: 300, steps: 24, seed: 6, parameterUncertainty };
      const summary = await summariseOnQueue(fit, { ...options, redis, chunkPaths: 77 });
      expect(figuresOf(summary)).toEqual(await local(fit, options));
    }
  });

  test("workers write the local paths to files, in their operator's folder alone", async () => {
    const { redis } = await startRedis();
    const folder = realpathSync(scratchFolder());
    await twoWorkers(redis, ['--folder', folder]);
    const options = { ...SHORT, paths: 250 };
    const whole = wilkie.simulate(options);
    for (const format of ['csv', 'arrow', 'parquet']) {
      const files = await writeOnQueue(wilkie, { ...options, redis, format, chunkPaths: 100 });
      expect(files.map(({ firstPath, paths }) => `${firstPath}+${paths}`)).toEqual(['3+100', '103+100', '203+50']);
      const runFolder = dirname(files[0].path);
      expect(dirname(runFolder)).toBe(folder);
      expect(readdirSync(runFolder).map((name) => join(runFolder, name))).toEqual(files.map(({ path }) => path));
      for (const [k, { path, paths }] of files.entries()) {
        const [bytes, part] = [readFileSync(path), whole.slice(100 * k, 100 * k + paths)];
        if (format !== 'parquet') expectSamePaths(readScenarios(bytes), part);
        else
          expect((await parquetReadObjects({ file: new Uint8Array(bytes).buffer })).at(-1).equityIndex).toBe(
            part.at('equityIndex', 4).at(-1),
          );
      }
    }
    await expectRejection(writeOnQueue(wilkie, { ...options, redis }), 'invalid-argument', /format/);
    await expectRejection(startWorker({ redis, folder: join(folder, 'absent') }), 'invalid-argument', /folder/);
  });

  test('threads and the queue give the measures and warnings of a plain run, its driver included', async () => {
    const { redis } = await startRedis();
    await workerProcess(redis, ['--folder', scratchFolder()]);
    const extent = { paths: 20, steps: 3 };
    const inflation = wilkie.simulate({
      ...extent,
      initial: { longRate: 0.045, inflation: 0.03 },
    });
    const options = { ...extent, inflation };
    const plain = wilkie.simulate(options);
    expect(plain.warnings.length).toBeGreaterThan(0);
    expect(plain.measures).toHaveProperty('inflation');
    const [{ path }] = await writeOnQueue(wilkie, { ...options, redis, format: 'arrow' });
    for (const { measures, warnings } of [
      await summariseOnQueue(wilkie, { ...options, redis, chunkPaths: 8 }),
      readScenarios(readFileSync(path)),
      await summariseInParallel(wilkie, { ...options, threads: 2 }),
      await simulateInParallel(wilkie, { ...options, threads: 2 }),
    ])
      expect({ measures, warnings }).toEqual({ measures: plain.measures, warnings: plain.warnings });
  });

  test('large summaries leave next to nothing in Redis, so a small server takes one after another', async () => {
    const server = await startRedis(['--maxmemory', '150mb', '--maxmemory-policy', 'noeviction']);
    await twoWorkers(server.redis);
    const options = { paths: 40_000, steps: 50, variables: ['inflation', 'equityIndex', 'longRate'], chunkPaths: 8192 };
    for (const seed of [1, 2]) {
      expect((await summariseOnQueue(wilkie, { ...options, seed, redis: server.redis })).paths).toBe(40_000);
      const keys = (await tell(server, 'keys', '*')).split('\n');
      const sizes = await Promise.all(keys.map((key) => tell(server, 'memory', 'usage', key)));
      expect(sizes.reduce((sum, size) => sum + Number(size), 0)).toBeLessThan(20_000);
    }
  });

  test('a server too small for a result says so, and takes it in fewer bins', async () => {
    const { redis } = await startRedis(['--maxmemory', '6mb', '--maxmemory-policy', 'noeviction']);
    await workerProcess(redis);
    const options = { paths: 5000, steps: 60, redis };
    await expectRejection(summariseOnQueue(model, options), 'unavailable', /OOM.*maxmemory.*fewer .* bins/);
    // Redis takes some seconds to free the buffer in which the large result arrived.
    await eventually(async () => expect((await summariseOnQueue(model, { ...options, bins: 256 })).paths).toBe(5000));
  });

  test('what a killed coordinator leaves expires by itself, and the run can then start afresh', async () => {
    const server = await startRedis();
    const { redis } = server;
    const options = { ...SHORT, redis, chunkPaths: 4000 };
    const script = `
      import { WilkieModel } from 'macrosim';
      import { summariseOnQueue } from 'macrosim/queue';
      await summariseOnQueue(WilkieModel.preset('uk-2009'), ${JSON.stringify(options)});`;
    const abandon = async () => {
      const coordinator = startProcess(process.execPath, ['--input-type=module', '-e', script], { cwd: root });
      await eventually(() => expectToExpire());
      await coordinator.stop();
    };
    /** The keys of the three chunks, which are their jobs or their results. */
    const expectToExpire = async () => {
      const keys = (await tell(server, 'keys', '*-[0-2]')).split('\n');
      const days = await Promise.all(keys.map(async (key) => Math.round((await tell(server, 'ttl', key)) / 86_400)));
      expect(days).toEqual([7, 7, 7]);
      return keys;
    };
    await abandon();
    const worker = await workerProcess(redis);
    await eventually(() => expect(chunksOf([worker], 'finished').length).toBe(3));
    await worker.stop('SIGTERM');
    for (const key of await expectToExpire()) await tell(server, 'expire', key, 0);

    await abandon();
    for (const key of await expectToExpire()) await tell(server, 'expire', key, 0);
    const summary = summariseOnQueue(wilkie, options);
    await workerProcess(redis);
    expect(figuresOf(await summary)).toEqual(await local(wilkie, SHORT));
  });

  test('a chunk of slow paths keeps its worker, however much longer than the timeout it takes', async () => {
    const { redis } = await startRedis();
    const worker = await workerProcess(redis, ['--timeout-seconds', '2']);
    const history = model.simulate({ paths: 10, steps: 300 });
    const data = Object.fromEntries([...'abcdefghij'].map((name, k) => [name, history.path('value', k)]));
    const fit = VectorAutoregression.fit(data, { order: 4 });
    const options = { paths: 60, steps: 2, parameterUncertainty: true };
    const paths = fit.simulate(options);
    const meeting = { ...options, redis, timeoutSeconds: 2 };
    expect(figuresOf(await summariseOnQueue(fit, meeting))).toEqual(figuresOf(ScenarioSummary.from(paths)));
    expect(chunksOf([worker], 'started').length).toBe(1);
  });

  test('a file whose worker is killed is written whole by the other', async () => {
    const { redis } = await startRedis();
    const workers = await twoWorkers(redis, ['--timeout-seconds', '2', '--folder', scratchFolder()]);
    const options = { paths: 500_000, steps: 1 };
    const files = writeOnQueue(model, { ...options, redis, format: 'arrow', chunkPaths: 500_000 });
    const [victim] = await busyFirst(workers);
    await victim.stop('SIGKILL');
    expectSamePaths(readScenarios(readFileSync((await files)[0].path)), model.simulate(options));
  });

  test('a chunk whose worker is killed is done by the other', async () => {
    const { redis } = await startRedis();
    const workers = await twoWorkers(redis, ['--timeout-seconds', '2']);
    const summary = summariseOnQueue(model, { ...LONG, redis, chunkPaths: LONG_CHUNK });
    const [victim, survivor] = await busyFirst(workers);
    await victim.stop('SIGKILL');
    expect(figuresOf(await summary)).toEqual(await localLong());
    expect(chunksOf([victim], 'finished')).toEqual([]);
    expect(chunksOf([survivor], 'started')).toContain(chunksOf([victim], 'started')[0]);
  });

  test('a chunk delivered again while its first worker is frozen counts once', async () => {
    const { redis } = await startRedis();
    const workers = await twoWorkers(redis, ['--timeout-seconds', '2']);
    const summary = summariseOnQueue(model, { ...LONG, redis, chunkPaths: LONG_CHUNK });
    const [frozen, other] = await busyFirst(workers);
    frozen.child.kill('SIGSTOP');
    await other.printed(new RegExp(`^started: chunk ${chunksOf([frozen], 'started')[0]}$`));
    frozen.child.kill('SIGCONT');
    expect(figuresOf(await summary)).toEqual(await localLong());
  });

  test('a chunk that is finished twice counts once', async () => {
    const { redis, port } = await startRedis();
    const queue = openQueue(port);
    const reports = [];
    const summary = summariseOnQueue(wilkie, {
      ...SHORT,
      redis,
      chunkPaths: 4000,
      onProgress: (p) => reports.push(p.done),
    });
    await eventually(async () => expect(await queue.getWaitingCount()).toBe(3));
    const [first, second, last] = await queue.getJobs(['wait'], 0, -1, true);
    // Holding the last chunk back keeps the run open while the others go round again.
    await last.remove();
    await queue.add('chunk', last.data, { jobId: last.id, delay: 600_000 });
    const workers = await twoWorkers(redis);
    await eventually(() => expect(reports).toEqual([4000, 8000]));
    for (const { id, data } of [first, second]) {
      await queue.remove(id);
      await queue.add('chunk', data, { jobId: id });
    }
    await eventually(() => expect(chunksOf(workers, 'finished').length).toBe(4));
    await queue.promoteJobs();
    expect(figuresOf(await summary)).toEqual(await local(wilkie, SHORT));
    expect(reports).toEqual([4000, 8000, 10_001]);
  });

  test('a coordinator that is killed and started again finishes the run, repeating no chunk', async () => {
    const { redis } = await startRedis();
    const workers = await twoWorkers(redis);
    const options = { ...LONG, redis, chunkPaths: 5e5 };
    // It dies on its second result, by when the first has been saved and its job removed.
    const script = `
      import { modelFromJSON } from 'macrosim';
      import { summariseOnQueue } from 'macrosim/queue';
      const onProgress = ({ done }) => done > 5e5 && process.kill(process.pid, 'SIGKILL');
      await summariseOnQueue(modelFromJSON(${JSON.stringify(model)}), { ...${JSON.stringify(options)}, onProgress });`;
    const coordinator = startProcess(process.execPath, ['--input-type=module', '-e', script], { cwd: root });
    expect(await coordinator.closed).toEqual([null, 'SIGKILL']);
    expect(figuresOf(await summariseOnQueue(model, options))).toEqual(await localLong());
    expect(chunksOf(workers, 'started').length).toBe(8);
  });

  test('runs that share a queue, even identical ones, each get their own result', async () => {
    const { redis } = await startRedis();
    await twoWorkers(redis);
    const runs = [SHORT, SHORT, { ...SHORT, seed: 7 }];
    const summaries = await Promise.all(
      runs.map((options) => summariseOnQueue(wilkie, { ...options, redis, chunkPaths: 1024 })),
    );
    expect(summaries.map(figuresOf)).toEqual(await Promise.all(runs.map((options) => local(wilkie, options))));
  });

  test('a run outlives a restart of Redis that loses everything', async () => {
    const { redis, port, stop } = await startRedis();
    const workers = await twoWorkers(redis);
    const summary = summariseOnQueue(model, { ...LONG, redis, chunkPaths: LONG_CHUNK });
    await busyFirst(workers);
    await stop();
    await startRedis([], port);
    expect(figuresOf(await summary)).toEqual(await localLong());
  });

  test('a worker of another version is an error, and the run succeeds once it is replaced', async () => {
    const { redis } = await startRedis();
    const project = await installedFolder(['bullmq'], { version: '9.9.9' });
    const stranger = await workerProcess(redis, [], join(project, 'node_modules/macrosim'));
    await expectRejection(summariseOnQueue(wilkie, { ...SHORT, redis }), 'incompatible', /runs macrosim 9\.9\.9, but/);
    await stranger.stop('SIGTERM');
    await workerProcess(redis);
    expect(figuresOf(await summariseOnQueue(wilkie, { ...SHORT, redis }))).toEqual(await local(wilkie, SHORT));
  });

  test('the installed package works by import and by require, and the process ends', async () => {
    const { redis } = await startRedis();
    const script = `
      const { ScenarioSummary, WilkieModel } = await load('macrosim');
      const { startWorker, summariseOnQueue } = await load('macrosim/queue');
      const meeting = { redis: '${redis}', queue: 'q' + process.pid };
      const worker = await startWorker(meeting);
      const summary = await summariseOnQueue(WilkieModel.preset('uk-2009'), { paths: 20, steps: 2, ...meeting });
      await worker.close();
      console.log(summary instanceof ScenarioSummary, summary.paths);`;
    expect(await runBothWays(await installedFolder(['bullmq']), script)).toEqual(['true 20', 'true 20']);
  });

  test('the sample in the manual runs, on this server and with fewer paths', async () => {
    const { redis } = await startRedis();
    await workerProcess(redis, ['--folder', scratchFolder()]);
    const [, sample] = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(root, 'docs/queue.md'), 'utf8'));
    const code = sample.replace(/redis:\/\/[^']*/g, redis).replace(/paths: 1e\d/g, 'paths: 100');
    const args = ['--input-type=module', '-e', `${code} console.log(summary.paths, files.length);`];
    expect((await runProgram(process.execPath, args, { cwd: root })).stdout).toBe('100 1\n');
  });

  test('a worker checks a job as any input, and lives on', async () => {
    const { redis, port } = await startRedis();
    const queue = openQueue(port);
    const inflation = wilkie.simulate({ paths: 2, steps: 2, variables: ['priceIndex'] });
    const controller = new AbortController();
    const stopped = summariseOnQueue(wilkie, { paths: 2, steps: 2, inflation, redis, signal: controller.signal });
    await eventually(async () => expect(await queue.getWaitingCount()).toBe(1));
    const [{ data }] = await queue.getJobs(['wait']);
    controller.abort();
    await expectRejection(stopped, 'aborted');
    expect(await queue.getWaitingCount()).toBe(0);

    const worker = await workerProcess(redis);
    const faults = [
      [(job) => (job.code = '1 + 1'), /unknown-option.*'code'/],
      [(job) => delete job.protocol, /incompatible.*another build/],
      [(job) => (job.runId = 'a/b'), /invalid-argument.*runId/],
      [(job) => (job.output.bins = 1e9), /invalid-argument.*bins/],
      [(job) => (job.output = { format: 'txt' }), /invalid-argument.*format/],
      [(job) => (job.output = { format: 'csv', path: 'a.csv' }), /unknown-option.*'path'/],
      [(job) => (job.output = { format: 'csv' }), /unavailable.*--folder/],
      [(job) => (job.chunk = null), /invalid-argument.*chunk/],
      [(job) => (job.chunk.model.kind = 'Unheard'), /unsupported-format.*'Unheard'/],
      [(job) => (job.chunk.model.parameters.inflation.QSD = -1), /invalid-argument.*QSD/],
      [(job) => (job.chunk.options.steps = 1e9), /too-large/],
      [(job) => (job.chunk.options.onProgress = '() => 1'), /invalid-argument.*onProgress/],
      [(job) => (job.chunk.drivers[0].columns[0] = 'AAAA'), /invalid-data.*priceIndex/],
      [(job) => (job.chunk.drivers[0].layout.sources = [null]), /invalid-argument.*source/],
      [(job) => (job.chunk.drivers[0].layout.measures = 'year'), /invalid-argument.*measures/],
      [(job) => (job.chunk.drivers[0].layout.measures = { priceIndex: { over: 'week' } }), /invalid-argument.*over/],
      [(job) => (job.chunk.drivers[0].layout.warnings = {}), /invalid-argument.*warnings/],
      [(job) => (job.chunk.drivers[0].layout.warnings = [{ code: 'a' }]), /invalid-argument.*message/],
    ];
    for (const [spoil, reason] of faults) {
      const spoilt = structuredClone(data);
      spoil(spoilt);
      const { id } = await queue.add('chunk', spoilt);
      expect(await worker.printed(new RegExp(`^failed: chunk ${id}:`))).toMatch(reason);
    }
    const explosive = wilkie.with({ inflation: { QMU: 0.9 } });
    const options = { paths: 2, steps: 2000, variables: ['priceIndex'], redis };
    await expectRejection(summariseOnQueue(explosive, options), 'numerical-failure', /priceIndex overflows/);
  });

  test("one chunk's result in place of another's is refused", async () => {
    const { redis, port } = await startRedis();
    const queue = openQueue(port);
    const summary = summariseOnQueue(wilkie, { ...SHORT, redis, chunkPaths: 4000 });
    await eventually(async () => expect(await queue.getWaitingCount()).toBe(3));
    const [first, second] = await queue.getJobs(['wait'], 0, -1, true);
    await second.updateData(first.data);
    await Promise.all([workerProcess(redis), expectRejection(summary, 'incompatible', /not of the paths asked for/)]);
  });

  test('no worker, a wrong password and a server that goes away are errors, not hangs', async () => {
    const { port, stop } = await startRedis(['--requirepass', 'right/word']);
    const run = (password, database = 1) =>
      summariseOnQueue(wilkie, {
        ...SHORT,
        redis: `redis://:${password}@127.0.0.1:${port}/${database}`,
        timeoutSeconds: 2,
      });
    await expectRejection(run('right%2Fword'), 'unavailable', /no worker has served the queue 'macrosim'/);
    await expectRejection(run('right%2Fword', 99), 'unavailable', /DB index/);
    await expectRejection(run('mistaken'), 'unavailable', /^(?!.*mistaken).*WRONGPASS/);
    await Promise.all([
      expectRejection(run('right%2Fword'), 'unavailable', /Redis at .* cannot be used/),
      new Promise((resolve) => setTimeout(resolve, 300)).then(() => stop()),
    ]);
  });
});

describe('without a Redis server', () => {
  test('a closed port is an error at once, for the coordinator, a worker and the command', async () => {
    const redis = `redis://127.0.0.1:${await closedPort()}`;
    const message = /Redis at 127\.0\.0\.1:\d+ cannot be used.*ECONNREFUSED/;
    await expectRejection(summariseOnQueue(model, { ...LONG, redis, timeoutSeconds: 3600 }), 'unavailable', message);
    await expectRejection(startWorker({ redis, timeoutSeconds: 3600 }), 'unavailable', message);
    const failure = await runProgram(process.execPath, [join(root, COMMAND), '--redis', redis]).catch((error) => error);
    expect([failure.code, failure.stderr]).toEqual([1, expect.stringMatching(message)]);
  });

  test('a server that never answers is given up, and its socket closed', async () => {
    const closings = [];
    const server = createServer((socket) => closings.push(once(socket.resume(), 'close'))).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const options = { ...LONG, redis: `redis://127.0.0.1:${server.address().port}` };
    await expectRejection(
      summariseOnQueue(model, { ...options, timeoutSeconds: 1 }),
      'unavailable',
      /no answer in 1 s/,
    );
    await expectRejection(summariseOnQueue(model, { ...options, signal: AbortSignal.timeout(300) }), 'aborted');
    expect((await Promise.all(closings)).length).toBeGreaterThan(0);
  });
});
