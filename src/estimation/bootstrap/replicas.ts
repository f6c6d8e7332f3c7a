// The parametric bootstrap of a linear model: histories are simulated from the fit, and each is fitted in turn. Least
// squares understates persistence, so a first round measures that bias and takes it out, as in Kilian (1998).
import { checkInteger } from '../../core/check.js';
import { MacrosimError, fail } from '../../core/error.js';
import { trackProgress } from '../../core/progress.js';
import { checkWorkload } from '../../core/workload.js';
import { findRoot } from '../../numerics/find-root.js';
import { shifted, valuesAt } from '../locations.js';
import type { Rows } from '../../numerics/matrix.js';
import { RandomStream, checkSeed } from '../../random/stream.js';
import type { BootstrapOptions } from '../../statistics/confidence-intervals.js';
import type { Estimate } from '../../statistics/estimates.js';
import { mean } from '../../statistics/moments.js';
import { rankCriticalValue } from '../../statistics/rank-test.js';

/** The fit of a simulated history. */
export interface Replica<P> {
  readonly parameters: P;
  readonly estimates: readonly Estimate[];
  /** Each variable's last values, oldest first. */
  readonly latest: Rows;
}

/** A fit, and how to repeat it. */
export interface Experiment<P> extends Omit<Replica<P>, 'latest'> {
  /** Where the estimated numbers lie among the parameters. */
  readonly locations: readonly string[];
  /** A parameter and its estimate whose bias is not to be measured, because its errors have no mean. */
  readonly uncorrected?: string;
  /** The multiplications in one fit. */
  readonly cost: number;
  isStable(parameters: P): boolean;
  /** Simulates a history as long as the data, from their first values, and fits it as they were. */
  repeat(truth: P, random: RandomStream): Replica<P>;
}

/** Fits of histories that came from `truth`, in which the estimates' true values are `values`. */
export interface Bootstrap<P> {
  readonly truth: P;
  readonly values: readonly number[];
  readonly replicas: readonly Replica<P>[];
}

/**
 * How many times the bias is taken out. The samples that mislead are those that understate persistence by more than
 * the average, and with one correction the intervals of a persistent series still fall clearly short.
 */
const REACH = 2;

/** The largest multiple of a correction, up to `REACH`, that leaves a stable model stable. An unstable one gets none. */
function stableShare(isStable: (share: number) => boolean): number {
  return isStable(0) ? findRoot((share) => [isStable(share) ? -1 : 1], 0, REACH, 2e-3, REACH) : 0;
}

const rowsNamed = <P>(replicas: readonly Replica<P>[], name: string, hint: number): Estimate[] =>
  replicas.flatMap(({ estimates }) =>
    estimates[hint]?.name === name ? estimates[hint] : estimates.filter((row) => row.name === name),
  );

/** The option `replications`, which must be enough to find a point with the probability `tail` beyond it. */
export function checkReplications(where: string, { replications = 499 }: BootstrapOptions, tail = 1): number {
  const needed = Math.max(39, Math.ceil(1 / tail - 1 - 1e-9));
  return checkInteger(where, 'replications', replications, {
    min: needed,
    hint: `For this level give ${needed} or more.`,
  });
}

/** Returns a function that fits `count` histories from `truth`. Its calls share the progress of `total` fits. */
export function replicator<P, R>(
  where: string,
  { cost, repeat }: { readonly cost: number; repeat(truth: P, random: RandomStream): R },
  options: BootstrapOptions,
  total: number,
): (truth: P, count: number) => R[] {
  checkWorkload(where, total * (1e5 + cost), 'Give fewer replications, or for a forecast fewer steps.');
  const random = new RandomStream(checkSeed(where, options.seed), 'bootstrap');
  const report = trackProgress(where, options, total);
  let done = 0;
  return (truth, count) => {
    const replicas: R[] = [];
    for (let i = 0; i < count; i++) {
      random.startPath(done);
      try {
        replicas.push(repeat(truth, random));
      } catch (error) {
        // The data themselves could be fitted, so a history that cannot is no likeness of them.
        if (!(error instanceof MacrosimError)) throw error;
      }
      report(++done);
    }
    if (replicas.length < count / 4) {
      const cause = 'most histories simulated from this fit explode or cannot be fitted.';
      fail('numerical-failure', where, `${cause} Fit the changes of the series, with diff().`);
    }
    return replicas;
  };
}

/** Runs both rounds. */
export function bootstrap<P>(
  where: string,
  experiment: Experiment<P>,
  options: BootstrapOptions,
  replications: number,
): Bootstrap<P> {
  const { parameters, estimates, uncorrected } = experiment;
  const pilots = Math.ceil(replications / 2);
  const round = replicator(where, experiment, options, pilots + replications);
  const first = round(parameters, pilots);
  const locations = experiment.locations.filter((location) => location !== uncorrected);
  const found = first.map((replica) => valuesAt(replica.parameters, locations));
  const corrections = valuesAt(parameters, locations).map((value, k) => value - mean(found.map((own) => own[k])));
  const corrected = (share: number): P =>
    shifted(
      parameters,
      locations,
      corrections.map((size) => share * size),
    );
  const share = stableShare((part) => experiment.isStable(corrected(part)));
  const values = estimates.map(({ name, value }, k) =>
    name === uncorrected || share === 0
      ? value
      : value + share * (value - mean(rowsNamed(first, name, k).map((row) => row.value))),
  );
  const truth = corrected(share);
  return { truth, values, replicas: round(truth, replications) };
}

/** For each estimate, how many of its standard errors hold the truth with probability `level`. */
export function bootstrapWidths<P>(
  where: string,
  experiment: Experiment<P>,
  level: number,
  options: BootstrapOptions,
): number[] {
  const { values, replicas } = bootstrap(where, experiment, options, checkReplications(where, options, 1 - level));
  return experiment.estimates.map(({ name }, k) => {
    const errors = rowsNamed(replicas, name, k).map((row) => Math.abs(row.value - values[k]) / row.standardError);
    return rankCriticalValue(Float64Array.from(errors).sort(), 1 - level, 'upper') ?? Infinity;
  });
}
