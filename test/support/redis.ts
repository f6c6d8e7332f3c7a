import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, vi } from 'vitest';
import { root, runProgram, scratchFolder } from './programs.js';

export const COMMAND = 'dist/node/queue/command.js';

/** Settles when the check stops throwing. */
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** A loopback port that was opened here and closed again. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A process that lives until the current test ends. `printed` resolves with its first line that matches. */
export function startProcess(program, args, options = {}) {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'inherit'], ...options });
  const closed = once(child, 'close');
  const lines = [];
  const output = createInterface(child.stdout)
    .setMaxListeners(0)
    .on('line', (line) => lines.push(line));
  const stop = (signal = 'SIGKILL') => (child.kill(signal), closed);
  onTestFinished(async () => void (await stop()));
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const line = lines.find((text) => pattern.test(text));
        if (line !== undefined) resolve(line);
      };
      output.on('line', look);
      look();
      closed.then(() => reject(new Error(`${program} ended without printing ${pattern}:\n${lines.join('\n')}`)));
    });
  return { child, lines, printed, stop, closed };
}

/** A Redis server of the current test's own, on loopback, which stores nothing on disk. */
export async function startRedis(extraArgs = [], port = undefined) {
  port ??= await closedPort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--dir', scratchFolder(), ...extraArgs];
  const server = startProcess('redis-server', args);
  await server.printed(/Ready to accept connections/);
  return { ...server, port, redis: `redis://127.0.0.1:${port}` };
}

/** The command of the package in `folder`, once it waits for chunks. */
export async function workerProcess(redis, args = [], folder = root, options = {}) {
  const worker = startProcess(process.execPath, [join(folder, COMMAND), '--redis', redis, ...args], options);
  await worker.printed(/^ready/);
  return worker;
}

/** What a server of {@link startRedis} answers to a command. */
export const tell = async ({ port }, ...command) =>
  (await runProgram('redis-cli', ['-h', '127.0.0.1', '-p', port, ...command].map(String))).stdout.trim();

/** A server in cluster mode that has no slots and knows no other. */
export async function startNode(extraArgs = []) {
  const bus = await closedPort();
  const server = await startRedis(['--cluster-enabled', 'yes', '--cluster-port', String(bus), ...extraArgs]);
  return { ...server, bus, id: await tell(server, 'cluster', 'myid') };
}

/** Gives every slot to the first node, and has the others join it. */
export async function formCluster(first, ...others) {
  await tell(first, 'cluster', 'addslotsrange', 0, 16_383);
  for (const other of others) await tell(other, 'cluster', 'meet', '127.0.0.1', first.port, first.bus);
  for (const node of [first, ...others])
    await eventually(async () => expect(await tell(node, 'cluster', 'info')).toContain('cluster_state:ok'));
}

/** The files of a key and of its own certificate for the name localhost. */
export async function makeCertificate() {
  const folder = scratchFolder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost';
  await runProgram('openssl', [
    ...request.split(' '),
    '-addext',
    'subjectAltName=DNS:localhost',
    '-keyout',
    key,
    '-out',
    cert,
  ]);
  return { key, cert };
}
