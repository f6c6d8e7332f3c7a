#!/usr/bin/env node
// The command macrosim, which `npm start` also runs.
import { realpathSync } from 'node:fs';
import { main } from './main.js';

// npm runs a script in its package's folder, and says in INIT_CWD where the user stands. That matters only when the
// package is this one: another package's script means its paths to be read from that package's folder.
const isOwnScript = realpathSync('.') === realpathSync(new URL('../../..', import.meta.url));
const userFolder = isOwnScript ? process.env.INIT_CWD : undefined;

// A reader such as `head` may leave early, and the files are still wanted.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

process.exitCode = await main(process.argv.slice(2), {
  command: userFolder === undefined ? 'macrosim' : 'npm start --',
  folder: userFolder ?? process.cwd(),
  print: (text) => void process.stdout.write(`${text}\n`),
  stderr: process.stderr,
});
