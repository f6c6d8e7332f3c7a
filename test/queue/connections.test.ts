// All that rests on BullMQ's and ioredis's handling of connections, on both major versions. Coordinators and workers
// are processes, each of which must end by itself, and each server is the test's own, on loopback.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { OrnsteinUhlenbeck, summarise } from 'macrosim';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { npmInstall, pack } from '../support/installed.js';
import { findProgram, root, runProgram } from '../support/programs.js';
import {
  COMMAND,
  closedPort,
  formCluster,
  makeCertificate,
  startNode,
  startProcess,
  startRedis,
  tell,
  workerProcess,
} from '../support/redis.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const RUN = { paths: 100, steps: 2 };
const EXPECTED = (await summarise(model, RUN)).summary();
/** Hours of work, and of patience: a test ends only if neither is waited for. */
const ENDLESS = { paths: 4e9, chunkPaths: 4e9, steps: 100, timeoutSeconds: 86_400 };
const PATIENT = ['--timeout-seconds', '86400'];

/** The arguments of a program that prints a summary from the queue, or all that its error holds. SIGINT aborts it. */
const coordinator = (options, withWorker = false) => [
  '--input-type=module',
  '-e',
  `import { inspect } from 'node:util';
  import { modelFromJSON } from 'macrosim';
  import { startWorker, summariseOnQueue } from 'macrosim/queue';
  const options = ${JSON.stringify({ ...RUN, chunkPaths: 40, ...options })};
  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort());
  let worker;
  try {
    if (${withWorker}) worker = await startWorker({ redis: options.redis });
    const model = modelFromJSON(${JSON.stringify(model)});
    console.log((await summariseOnQueue(model, { ...options, signal: controller.signal })).summary());
  } catch (error) {
    console.log(inspect(error, { depth: Infinity, showHidden: true }));
  }
  await worker?.close();`,
];

async function outputOf(args, cwd, env = {}) {
  const { stdout, stderr } = await runProgram(process.execPath, args, { cwd, env: { ...process.env, ...env } }).catch(
    (error) => error,
  );
  return (stdout + stderr).trim();
}

describe.skipIf(!findProgram('redis-server')).each([5, 6])('on BullMQ %i', (major) => {
  let [project, installed] = [root, root];
  let withoutClient;
  const runAlone = (redis, env) => outputOf(coordinator({ redis }, true), project, env);
  const start = (options) => startProcess(process.execPath, coordinator(options), { cwd: project });

  if (major === 6) {
    beforeAll(async () => {
      project = mkdtempSync(join(tmpdir(), 'macrosim-'));
      installed = join(project, 'node_modules/macrosim');
      writeFileSync(join(project, 'package.json'), '{ "private": true }');
      await npmInstall(project, 'bullmq@6.9.0', await pack(mkdtempSync(join(project, 'packed-'))));
      withoutClient = await runAlone(`redis://127.0.0.1:${await closedPort()}`);
      await npmInstall(project, 'ioredis@6.2.0');
    });
    afterAll(() => project !== root && rmSync(project, { recursive: true, force: true }));

    test('a project without a Redis client is told which to install', () => {
      expect(withoutClient).toMatch(/Run: npm install ioredis/);
    });
  }

  test('a password appears nowhere, and the right user gets in', async () => {
    const password = 'open/sesame';
    const { port } = await startRedis([
      ...['--user', 'default', 'off'],
      ...['--user', 'me', 'on', `>${password}`, '~bull:*', '+@all'],
      ...['--user', 'guest', 'on', `>${password}`, '~other:*', '+@all'],
    ]);
    // This server quotes the arguments of the command that it lacks.
    const quoting = await startRedis(['--rename-command', 'AUTH', '']);
    const address = (user, at = port) => `redis://${user}:${encodeURIComponent(password)}@127.0.0.1:${at}`;
    const command = (...args) => outputOf([join(installed, COMMAND), ...args], project);
    for (const [output, message] of [
      [outputOf(coordinator({ redis: address('you') }), project), /WRONGPASS.*Check the user and the password/],
      [outputOf(coordinator({ redis: address('guest') }), project), /NOPERM.*keys 'bull:\*'/],
      [runAlone(address('me', quoting.port)), /unknown command 'auth'/i],
      [command('--redis', address('you')), /WRONGPASS/],
      [command(address('me')), /Put --redis before the address/],
      [command(`--${address('me')}`), /does not know a flag/],
      [command('--redis', address('me'), '--folder', address('me')), /folder must be/],
    ]) {
      expect(await output).toMatch(message);
      expect(await output).not.toContain('sesame');
    }
    expect(await runAlone(address('me'))).toBe(EXPECTED);
  });

  test.each([
    ['dies', 'SIGKILL'],
    ['freezes', 'SIGSTOP'],
  ])('when Redis %s, a worker that was told to stop and an aborted coordinator both end', async (_, blow) => {
    const server = await startRedis();
    const workers = [await workerProcess(server.redis, PATIENT, installed)];
    const run = start({ ...ENDLESS, redis: server.redis });
    await workers[0].printed(/^started/);
    workers.push(await workerProcess(server.redis, PATIENT, installed));
    const busy = workers[0].stop('SIGTERM');
    server.child.kill(blow);
    const [idle, aborted] = [workers[1].stop('SIGTERM'), run.stop('SIGINT')];
    expect(await Promise.all([busy, idle, aborted])).toEqual(Array(3).fill([0, null]));
    expect(run.lines.join()).toContain("code: 'aborted'");
  });

  test('a worker that is told to stop hands in its chunk first, and takes no other', async () => {
    const { redis } = await startRedis();
    const worker = await workerProcess(redis, [], installed);
    start({ redis, paths: 1e7, chunkPaths: 5e6 });
    await worker.printed(/^started/);
    expect(await worker.stop('SIGTERM')).toEqual([0, null]);
    expect(worker.lines.map((line) => line.split(':')[0])).toEqual(['ready', 'started', 'finished']);
  });

  test('a lone node in cluster mode serves once it has slots, and only database 0', async () => {
    const node = await startNode();
    expect(await runAlone(node.redis)).toMatch(/CLUSTERDOWN.*Every slot of the cluster needs a running node/);
    await formCluster(node);
    expect(await runAlone(`${node.redis}/1`)).toMatch(/Leave the database out/);
    expect(await runAlone(node.redis)).toBe(EXPECTED);
  });

  test('in a cluster the queue is found from another node, and followed when its slot moves', async () => {
    const [owner, other] = [await startNode(), await startNode()];
    await formCluster(owner, other);
    const worker = await workerProcess(other.redis, [], installed);
    const run = () => outputOf(coordinator({ redis: other.redis }), project);
    expect(await run()).toBe(EXPECTED);

    worker.child.kill('SIGSTOP');
    const slot = await tell(owner, 'cluster', 'keyslot', '{macrosim}');
    await tell(owner, 'flushall');
    await tell(other, 'cluster', 'setslot', slot, 'importing', owner.id);
    for (const node of [other, owner])
      expect(await tell(node, 'cluster', 'setslot', slot, 'node', other.id)).toBe('OK');
    worker.child.kill('SIGCONT');
    expect(await run()).toBe(EXPECTED);
    expect(await worker.stop('SIGTERM')).toEqual([0, null]);

    await other.stop();
    expect(await runAlone(owner.redis)).toMatch(/ECONNREFUSED.*each node must be reachable/);
  });

  test.skipIf(!findProgram('openssl'))('over TLS the certificate is checked, and the name is sent', async () => {
    const { key, cert } = await makeCertificate();
    const secure = await closedPort();
    const files = ['--tls-key-file', key, '--tls-cert-file', cert];
    const { port } = await startRedis(['--tls-port', String(secure), ...files, '--tls-auth-clients', 'no']);
    const trusting = { NODE_EXTRA_CA_CERTS: cert };
    expect(await runAlone(`rediss://localhost:${secure}`)).toMatch(/self.signed.*set NODE_EXTRA_CA_CERTS/);
    expect(await runAlone(`rediss://127.0.0.1:${secure}`, trusting)).toMatch(/Give the host name/);
    expect(await runAlone(`rediss://localhost:${secure}`, trusting)).toBe(EXPECTED);

    // Redis itself ignores the name. A host of many databases reads it in a proxy like this one.
    const names = new Set();
    const proxy = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
      names.add(socket.servername);
      const server = connect(port, '127.0.0.1');
      pipeline(socket, server, socket, () => {});
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void proxy.close());
    await once(proxy, 'listening');
    expect(await runAlone(`rediss://localhost:${proxy.address().port}`, trusting)).toBe(EXPECTED);
    expect([...names]).toEqual(['localhost']);
  });
});
