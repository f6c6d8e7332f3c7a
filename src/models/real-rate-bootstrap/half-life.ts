// The weak pulls act on the real rate too, so its half-life in the scenarios is not that of its own pull.
import type { Warning } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { transformCovariance } from '../../numerics/matrix.js';
import { dynamicsOf, shockCovariance, speedOfPull, transitionOf } from './dynamics.js';
import type { RealRateBootstrapParameters } from './parameters.js';

/** How far, as a share, the scenarios' half-life may lie from the one asked for without a warning. */
const TOLERANCE = 0.1;

/** The real rate's correlation with its last value, in the long run. */
function realRatePersistence(parameters: RealRateBootstrapParameters): number {
  const dynamics = dynamicsOf(parameters);
  const { inflationPull, ratePull, realPull, split } = dynamics;
  if (inflationPull === ratePull) return 1 - realPull - ratePull;
  // One rate is then a random walk, which the other follows only in part.
  if (inflationPull * ratePull + realPull * (inflationPull * (1 - split) + ratePull * split) === 0) return 1;

  // The real rate is an ARMA(2, 1). The two rows give its moving average's terms from the two innovations.
  const [[a, b], [c, d]] = transitionOf(dynamics);
  const terms = [
    [-1, 1],
    [c + d, -a - b],
  ];
  const shocks = shockCovariance(parameters);
  if (shocks[0][0] + shocks[1][1] === 0) shocks[0][0] = shocks[1][1] = 1;
  const [[now, cross], [, before]] = transformCovariance(terms, shocks);
  const determinant = a * d - b * c;
  const first = (a + d) / (1 + determinant);
  const second = (a + d) * first - determinant;
  return ((now + before) * first + cross * (1 + second)) / (now + before + 2 * cross * first);
}

/** In years: 0 if the real rate has no memory, and `Infinity` if it does not revert. */
export function scenarioHalfLife(parameters: RealRateBootstrapParameters): number {
  const persistence = realRatePersistence(parameters);
  return persistence < 1 ? Math.LN2 / speedOfPull(1 - Math.max(0, persistence), parameters.dt) : Infinity;
}

/** A line for a summary. */
export function describeHalfLife(parameters: RealRateBootstrapParameters): string {
  const [whole, own] = [scenarioHalfLife(parameters), parameters.realRate.halfLife].map((years) =>
    formatNumber(years, 3),
  );
  const aside = whole === own ? '' : ' (realRate.halfLife leaves out the weak reversions)';
  return `Real-rate half-life ${whole} years in the scenarios${aside}; inflation makes ${Math.round(100 * parameters.split)}% of the correction`;
}

/** Tells when the scenarios do not have the half-life that was asked for, or have none. */
export function halfLifeWarnings(parameters: RealRateBootstrapParameters, asked: number | undefined): Warning[] {
  const halfLife = scenarioHalfLife(parameters);
  if (halfLife < Infinity && (asked === undefined || Math.abs(halfLife / asked - 1) <= TOLERANCE)) return [];
  const fault =
    halfLife < Infinity
      ? `The scenarios' real rate has a half-life of ${formatNumber(halfLife, 3)} years, not the ${asked} given, because the weak reversions move it too`
      : "The scenarios' real rate does not revert, because one rate is a random walk and the other is held to its own mean";
  const message = `${fault}. With weakReversion: false it has exactly realRate.halfLife, but the two rates' common level is a random walk.`;
  return [{ code: 'half-life-differs', message }];
}
