import { MAOperator, TimeSeries, hodrickPrescott, seasonallyAdjust } from 'macrosim';
import { HUGE_PAGES, bestOf, peerPath, pythonPeer } from '../harness.js';

const series = (length) =>
  TimeSeries.from(
    Float64Array.from(
      { length },
      (_, t) => Math.sin(t / 50) + Math.sin((2 * Math.PI * t) / 12) + ((t * t * 7) % 1009) / 1009,
    ),
  );
const lastYear = ({ values }) => ({ last: [...values.slice(-12)] });
const agree = (ours, theirs) => ours.last.every((value, i) => Math.abs(value - theirs.last[i]) < 1e-8);

/**
 * A million points against ten runs on their last tenth, so time that is linear in the length gives a ratio of 1.
 * These filters forget their start, so both sides end on the same values.
 */
function scaling(name, filter) {
  const tenTimes = (tenth) => Array.from({ length: 10 }, () => filter(tenth)).at(-1);
  const time = (data, work) => bestOf(9, () => work(data), lastYear);
  return {
    name: `Filters: ${name} on 1,000,000 points`,
    run: () => time(series(1e6), filter),
    peer: { name: '10 × 100,000 points', run: () => time(series(1e6).slice(9e5), tenTimes) },
    agree,
    // Timings of equal work differ by about a tenth.
    target: 0.9,
  };
}

const withHugePages = (benchmark) => ({ ...benchmark, name: `${benchmark.name}, huge pages`, env: HUGE_PAGES });

function againstStatsmodels(name, peerName, length, filter, target) {
  return {
    name: `Filters: ${name}, ${length.toLocaleString('en')} points, against statsmodels`,
    run() {
      const data = series(length);
      return bestOf(5, () => filter(data), lastYear);
    },
    peer: pythonPeer('statsmodels', peerPath('filters.py'), [peerName, length]),
    agree,
    target,
  };
}

const operator = (parameters) => (data) => new MAOperator(parameters).apply(data);
const trend = (oneSided) => (data) => hodrickPrescott(data, { lambda: 1600, oneSided }).trend;
const stl = (robust) => (data) => seasonallyAdjust(data, { method: 'stl', period: 12, robust }).seasonal;

export default [
  scaling('EMA', operator({ order: 1, range: 3 })),
  scaling('iterated EMA', operator({ order: 4, range: 12, iterated: true })),
  scaling('MA operator', operator({ order: 4, range: 3 })),
  scaling('Hodrick-Prescott', trend(false)),
  withHugePages(scaling('Hodrick-Prescott', trend(false))),
  scaling('one-sided Hodrick-Prescott', trend(true)),
  withHugePages(scaling('one-sided Hodrick-Prescott', trend(true))),
  againstStatsmodels('Hodrick-Prescott', 'hp', 100_000, trend(false)),
  againstStatsmodels('STL', 'stl', 1200, stl(false), 0.67),
  againstStatsmodels('STL', 'stl', 120_000, stl(false), 0.67),
  againstStatsmodels('robust STL', 'robust', 1200, stl(true), 0.67),
];
