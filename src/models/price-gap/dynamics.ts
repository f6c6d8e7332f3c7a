// The four equations close on themselves: the two inflation rates move the price difference, whose filtered
// value is the gap that drives all four a year later.
import { eigenvalues } from '../../numerics/eigenvalues.js';
import { covarianceFactor } from '../../numerics/matrix.js';
import { type Shocks, alternatingNormals } from '../../random/shocks.js';
import { YEAR } from './gap.js';
import { CYCLE_MEMORY, EQUATIONS, type PriceGapParameters, type PriceGapState, byEquation } from './parameters.js';

/** What a run writes, in order. */
export const LINEAR_VARIABLES = [...EQUATIONS, 'gap'] as const;

/** Writes the start and the steps of {@link LINEAR_VARIABLES} from `offset`, given each equation's shock at the same positions. */
export type Propagator = (
  state: PriceGapState,
  shocks: readonly Float64Array[],
  columns: readonly Float64Array[],
  offset: number,
) => void;

/**
 * Once its start is forgotten, the one-sided filter gives the cycle c of a series d as
 * c(t) = first·c(t − 1) + weight·(Δ²d(t) − c(t − 2)). Its two roots are the stable ones of 1 + λ·(1 − z)²·(1 − 1/z)².
 */
export function settledFilter(lambda: number): { first: number; weight: number } {
  // The roots r·e^(±iθ) have z + 1/z = 2 ± i/√λ. So (r + 1/r)·cos θ = 2, and w = 1/r − r solves λw⁴ − w² − 4 = 0.
  const wSquared = (1 + Math.sqrt(1 + 16 * lambda)) / (2 * lambda);
  const sum = Math.sqrt(wSquared + 4);
  const r = 2 / (sum + Math.sqrt(wSquared));
  return { first: (4 * r) / sum, weight: r * r };
}

const shockFactor = ({ correlation }: Required<PriceGapParameters>): number[][] => covarianceFactor(correlation)!;

/** One standard normal an equation, with the model's correlation. */
export function shocksOf(parameters: Required<PriceGapParameters>): Shocks {
  return alternatingNormals(EQUATIONS, { factor: shockFactor(parameters), correlation: parameters.correlation });
}

/** The recursion for runs of this many steps. */
export function propagator(parameters: Required<PriceGapParameters>, steps: number): Propagator {
  const equations = EQUATIONS.map((name) => parameters[name]);
  const { first, weight } = settledFilter(parameters.lambda);
  const cycle = new Float64Array(CYCLE_MEMORY + steps);
  const gapAt = (i: number): number => (cycle[i] + cycle[i - 1] + cycle[i - 2] + cycle[i - 3]) / YEAR;

  return (state, shocks, columns, offset) => {
    const recent = EQUATIONS.map((name) => state[name]);
    const [consumer, producer, , , gaps] = columns;
    recent.forEach((values, k) => (columns[k][offset] = values[YEAR - 1]));
    cycle.set(state.cycle);
    gaps[offset] = gapAt(CYCLE_MEMORY - 1);
    for (let t = 0; t < steps; t++) {
      const [at, now] = [offset + t + 1, CYCLE_MEMORY + t];
      const earlierGap = gapAt(now - YEAR);
      for (let k = 0; k < equations.length; k++) {
        const { intercept, yearAgo, gap, sigma } = equations[k];
        const earlier = t < YEAR ? recent[k][t] : columns[k][at - YEAR];
        columns[k][at] = intercept + yearAgo * earlier + gap * earlierGap + sigma * shocks[k][at];
      }
      const acceleration = consumer[at] - producer[at] - (consumer[at - 1] - producer[at - 1]);
      cycle[now] = first * cycle[now - 1] + weight * (acceleration - cycle[now - 2]);
      gaps[at] = gapAt(now);
    }
  };
}

/** The mean and variance of each of {@link LINEAR_VARIABLES} at steps 1 to `steps`, from impulse responses. */
export function moments(
  parameters: Required<PriceGapParameters>,
  state: PriceGapState,
  steps: number,
): { means: Float64Array[]; variances: Float64Array[] } {
  const run = (model: Required<PriceGapParameters>, start: PriceGapState, impulse?: number): Float64Array[] => {
    const shocks = shockFactor(model).map((row) =>
      new Float64Array(steps + 1).fill(impulse === undefined ? 0 : row[impulse], 1, 2),
    );
    const columns = LINEAR_VARIABLES.map(() => new Float64Array(steps + 1));
    propagator(model, steps)(start, shocks, columns, 0);
    return columns.map((column) => column.subarray(1));
  };
  const centred = { ...parameters, ...byEquation((name) => ({ ...parameters[name], intercept: 0 })) };
  const zero = { ...byEquation(() => new Array(YEAR).fill(0)), cycle: new Array(CYCLE_MEMORY).fill(0) };
  const responses = EQUATIONS.map((_, impulse) => run(centred, zero, impulse));
  const variances = LINEAR_VARIABLES.map((_, k) => {
    let total = 0;
    return new Float64Array(steps).map(
      (_, t) => (total += responses.reduce((sum, response) => sum + response[k][t] ** 2, 0)),
    );
  });
  return { means: run(parameters, state), variances };
}

function product(a: readonly number[], b: readonly number[]): number[] {
  const result = new Array(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (result[i + j] += x * y)));
  return result;
}

/** Whether shocks die out, the feedback from prices through the gap included. */
export function isStable(parameters: Required<PriceGapParameters>): boolean {
  const { consumerInflation: x, producerInflation: y, salesGap, productionGap } = parameters;
  const { first, weight } = settledFilter(parameters.lambda);
  // In the lag operator B: (1 − x.yearAgo·B⁴)(1 − y.yearAgo·B⁴)(1 − first·B + weight·B²)·c = feedback·c.
  const own = product(product([1, 0, 0, 0, -x.yearAgo], [1, 0, 0, 0, -y.yearAgo]), [1, -first, weight]);
  const pull = [x.gap - y.gap, 0, 0, 0, y.gap * x.yearAgo - x.gap * y.yearAgo];
  // A difference of a four-quarter mean, a year back, is B⁴·(1 − B⁴)/4.
  const feedback = product(pull, [0, 0, 0, 0, weight / YEAR, 0, 0, 0, -weight / YEAR]);
  const top = feedback.map((value, i) => value - (own[i] ?? 0)).slice(1);
  if (!top.every(Number.isFinite)) return false;
  const companion = top.map((_, i) => (i === 0 ? top : top.map((_, j) => Number(j === i - 1))));
  const annual = [x, y, salesGap, productionGap].map(({ yearAgo }) => Math.abs(yearAgo));
  return Math.max(eigenvalues(companion)[0].modulus, ...annual) < 1;
}
