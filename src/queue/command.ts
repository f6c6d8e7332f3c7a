#!/usr/bin/env node
// The command macrosim-worker.
import { parseArgs } from 'node:util';
import { startWorker } from './worker.js';

const USAGE = `Usage: macrosim-worker --redis <address> [--queue <name>] [--folder <path>] [--timeout-seconds <n>]

Takes chunks of macrosim runs from a Redis queue, on one core, until it is interrupted.
  --redis            redis://host:port, or set MACROSIM_REDIS to keep a password out of the process list
  --queue            the queue's name (default macrosim)
  --folder           the only place where it may write scenario files (default: it writes none)
  --timeout-seconds  how long it may be silent before its chunk goes to another worker (default 30)
`;

/** The flags. The parser's own messages quote the argument at fault, which may hold a password. */
function readFlags(): { help?: boolean } & Partial<Record<'redis' | 'queue' | 'folder' | 'timeout-seconds', string>> {
  const text = { type: 'string' } as const;
  try {
    return parseArgs({
      options: { redis: text, queue: text, folder: text, 'timeout-seconds': text, help: { type: 'boolean' } },
    }).values;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const [, flag = 'a flag'] = /'(--?[a-z-]+)[' ]/.exec(message) ?? [];
    const fault =
      code === 'ERR_PARSE_ARGS_UNEXPECTED_POSITIONAL'
        ? 'was given a value without a flag. Put --redis before the address'
        : code === 'ERR_PARSE_ARGS_UNKNOWN_OPTION'
          ? `does not know ${flag}`
          : `cannot use the value, or the lack of one, after ${flag}`;
    // eslint-disable-next-line preserve-caught-error -- The cause would hold the argument.
    throw new Error(`macrosim-worker ${fault}.\n\n${USAGE}`);
  }
}

async function main(): Promise<void> {
  const { redis = process.env.MACROSIM_REDIS, queue, folder, 'timeout-seconds': timeout, help } = readFlags();
  if (help) return void process.stdout.write(USAGE);
  if (redis === undefined) throw new Error(`macrosim-worker needs the address of Redis.\n\n${USAGE}`);

  let lastLine = '';
  const worker = await startWorker({
    redis,
    queue,
    folder,
    timeoutSeconds: timeout === undefined ? undefined : Number(timeout),
    onEvent({ type, message }) {
      const line = `${type}: ${message}\n`;
      // A server that stays away gives the same trouble every second.
      if (type !== 'trouble' || line !== lastLine) process.stdout.write((lastLine = line));
    },
  });
  // The first signal lets the chunk in hand finish; a second ends the process at once.
  const stop = (): void => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    void worker.close();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  process.stdout.write('ready: waiting for chunks\n');
}

main().catch((error: Error) => {
  process.stderr.write(`${error.message}\n`);
  process.exitCode = 1;
});
