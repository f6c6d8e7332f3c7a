// No formula says when a SETAR is stationary: a regime may be explosive in a stationary model, and stable regimes
// may be explosive together. So shocks are fed in, and the paths are watched.
import { checkInteger, checkOptions } from '../../core/check.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { checkWorkload } from '../../core/workload.js';
import { withRoomFor } from '../../numerics/linear-recursion.js';
import { RandomStream, checkSeed } from '../../random/stream.js';
import { MOST_STEPS } from '../../scenarios/run.js';
import { persistence } from '../autoregression/equation.js';
import { type SETARParameters, allLags, memoryOf } from './parameters.js';
import { recursionOf, replicator } from './recursion.js';
import { type SETARSimulateOptions, checkStart } from './simulate.js';
import { checkSelfExciting, reach } from './skeleton.js';

/** The options of `stationarity`. */
export interface StationarityOptions extends ProgressOptions, Pick<SETARSimulateOptions, 'initial'> {
  /** Default 100. */
  readonly paths?: number;
  /** From 320; default 20,000. Shocks whose half-life is over about a fiftieth of this look permanent. */
  readonly steps?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** The evidence of a simulation, which is not a proof. */
export interface Stationarity {
  /** No path exploded, `growth` is below 2, and the skeleton returns from afar. */
  readonly isStationary: boolean;
  /** The share of paths that went a million times further than one step can take them. */
  readonly explodedShare: number;
  /** How much further the other paths move in 16 times as long: 1 when stationary, 4 for a random walk, 16 for a trend. */
  readonly growth: number;
  /** False when some distant start is never pulled back, even if no path happened to get there. */
  readonly returnsFromAfar: boolean;
}

const FAR = 1e6;

/** The size of an ordinary move, in the data's units: a shock, or a regime's pull at the first threshold. */
function moveSize({ thresholds, regimes }: SETARParameters): number {
  const pulls = regimes.map((regime) => Math.abs(regime.intercept + (persistence(regime) - 1) * thresholds[0]));
  return (
    Math.max(...pulls, ...regimes.map(({ sigma }) => sigma), (thresholds[1] ?? thresholds[0]) - thresholds[0]) || 1
  );
}

/** Enough for stationarity, whatever picks the regime: each value is smaller than the largest of its lags. */
export function isContracting({ regimes }: SETARParameters): boolean {
  return regimes.every(({ coefficients }) => coefficients.reduce((sum, value) => sum + Math.abs(value), 0) < 1 - 1e-12);
}

/** Whether the skeleton is on its way back from starts far above, far below, and swinging between the two. */
export function returnsFromAfar(parameters: SETARParameters, steps = 40 * (memoryOf(parameters) + 4)): boolean {
  if (isContracting(parameters)) return true;
  const recursion = recursionOf(parameters);
  const memory = memoryOf(parameters);
  const [centre] = parameters.thresholds;
  const distance = FAR * moveSize(parameters);
  const values = new Float64Array(memory + steps);
  const quarter = steps >> 2;
  return [(): number => 1, (): number => -1, (t: number): number => Math.cos(2.4 * t)].every((shape) => {
    for (let t = 0; t < memory; t++) values[t] = centre + distance * shape(t);
    recursion.skeleton(values, memory);
    const [earlier, later] = [values.subarray(quarter, 2 * quarter), values.subarray(-quarter)].map((part) =>
      reach(part, centre),
    );
    return later < Math.max(earlier * (1 - 1e-12), distance / 1000);
  });
}

/** The mean distance between each of the `window` values before `end` and the value at half its step. */
function movement(path: Float64Array, end: number, window: number): number {
  let sum = 0;
  for (let t = end - window; t < end; t++) sum += Math.abs(path[t] - path[t >> 1]);
  return sum / window;
}

export function stationarityOf(where: string, parameters: SETARParameters, options: StationarityOptions): Stationarity {
  checkOptions(where, options, ['paths', 'steps', 'seed', 'initial', ...PROGRESS_OPTIONS]);
  checkSelfExciting(where, parameters);
  const paths = checkInteger(where, 'paths', options.paths ?? 100, { min: 1 });
  const steps = checkInteger(where, 'steps', options.steps ?? 20_000, { min: 320, max: MOST_STEPS });
  checkWorkload(where, paths * steps * (10 + allLags(parameters.regimes).length), 'Take fewer paths or steps.');
  const random = new RandomStream(checkSeed(where, options.seed), 'SETAR.stationarity');
  const report = trackProgress(where, options, paths);
  const start = checkStart(where, parameters, options.initial).values;
  const values = withRoomFor(steps, start);
  const replicate = replicator(parameters, values, start.length);
  const path = values.subarray(start.length);
  const [centre] = parameters.thresholds;
  const size = moveSize(parameters);
  const bound = FAR * Math.max(size, reach(values.subarray(0, start.length), centre));

  let [exploded, early, late] = [0, 0, 0];
  for (let i = 0; i < paths; i++) {
    random.startPath(i);
    replicate(random);
    if (reach(path, centre) <= bound) {
      early += movement(path, steps >> 4, steps >> 5);
      late += movement(path, steps, steps >> 1);
    } else exploded++;
    report(i + 1);
  }
  // The floor keeps a model with no shocks, which stops moving, at 1.
  const floor = 1e-9 * size;
  const growth = exploded === paths ? Infinity : (late + floor) / (early + floor);
  const returns = returnsFromAfar(parameters, Math.max(steps, 40 * start.length));
  return Object.freeze({
    isStationary: exploded === 0 && growth < 2 && returns,
    explodedShare: exploded / paths,
    growth,
    returnsFromAfar: returns,
  });
}
