import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './programs.js';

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
