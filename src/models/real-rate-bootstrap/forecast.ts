import { multiplyVector, transformCovariance } from '../../numerics/matrix.js';
import { dynamicsOf, expectedInflation, expectedRate, shockCovariance, transitionOf } from './dynamics.js';
import type { RealRateBootstrapParameters, RealRateState } from './parameters.js';

/** Inflation, the interest rate and the real rate, as mixes of the first two. */
const MIXES = [
  [1, 0],
  [0, 1],
  [-1, 1],
];

/** The exact mean and standard deviation of those three at steps 1, 2, …, given centred innovations. */
export function momentsAhead(
  parameters: RealRateBootstrapParameters,
  start: RealRateState,
  steps: number,
): { means: Float64Array[]; deviations: Float64Array[] } {
  const dynamics = dynamicsOf(parameters);
  const [transition, shocks] = [transitionOf(dynamics), shockCovariance(parameters)];
  const [means, deviations] = [0, 1].map(() => MIXES.map(() => new Float64Array(steps)));
  let centre = [start.inflation, start.interestRate];
  let spread = shocks;
  for (let step = 0; step < steps; step++) {
    centre = [expectedInflation(dynamics, centre[0], centre[1]), expectedRate(dynamics, centre[0], centre[1])];
    multiplyVector(MIXES, centre).forEach((value, k) => (means[k][step] = value));
    transformCovariance(MIXES, spread).forEach((row, k) => (deviations[k][step] = Math.sqrt(row[k])));
    spread = transformCovariance(transition, spread).map((row, i) => row.map((value, j) => value + shocks[i][j]));
  }
  return { means, deviations };
}
