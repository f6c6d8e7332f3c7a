import { countTransitions, normalise } from '../chain.js';
import { Information } from './information.js';
import { type Likelihood, type Point, zeros } from './likelihood.js';

/** A point with its log likelihood, in standard units. */
export interface Candidate extends Point {
  readonly logLikelihood: number;
}

/** Added to each expected count, since a transition that EM once sets to 0 can never return. */
const PRIOR_COUNT = 0.02;

/** The expected number of observations behind each free parameter that is a ln sigma; 0 for the others. */
export function sigmaSizes({ slots, freeCount }: Likelihood, sizes: readonly number[]): number[] {
  const totals = zeros(freeCount);
  slots.forEach((own, regime) => (totals[own[own.length - 1]] += sizes[regime]));
  return totals;
}

/**
 * The regression weighted by the smoothed probabilities: exact in the intercept form, one Gauss-Newton step in the
 * mean form. The sigmas come from the errors before the step.
 */
function regress(likelihood: Likelihood, free: readonly number[], sigmasOnly = false): number[] {
  const { slopes, sizes } = likelihood.score();
  const information = sigmasOnly ? undefined : new Information(likelihood);
  const changes = information?.colour(information.whiten(slopes)) ?? zeros(likelihood.meanCount);
  const totals = sigmaSizes(likelihood, sizes);
  // Along ln sigma the slope is the sum of squared standardised errors less their number.
  for (let i = changes.length; i < free.length; i++)
    changes.push(0.5 * Math.log(Math.max(1e-4, 1 + slopes[i] / (totals[i] + 1e-9))));
  return free.map((value, i) => value + changes[i]);
}

/** Starting from `base`, the parameters that would be estimated if each row's regime were known to be its label. */
export function fitToLabels(likelihood: Likelihood, base: Point, labels: ArrayLike<number>): Point {
  const { smoothed, states, rows } = likelihood.filter;
  smoothed.fill(0);
  for (let t = 0; t < rows; t++) {
    let state = 0;
    for (let lag = states.memory; lag >= 0; lag--) state = state * states.regimes + labels[Math.max(0, t - lag)];
    smoothed[t * states.count + state] = 1;
  }
  const transitions =
    likelihood.specification.transitions ??
    countTransitions(labels, states.regimes).map((row) => normalise(row.map((count) => count + 0.5)));
  likelihood.moveTo(base);
  const free = regress(likelihood, base.free);
  likelihood.moveTo({ free, transitions });
  return { free: regress(likelihood, free, likelihood.specification.form === 'intercept'), transitions };
}

/** The best point within `rounds` steps of the EM algorithm. Far from a peak they are surer than a gradient's. */
export function expectAndMaximise(likelihood: Likelihood, start: Point, rounds: number): Candidate {
  let best = { ...start, logLikelihood: likelihood.at(start) };
  for (let round = 0; round < rounds && Number.isFinite(best.logLikelihood); round++) {
    likelihood.filter.smooth();
    const transitions =
      likelihood.specification.transitions ??
      likelihood.transitionCounts().map((row) => normalise(row.map((count) => count + PRIOR_COUNT)));
    const next = { free: regress(likelihood, best.free), transitions };
    const logLikelihood = likelihood.at(next);
    if (!(logLikelihood > best.logLikelihood)) break;
    best = { ...next, logLikelihood };
  }
  return best;
}
