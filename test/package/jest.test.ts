// Jest has a module loader of its own, which in its usual mode takes CommonJS alone.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { installedFolder, npmInstall } from '../support/installed.js';
import { findProgram, root, runProgram, scratchFolder } from '../support/programs.js';
import { startRedis } from '../support/redis.js';

const SUITE = `
const { WilkieModel, summarise } = require('macrosim');
const model = WilkieModel.preset('uk-2009');
const options = { paths: 20, steps: 3, variables: ['inflation'] };
const paths = model.simulate(options);

test('io', () => {
  const { readScenarios, readTable, toArrow, toParquet } = require('macrosim/io');
  expect(readTable(Buffer.from('date,rate\\n2001,5\\n2002,4')).series('rate').length).toBe(2);
  expect(readScenarios(toArrow(paths)).summary()).toBe(paths.summary());
  expect(Buffer.from(toParquet(paths)).toString('latin1')).toMatch(/^PAR1.*PAR1$/s);
});
test('plot', () => expect(require('macrosim/plot').fanChart(paths)).toMatch(/^<svg.*<path/s));
test('parallel', async () => {
  const made = await require('macrosim/parallel').simulateInParallel(model, { ...options, threads: 1 });
  expect(made.summary()).toBe(paths.summary());
});
test('queue', async () => {
  const { startWorker, summariseOnQueue } = require('macrosim/queue');
  const worker = await startWorker({ redis: process.env.SERVER });
  const summary = await summariseOnQueue(model, { ...options, redis: process.env.SERVER });
  await worker.close();
  expect(summary.summary()).toBe((await summarise(model, options)).summary());
});`;

test.skipIf(!findProgram('redis-server'))(
  'every subpath works under Jest, with no configuration',
  async () => {
    const tools = scratchFolder();
    const [project, { redis }] = await Promise.all([installedFolder(['bullmq', 'piscina']), startRedis()]);
    for (const folder of [tools, project]) writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    await npmInstall(tools, 'jest@30.5.2');
    writeFileSync(join(project, 'use.test.js'), SUITE);
    const jest = [join(tools, 'node_modules/jest/bin/jest.js'), '--json', '--testTimeout=60000', '--no-watchman'];
    const { stdout } = await runProgram(process.execPath, [...jest, `--cacheDirectory=${tools}/cache`], {
      cwd: project,
      env: { ...process.env, SERVER: redis },
    });
    expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 4, numFailedTests: 0 });
  },
  600_000,
);

test('the CommonJS build ships the licences of the packages that it holds', () => {
  const notices = readFileSync(join(root, 'dist/cjs/THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const name of ['d3-array', 'd3-scale', 'd3-shape', 'hyparquet', 'hyparquet-writer'])
    expect(notices).toMatch(new RegExp(`^${name}\\n\\n.*(Copyright|License)`, 'm'));
});
