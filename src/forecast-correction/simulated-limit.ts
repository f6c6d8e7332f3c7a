// s∞, the density at which a model's own forecasts end up, read from distant steps.
import type { Warning } from '../core/error.js';
import type { Cloud } from './cloud.js';
import type { Shock } from '../estimation/one-step-law.js';
import { FEWEST_PATHS, MixtureBuilder, type Term, logDensities, momentsOf } from './mixture.js';

/** The steps that are tried in turn, beginning with the thesis's. */
export const DISTANT_STEPS = [200, 400, 800, 1600, 3200];

/** The most steps that are averaged. Fewer are when paths lie so far apart that their terms do not pool. */
const MOST_AVERAGED = 120;
const MOST_TERMS = 20_000;
/** Steps of one path are not independent, so a stretch of them counts as only this many looks at it. */
const LOOKS = 4;
/** How far below the outermost paths' log density the tail of a shock is trusted: five deviations of a normal. */
const DEEPEST_FALL = 12;

export interface SimulatedLimit {
  readonly step: number | 'flat';
  /** Left out when the limit is flat. */
  readonly terms?: readonly Term[];
  readonly warnings: readonly Warning[];
}

/** Whether two sorted samples pass the Kolmogorov-Smirnov test at 0.1%, by its asymptotic critical value. */
function areAlike(a: Float64Array, b: Float64Array): boolean {
  const critical = 1.95 * Math.sqrt(1 / a.length + 1 / b.length);
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const value = Math.min(a[i], b[j]);
    while (a[i] === value) i++;
    while (b[j] === value) j++;
    if (Math.abs(i / a.length - j / b.length) > critical) return false;
  }
  return true;
}

/** Runs on to step `end`. Gives the average density over the last steps, and a sorted sample from all, a value a path. */
function survey(cloud: Cloud, end: number, report: (done: number) => void): { terms: Term[]; sample: Float64Array } {
  const length = end - cloud.step;
  const builder = new MixtureBuilder();
  const sample: number[] = [];
  let averaged = 0;
  while (cloud.step < end) {
    const isAveraged = end - cloud.step <= MOST_AVERAGED && builder.size < MOST_TERMS;
    cloud.advance(isAveraged ? builder : undefined);
    if (isAveraged) averaged++;
    for (let path = cloud.step % length; path < cloud.paths; path += length) sample.push(cloud.newest(path));
    report(cloud.step);
  }
  return {
    terms: builder.terms(Math.max(1, averaged / LOOKS)),
    sample: Float64Array.from(sample).filter(Number.isFinite).sort(),
  };
}

/**
 * The average density over the last steps before the one given, or else before the first distant step by
 * which the paths have settled: most are left, and they lie as they did in the stretch before. One step alone, as
 * in the thesis, is noisier, reaches less far into the tails, and shows only one phase of a cycle.
 */
export function simulateLimit(cloud: Cloud, given: number | undefined, report: (done: number) => void): SimulatedLimit {
  const ends = given === undefined ? DISTANT_STEPS : [given];
  while (cloud.step < ends[0] >> 2) {
    cloud.advance();
    report(cloud.step);
  }
  let earlier = survey(cloud, ends[0] >> 1, report).sample;
  for (const step of ends) {
    const { terms, sample } = survey(cloud, step, report);
    const isSettled = 2 * cloud.escaped < cloud.paths && areAlike(earlier, sample);
    earlier = sample;
    if (cloud.escaped === cloud.paths) break;
    if (!isSettled && given === undefined) continue;
    const warnings: Warning[] = [];
    if (!isSettled) {
      const message = `The paths were still changing at step ${step}, so it stands poorly for the model's long run. Raise limit, or leave it out.`;
      warnings.push({ code: 'not-settled', message });
    }
    if (cloud.escaped > 0) {
      const message = `${cloud.escaped} paths ran off to infinity by step ${step}. The correction uses the rest.`;
      warnings.push({ code: 'paths-escape', message });
    }
    return { step, terms, warnings };
  }
  const message = `The paths had not settled by step ${cloud.step}, so the model's long run is taken as flat. That is right for an explosive model or a random walk with no drift; limit: 'flat' says so. For a slow model, give a later step as limit.`;
  return { step: 'flat', warnings: [{ code: 'no-limit', message }] };
}

/**
 * ln s∞ at the points. Past the outermost paths the average falls as fast as one shock does, far faster
 * than the density that it stands for, and dividing by it would hand those points all the weight. So where paths
 * are few it is held up to a normal tail with the paths' own mean and variance, joined on at the tenth from the end.
 */
export function limitDensities(
  terms: readonly Term[],
  shock: Shock,
  points: Float64Array,
): { logs: Float64Array; isThin: Uint8Array } {
  const { logs, isThin } = logDensities(terms, shock, points);
  const joints = [terms, [...terms].reverse()].map((inward) => {
    let passed = 0;
    return (inward.find(({ weight }) => (passed += weight) >= FEWEST_PATHS) ?? inward[0]).centre;
  });
  const heights = logDensities(terms, shock, joints).logs;
  const { mean, spread } = momentsOf(terms);
  const fall = (x: number): number => 0.5 * ((x - mean) / spread) ** 2;
  points.forEach((x, i) => {
    if (x > joints[0] && x < joints[1]) return;
    const side = Number(x >= joints[1]);
    if (logs[i] < heights[side] - DEEPEST_FALL) isThin[i] = 1;
    if (isThin[i]) logs[i] = Math.max(logs[i], heights[side] + fall(joints[side]) - fall(x));
  });
  return { logs, isThin };
}
