// s∞, the density at which a model's own forecasts end up, read from a distant step.
import type { Warning } from '../../core/error.js';
import { ksTest } from '../../statistics/ks-test.js';
import type { Cloud } from './cloud.js';
import type { Shock } from './law.js';
import { FEWEST_PATHS, MixtureBuilder, type Term, logDensities, momentsOf } from './mixture.js';

/** The steps that are tried in turn, beginning with the thesis's. */
export const DISTANT_STEPS = [200, 400, 800, 1600, 3200];

export interface SimulatedLimit {
  readonly step: number | 'flat';
  /** Left out when the limit is flat. */
  readonly terms?: readonly Term[];
  readonly warnings: readonly Warning[];
}

/** Runs on to `step`. The paths have settled if most are left, and they lie as they did halfway and one step before. */
function runTo(cloud: Cloud, step: number, report: (done: number) => void): { terms: Term[]; isSettled: boolean } {
  const valuesAt = (stop: number): Float64Array => {
    while (cloud.step < stop) {
      cloud.advance();
      report(cloud.step);
    }
    return cloud.values;
  };
  const earlier = [valuesAt(Math.floor(step / 2)), valuesAt(step - 1)];
  const builder = new MixtureBuilder();
  cloud.advance(builder);
  const { values } = cloud;
  const isSettled = values.length > cloud.escaped && earlier.every((past) => ksTest(past, values).pValue > 0.001);
  return { terms: builder.terms(), isSettled };
}

/** The limit at the step given, or else at the first distant step by which the paths have settled. */
export function simulateLimit(cloud: Cloud, given: number | undefined, report: (done: number) => void): SimulatedLimit {
  for (const step of given === undefined ? DISTANT_STEPS : [given]) {
    const { terms, isSettled } = runTo(cloud, step, report);
    if (terms.length === 0) break;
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
 * ln s∞ at the points. Past the outermost paths an average of normals falls as fast as one shock does, far faster
 * than the density that it stands for, and dividing by it would hand those points all the weight. So where paths
 * are few it is held up to a normal tail with the paths' own mean and variance, joined on at the tenth from the end.
 */
export function limitDensities(
  terms: readonly Term[],
  shock: Shock,
  points: Float64Array,
): { logs: Float64Array; isThin: Uint8Array } {
  const { logs, isThin } = logDensities(terms, shock, points);
  if (!shock.isNormal) return { logs, isThin };
  const joints = [terms, [...terms].reverse()].map((inward) => {
    let passed = 0;
    return (inward.find(({ weight }) => (passed += weight) >= FEWEST_PATHS) ?? inward[0]).centre;
  });
  const heights = logDensities(terms, shock, joints).logs;
  const { mean, spread } = momentsOf(terms);
  const fall = (x: number): number => 0.5 * ((x - mean) / spread) ** 2;
  points.forEach((x, i) => {
    if (!isThin[i] || (x > joints[0] && x < joints[1])) return;
    const side = Number(x >= joints[1]);
    logs[i] = Math.max(logs[i], heights[side] + fall(joints[side]) - fall(x));
  });
  return { logs, isThin };
}
