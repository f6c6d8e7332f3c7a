// Where the search begins. Each start is a guess at what tells the regimes apart.
import { RandomStream } from '../../../random/stream.js';
import { normalise } from '../chain.js';
import type { MarkovSwitchingParameters } from '../parameters.js';
import type { Likelihood, Point } from './likelihood.js';
import type { Specification, SwitchingPart } from './specification.js';

/** A score for each row, whose high and low values may belong to different regimes. */
export interface Signal {
  /** The rows, from the lowest score to the highest. */
  readonly ranking: Int32Array;
  /** The shares of the rows to try in the lower regime. */
  readonly shares: readonly number[];
  /** It is tried when one of these switches. */
  readonly parts: readonly SwitchingPart[];
}

/** Sums over every `stride`-th row, out to `reach` of them on each side. */
function movingSum(values: Float64Array, reach: number, stride = 1): Float64Array {
  const sums = new Float64Array(values.length);
  for (let shift = -reach * stride; shift <= reach * stride; shift += stride) {
    for (let t = 0; t < sums.length; t++) sums[t] += values[t + shift < 0 || t + shift >= sums.length ? t : t + shift];
  }
  return sums;
}

/** Rows in rising order of score. Scores that differ only by rounding go by date, so that units make no difference. */
function rank(scores: Float64Array): Int32Array {
  let largest = Number.MIN_VALUE;
  for (let t = 0; t < scores.length; t++) largest = Math.max(largest, Math.abs(scores[t]));
  // Packing the row after the point of its rounded score lets the native sort of numbers do the work.
  const keys = new Float64Array(scores.length);
  for (let t = 0; t < keys.length; t++) keys[t] = Math.round((scores[t] / largest + 1) * 2 ** 27) + t / 2 ** 24;
  keys.sort();
  const rows = new Int32Array(keys.length);
  for (let i = 0; i < rows.length; i++) rows[i] = (keys[i] - Math.floor(keys[i])) * 2 ** 24;
  return rows;
}

/** The signals of a series, from its values less their mean and the errors of a single autoregression. */
export function signalsOf(centred: Float64Array, errors: Float64Array, switching: readonly SwitchingPart[]): Signal[] {
  const order = centred.length - errors.length;
  const sizes = errors.map(Math.abs);
  const slopesAt = (lag: number): Float64Array => errors.map((error, t) => error * centred[order + t - lag]);
  const signal = (scores: Float64Array, shares: number[], ...parts: SwitchingPart[]): Signal => ({
    ranking: rank(scores),
    shares,
    parts,
  });
  const all = ['intercept', 'coefficients', 'variance'] as const;
  const signals = [
    signal(centred.subarray(order), [0.5, 0.15, 0.85], ...all),
    signal(errors, [0.5, 0.1, 0.9, 0.02, 0.98, 0, 1], 'intercept', 'coefficients'),
    signal(movingSum(errors, 3), [0.5, 0.1, 0.9], 'intercept', 'coefficients'),
    signal(movingSum(sizes, 6), [0.5, 0.2, 0.85], 'variance', 'coefficients'),
    signal(sizes, [0.9, 0.3], 'variance'),
    signal(
      errors.map((_, t) => t),
      [0.5, 0.2, 0.8],
      ...all,
    ),
    // Seasonal data can favour regimes that take turns.
    signal(
      errors.map((_, t) => t % 2),
      [0.5],
      ...all,
    ),
    signal(movingSum(errors, 6, 3), [0.67, 0.33], 'intercept', 'coefficients'),
    signal(movingSum(sizes, 6, 3), [0.67], 'variance'),
  ];
  if (!switching.includes('coefficients')) return signals;
  signals.push(signal(slopesAt(1), [0.5, 0.05, 0.95], 'coefficients'));
  signals.push(signal(movingSum(slopesAt(1), 4), [0.5, 0.15, 0.85], 'coefficients'));
  // Neighbouring lags of a persistent series differ in little but their changes.
  for (let lag = 2; lag <= Math.min(order, 4); lag++) {
    const older = slopesAt(lag);
    signals.push(
      signal(
        slopesAt(lag - 1).map((slope, t) => slope - older[t]),
        [0.5, 0.03, 0.97],
        'coefficients',
      ),
    );
  }
  return signals;
}

/**
 * Ways to label the rows with regimes, the more general first. `fewer` labels them with one regime less; each of
 * those is split in two along each signal. With three or more regimes, each signal is also cut into equal parts.
 */
export function labellings(signals: readonly Signal[], specification: Specification, fewer: Uint8Array): Uint8Array[] {
  const { regimes, switching } = specification;
  const relevant = signals.filter(({ parts }) => parts.some((part) => switching.includes(part)));
  const found: { labels: Uint8Array; priority: number }[] = [];
  for (const { ranking, shares } of relevant) {
    if (regimes > 2) {
      const labels = new Uint8Array(ranking.length);
      ranking.forEach((t, place) => (labels[t] = (place * regimes) / ranking.length));
      found.push({ labels, priority: 0 });
    }
    for (let split = 0; split < regimes - 1; split++) {
      const members = regimes === 2 ? ranking : ranking.filter((t) => fewer[t] === split);
      // A regime with a variance of its own needs more rows than it has coefficients.
      const fewest = switching.includes('variance') ? specification.order + 4 : 1;
      if (members.length < 2 * fewest) continue;
      const cuts = shares.map((share) =>
        Math.min(members.length - fewest, Math.max(fewest, Math.round(share * members.length))),
      );
      [...new Set(cuts)].forEach((cut, priority) => {
        const labels = fewer.slice();
        for (let i = cut; i < members.length; i++) labels[members[i]] = regimes - 1;
        found.push({ labels, priority });
      });
    }
  }
  return found.sort((a, b) => a.priority - b.priority).map(({ labels }) => labels);
}

/** The same process with one more regime: a twin of the first, which takes half of the steps into it. */
export function withTwin({ transitions, regimes, form }: MarkovSwitchingParameters): MarkovSwitchingParameters {
  const rows = transitions.map(([first, ...rest]) => [first / 2, ...rest, first / 2]);
  return { transitions: [...rows, rows[0]], regimes: [...regimes, regimes[0]], form };
}

/** Points scattered about a single autoregression, the same ones on every call. */
export function scatteredStarts(likelihood: Likelihood, single: Point, count: number): Point[] {
  const random = new RandomStream(1, 'MarkovSwitchingAR starts');
  const { slots, meanCount, specification } = likelihood;
  return Array.from({ length: count }, (_, index) => {
    random.startPath(index);
    const reach = 0.3 + 2 * random.uniform();
    const spreadOf = (i: number): number => (i < slots[0][1] ? 1 : i < meanCount ? 0.15 : 0.3);
    const free = single.free.map((value, i) => value + reach * spreadOf(i) * random.normal());
    const transitions = slots.map((_, from) =>
      normalise(slots.map((_, to) => Math.exp(1.5 * random.normal() + (from === to ? 2 : 0)))),
    );
    return { free, transitions: specification.transitions ?? transitions };
  });
}
