import { checkChoice, checkInteger } from '../core/check.js';
import { fail } from '../core/error.js';
import { type ProgressOptions, trackProgress } from '../core/progress.js';
import { checkWorkload } from '../core/workload.js';
import { checkSeed } from '../random/stream.js';
import { MOST_STEPS } from '../scenarios/run.js';
import { Cloud } from './cloud.js';
import type { Law } from '../estimation/one-step-law.js';
import { MixtureBuilder, type Term, averageOf, logDensities, momentsOf } from './mixture.js';
import type { Ratio } from './ratio.js';
import { DISTANT_STEPS, type SimulatedLimit, limitDensities, simulateLimit } from './simulated-limit.js';

/** The options of {@link correctForecast} that only simulation uses. */
export interface MonteCarloOptions extends ProgressOptions {
  /** How many paths; 100 or more. Default 10,000. */
  readonly paths?: number;
  /** Default 1. */
  readonly seed?: number;
  /**
   * The paths are run to this step, and the last stretch stands for the model's own long run.
   * 'flat' is for a model that has none.
   * Default: the first of 200, 400, … 3,200 by which the paths have settled.
   */
  readonly limit?: number | 'flat';
}

/** Paths times the values that each remembers. */
const MOST_REMEMBERED = 20_000_000;
/** About what one step of a path, or one term of a density, costs in multiplications. */
const OPERATIONS_EACH = 10;

export function checkMonteCarlo(
  where: string,
  { paths, seed, limit }: MonteCarloOptions,
): { paths: number; seed: number; limit: MonteCarloOptions['limit'] } {
  if (typeof limit === 'string') checkChoice(where, 'limit', limit, ['flat']);
  else if (limit !== undefined) checkInteger(where, 'limit', limit, { min: 2, max: MOST_STEPS });
  return { paths: checkInteger(where, 'paths', paths ?? 10_000, { min: 100 }), seed: checkSeed(where, seed), limit };
}

function nextTerms(where: string, cloud: Cloud): Term[] {
  const builder = new MixtureBuilder();
  cloud.advance(builder);
  const terms = builder.terms();
  if (terms.length > 0) return terms;
  const remedy = 'Forecast fewer steps, or check that the model is not explosive.';
  return fail('numerical-failure', where, `every path has run off to infinity by step ${cloud.step}. ${remedy}`);
}

const typicalScale = (terms: readonly Term[]): number => 1 / averageOf(terms, ({ scale }) => 1 / scale);

/** The ratio from simulated paths. They are run twice from one seed: out to the limit, then through the forecast. */
export function simulatedRatio(where: string, law: Law, steps: number, options: MonteCarloOptions): Ratio {
  const { paths, seed, limit: given } = checkMonteCarlo(where, options);
  const farthest = given === 'flat' ? 0 : (given ?? Math.max(...DISTANT_STEPS));
  if (paths * law.memory > MOST_REMEMBERED) {
    const request = `${paths} paths × ${law.memory} lags`;
    fail('too-large', where, `${request} are past the limit of ${MOST_REMEMBERED}. Give fewer paths.`);
  }
  checkWorkload(where, OPERATIONS_EACH * paths * (farthest + steps), 'Give fewer paths or steps, or an earlier limit.');
  const report = trackProgress(where, options, farthest + steps);
  const start = (): Cloud => new Cloud(law, paths, seed);
  const first = nextTerms(where, start());
  const limit: SimulatedLimit =
    given === 'flat' ? { step: given, warnings: [] } : simulateLimit(start(), given, report);
  return {
    outline: { ...momentsOf(first), detail: Math.min(typicalScale(first), typicalScale(limit.terms ?? first)) },
    limit: limit.step,
    warnings: limit.warnings,
    at(points) {
      const operations = OPERATIONS_EACH * steps * points.length * (limit.terms?.length ?? paths);
      checkWorkload(where, operations, 'Give fewer steps or paths, or a historical naturalMeasure of rounded values.');
      const distant = limit.terms && limitDensities(limit.terms, law.shock, points);
      const cloud = start();
      return {
        isUnreached: distant?.isThin,
        next() {
          const terms = nextTerms(where, cloud);
          const { logs, isThin } = logDensities(terms, law.shock, points);
          distant?.logs.forEach((log, i) => {
            // A point that bounded shocks never reach in the long run has no ratio, and gets no weight.
            logs[i] = log === -Infinity ? log : logs[i] - log;
            isThin[i] |= distant.isThin[i];
          });
          report(farthest + cloud.step);
          return { logs, isThin, mean: cloud.escaped > 0 ? NaN : momentsOf(terms).mean };
        },
      };
    },
  };
}
