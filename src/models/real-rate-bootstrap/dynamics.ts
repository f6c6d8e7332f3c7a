// Section 4.2 of Voznyuk (2010). With inflation I, interest rate r and gap = target − (r − I), one step expects
//
//   I′ = I + η_I·(m_I − I) − μ·ξ·gap          r′ = r + η_r·(m_r − r) + (1 − μ)·ξ·gap
//
// and adds the two innovations of one historical date.
import { resampledPairs } from '../../random/resampled-shocks.js';
import type { Shocks } from '../../random/shocks.js';
import type { Path } from '../../scenarios/path.js';
import { correlation, mean } from '../../statistics/moments.js';
import type { RealRateBootstrapParameters, RealRateState } from './parameters.js';

/** The model in the units of one step: each pull is the share of a distance that a step closes. */
export interface Dynamics {
  readonly inflationMean: number;
  readonly inflationPull: number;
  readonly rateMean: number;
  readonly ratePull: number;
  readonly target: number;
  readonly realPull: number;
  readonly split: number;
}

/** Inflation and the interest rate, or their innovations, date by date. */
export type Pair = readonly [Float64Array, Float64Array];

/** The pulls are exact for any step, as in (7.7), so the half-life does not depend on it. */
export function dynamicsOf({ dt, inflation, interestRate, realRate, split }: RealRateBootstrapParameters): Dynamics {
  return {
    inflationMean: inflation.mean,
    inflationPull: -Math.expm1(-inflation.speed * dt),
    rateMean: interestRate.mean,
    ratePull: -Math.expm1(-interestRate.speed * dt),
    target: realRate.mean,
    realPull: pullOfHalfLife(realRate.halfLife, dt),
    split,
  };
}

export const pullOfHalfLife = (halfLife: number, dt: number): number => -Math.expm1((-Math.LN2 * dt) / halfLife);
export const speedOfPull = (pull: number, dt: number): number => -Math.log1p(-pull) / dt;

/** (4.7), with the target of (4.4). */
export function expectedInflation(dynamics: Dynamics, inflation: number, rate: number): number {
  const { inflationMean, inflationPull, target, realPull, split } = dynamics;
  return inflation + inflationPull * (inflationMean - inflation) - split * realPull * (target - rate + inflation);
}

/** (4.8), with the target of (4.5). */
export function expectedRate(dynamics: Dynamics, inflation: number, rate: number): number {
  const { rateMean, ratePull, target, realPull, split } = dynamics;
  return rate + ratePull * (rateMean - rate) + (1 - split) * realPull * (target - rate + inflation);
}

/** The matrix that carries a change in inflation and the interest rate one step on. */
export function transitionOf({ inflationPull, ratePull, realPull, split }: Dynamics): number[][] {
  return [
    [1 - inflationPull - split * realPull, split * realPull],
    [(1 - split) * realPull, 1 - ratePull - (1 - split) * realPull],
  ];
}

/** The covariance of the two innovations, given that they are centred. */
export function shockCovariance({ innovations }: RealRateBootstrapParameters): number[][] {
  const pool = [innovations.inflation, innovations.interestRate];
  return pool.map((a) => pool.map((b) => mean(a.map((value, i) => value * b[i]))));
}

/** The two innovations of one historical date at each step. */
export function resampledInnovations(pool: readonly [ArrayLike<number>, ArrayLike<number>]): Shocks {
  return resampledPairs(['inflation', 'interestRate'], pool, () => correlation(pool[0], pool[1]) || 0);
}

/** Writes inflation and the interest rate from their innovations. */
export function writeRates(
  dynamics: Dynamics,
  initial: RealRateState,
  innovations: readonly Float64Array[],
  rates: readonly Float64Array[],
  { start, end }: Pick<Path, 'start' | 'end'>,
): void {
  const [inflation, interestRate] = rates;
  const [inflationShock, rateShock] = innovations;
  inflation[start] = initial.inflation;
  interestRate[start] = initial.interestRate;
  let I = inflation[start];
  let r = interestRate[start];
  for (let t = start + 1; t <= end; t++) {
    const nextI = expectedInflation(dynamics, I, r) + inflationShock[t]; // (4.2)
    const nextR = expectedRate(dynamics, I, r) + rateShock[t]; // (4.2)
    inflation[t] = I = nextI;
    interestRate[t] = r = nextR;
  }
}
