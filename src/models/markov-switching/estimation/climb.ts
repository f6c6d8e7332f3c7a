import { minimise } from '../../../numerics/minimise.js';
import type { HamiltonFilter } from '../hamilton-filter.js';
import { Coordinates } from './coordinates.js';
import type { Candidate } from './em.js';
import type { Likelihood, Point } from './likelihood.js';

/** Where a climb ended. */
export interface Peak extends Candidate {
  readonly converged: boolean;
  /** The sigmas were held at their start. */
  readonly holdsSigmas: boolean;
}

export interface ClimbOptions {
  /** The steepest slope that counts as flat. */
  readonly tolerance: number;
  /** How many times the coordinates may be drawn afresh. */
  readonly legs: number;
  readonly holdSigmas?: boolean;
}

/** In standard units. A sigma below this is on its way to 0, where the likelihood has no upper limit. */
const LEAST_SIGMA = 1e-6;
const STEPS_A_LEG = 40;

function hasVanishingSigma({ meanCount }: Likelihood, { free }: Point): boolean {
  return free.some((value, i) => i >= meanCount && !(Math.exp(value) > LEAST_SIGMA));
}

/**
 * Whether a regime's variance has shrunk onto values that line up by chance or by rounding. A quiet regime that holds
 * many values and lasts, like interest rates at their floor, is sound. `width` is its sigma over that of the commonest regime.
 */
function isSpike(width: number, size: number, stay: number, { order, rows }: HamiltonFilter): boolean {
  return (
    (width < 0.5 && size < order + 3) || (width < 0.1 && size < Math.min(20, rows / 4)) || (width < 0.05 && stay < 0.5)
  );
}

/** Whether some regime's variance has collapsed. */
export function hasCollapsed(likelihood: Likelihood, point: Point): boolean {
  if (hasVanishingSigma(likelihood, point)) return true;
  const { filter, meanCount } = likelihood;
  const logSigmas = point.free.slice(meanCount);
  if (Math.max(...logSigmas) - Math.min(...logSigmas) < Math.LN2) return false;
  likelihood.at(point);
  filter.smooth();
  const { sizes } = likelihood.score();
  const usual = logSigmas[sizes.indexOf(Math.max(...sizes))];
  return logSigmas.some((logSigma, j) =>
    isSpike(Math.exp(logSigma - usual), sizes[j], point.transitions[j][j], filter),
  );
}

/** Climbs by BFGS with the exact gradient. It never ends below its start. */
export function climb(likelihood: Likelihood, start: Point, options: ClimbOptions): Peak {
  const { tolerance, legs, holdSigmas = false } = options;
  let peak = { ...start, logLikelihood: -Infinity, converged: false, holdsSigmas: holdSigmas };
  for (let leg = 0; leg < legs && !peak.converged && (leg === 0 || !hasVanishingSigma(likelihood, peak)); leg++) {
    const coordinates = new Coordinates(likelihood, peak, holdSigmas);
    const { point, value, converged } = minimise((x) => coordinates.objective(x), new Float64Array(coordinates.size), {
      gradient: (x) => coordinates.gradient(x),
      tolerance,
      maxIterations: STEPS_A_LEG * (leg + 1),
    });
    if (!Number.isFinite(value)) break;
    peak = { ...peak, ...coordinates.pointAt(point), logLikelihood: -value * likelihood.filter.rows, converged };
  }
  return peak;
}
