// Apart from the other distributions because jstat does not shake: only what needs this quantile pays for it.
import jStat from 'jstat';
import { normalQuantile, studentCdf, studentLogDensity } from './distributions.js';

/** The t with P(T ≤ t) = p, for 0 < p < 1: jstat's answer, polished against the exact tail. */
export function studentQuantile(p: number, degreesOfFreedom: number): number {
  if (p > 0.5) return -studentQuantile(1 - p, degreesOfFreedom);
  if (p === 0.5) return 0;
  let t = degreesOfFreedom > 1000 ? normalQuantile(p) : jStat.studentt.inv(p, degreesOfFreedom);
  for (let round = 0; round < 4; round++) {
    t -= (studentCdf(t, degreesOfFreedom) - p) / Math.exp(studentLogDensity(t, degreesOfFreedom));
  }
  return t;
}
