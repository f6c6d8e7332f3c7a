// What a benchmark case needs. A file in cases/ exports by default a list of cases:
//
//   name      unique; `npm run bench -- text` runs the cases whose name holds the text
//   run       async () => ({ seconds, answer, note? }), called in a process of its own
//   peer      optional: { name, run } of the same shape; a Python peer is `pythonPeer(name, script, args)`
//   agree     (answer, peerAnswer) => boolean; needed with a peer
//   target    optional: the least acceptable ratio, the peer's time over ours
//   mostMegabytes   optional: the most peak memory
//   env       optional: environment variables for our process
//   needsShared     true if it reads ../shared
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', PYTHONDONTWRITEBYTECODE: '1' };

/** Makes Node ask Linux for huge pages, as NumPy does by itself. */
export const HUGE_PAGES = { GLIBC_TUNABLES: 'glibc.malloc.hugetlb=1' };

export const sharedPath = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
export const peerPath = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));
export const hasShared = () => existsSync(sharedPath('baselines'));
export const hasPython = () => spawnSync(PYTHON, ['-c', 'import numpy, openpyxl, pandas, statsmodels']).status === 0;

/** The best time of a few calls, as the peers report theirs, and what `describe` makes of the last result. */
export async function bestOf(rounds, work, describe = (result) => result) {
  let seconds = Infinity;
  let answer;
  const timeRound = async (round) => {
    const start = performance.now();
    const result = await work(round);
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    if (round === rounds - 1) answer = describe(result);
  };
  for (let round = 0; round < rounds; round++) {
    // Python frees a large result as soon as it is dropped; this does the same before the clock starts.
    // The freeing happens in the background, and a second collection waits for it.
    if (process.memoryUsage().arrayBuffers > 32e6) for (let pass = 0; pass < 2; pass++) globalThis.gc?.();
    await timeRound(round);
  }
  return { seconds, answer };
}

/** A script that prints JSON with `seconds`. `pick` takes the case's part from a script that times several. */
export function pythonPeer(name, script, args = [], pick = (output) => output) {
  const run = () => {
    const printed = execFileSync(PYTHON, [peerPath('measure.py'), script, ...args.map(String)], {
      env: { ...process.env, ...ONE_THREAD },
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    const [output, megabytes] = printed
      .trim()
      .split('\n')
      .slice(-2)
      .map((line) => JSON.parse(line));
    const answer = pick(output);
    return { seconds: answer.seconds, answer, megabytes };
  };
  return { name, run, script };
}
