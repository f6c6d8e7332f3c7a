// Runs each case beside its peer, checks that their answers agree, and prints time, peak memory and the ratio.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { hasPython, hasShared } from './harness.js';

const folder = new URL('cases/', import.meta.url);
const load = async (file) => (await import(new URL(file, folder))).default;

/** A fresh process gives each side its own peak memory, and a compiler that no other case has trained. */
function inOwnProcess(file, { name, env }, side) {
  const args = ['--expose-gc', fileURLToPath(import.meta.url), '--one', file, name, side];
  const printed = execFileSync(process.execPath, args, {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return JSON.parse(printed.trim().split('\n').at(-1));
}

async function runOne(file, name, side) {
  const found = (await load(file)).find((candidate) => candidate.name === name);
  const result = await (side === 'peer' ? found.peer : found).run();
  console.log(JSON.stringify({ megabytes: process.resourceUsage().maxRSS / 1024, ...result }));
}

const describe = ({ seconds, megabytes }) =>
  `${Number((seconds * 1000).toPrecision(3))} ms, ${Math.round(megabytes)} MB`;
const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

function compare(file, benchmark, python) {
  const { peer, target, mostMegabytes } = benchmark;
  const ours = inOwnProcess(file, benchmark, 'ours');
  const parts = [`macrosim ${describe(ours)}`];
  if (mostMegabytes) parts.push(`limit ${mostMegabytes} MB ${verdict(ours.megabytes <= mostMegabytes)}`);
  if (peer && (!peer.script || (python && existsSync(peer.script)))) {
    const theirs = peer.script ? peer.run() : inOwnProcess(file, benchmark, 'peer');
    const ratio = theirs.seconds / ours.seconds;
    const agrees = benchmark.agree(ours.answer, theirs.answer);
    parts.push(`${peer.name} ${describe(theirs)}`, `ratio ${ratio.toFixed(2)}`);
    if (target) parts.push(`target ${target} ${verdict(ratio >= target)}`);
    parts.push(agrees ? 'answers agree' : 'ANSWERS DIFFER');
    if (!agrees) process.exitCode = 1;
  } else if (peer) {
    parts.push(`${peer.name} is not available`);
  }
  return [...parts, ours.note].filter(Boolean).join(' | ');
}

async function runAll(filter = '') {
  const python = hasPython();
  console.log(
    `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. A ratio is the peer's time over ours.`,
  );
  if (!python)
    console.log('Python with NumPy, pandas, openpyxl and statsmodels was not found, so macrosim is timed alone.');
  for (const file of readdirSync(folder).sort()) {
    for (const benchmark of await load(file)) {
      if (!benchmark.name.toLowerCase().includes(filter.toLowerCase())) continue;
      const line =
        benchmark.needsShared && !hasShared() ? 'skipped: it needs ../shared' : compare(file, benchmark, python);
      console.log(`\n${benchmark.name}\n  ${line}`);
    }
  }
}

const [first, ...rest] = process.argv.slice(2);
await (first === '--one' ? runOne(...rest) : runAll(first));
