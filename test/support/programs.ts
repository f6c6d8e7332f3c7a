import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The full path of a program on PATH, or `undefined`. */
export function findProgram(name) {
  const found = spawnSync(process.platform === 'win32' ? 'where' : 'which', [name], { encoding: 'utf8' });
  return found.status === 0 ? found.stdout.trim().split('\n')[0] : undefined;
}

/** An empty folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'macrosim-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A scratch folder in which `macrosim` is the built package and `examples/` is the project's. */
export function userFolder() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/macrosim'), 'junction');
  symlinkSync(join(root, 'examples'), join(folder, 'examples'), 'junction');
  return folder;
}

/** Runs a program to its end and gives `{ stdout, stderr }`. A failure rejects, with those and `code`. */
export const runProgram = (program, args, options = {}) =>
  promisify(execFile)(program, args, { maxBuffer: 1 << 26, ...options });

/** Runs a script of examples/ against the built package, and gives what it printed. */
export async function runExample(name, args = [], cwd = scratchFolder()) {
  return (await runProgram(process.execPath, [join(root, 'examples', name), ...args], { cwd })).stdout;
}
