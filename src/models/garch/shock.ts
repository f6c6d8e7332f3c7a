import {
  normalCdf,
  normalDensity,
  normalQuantile,
  studentCdf,
  studentLogDensity,
  studentQuantile,
} from '../../numerics/distributions.js';
import { type Shocks, normalShocks } from '../../random/shocks.js';
import { studentShock } from '../../random/student-shock.js';

/** The distribution of the shock z, which is symmetric with variance 1. */
export interface UnitShock {
  /** What the loop draws, and the multiplier that gives those draws variance 1. */
  readonly drawn: Shocks;
  readonly scale: number;
  cdf(z: number): number;
  density(z: number): number;
  quantile(probability: number): number;
}

/** A rescaled Student t, or with no degrees of freedom the normal. */
export function unitShock(nu: number | undefined): UnitShock {
  if (nu === undefined)
    return {
      drawn: normalShocks(['value']),
      scale: 1,
      cdf: normalCdf,
      density: normalDensity,
      quantile: normalQuantile,
    };
  const scale = Math.sqrt((nu - 2) / nu);
  return {
    drawn: studentShock('value', nu),
    scale,
    cdf: (z) => studentCdf(z / scale, nu),
    density: (z) => Math.exp(studentLogDensity(z / scale, nu)) / scale,
    quantile: (probability) => scale * studentQuantile(probability, nu),
  };
}
