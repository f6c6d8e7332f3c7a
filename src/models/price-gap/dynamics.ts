// Equations (1.43) to (1.46) of Kadeřábek (2009), closed on themselves: the two inflation rates move the price
// difference, whose filtered value is the gap π that drives all four a year later.
import { eigenvalues } from '../../numerics/eigenvalues.js';
import { covarianceFactor } from '../../numerics/matrix.js';
import { type Shocks, alternatingNormals } from '../../random/shocks.js';
import { YEAR } from './gap.js';
import {
  CYCLE_MEMORY,
  EQUATIONS,
  type PriceGapEquation,
  type PriceGapParameters,
  type PriceGapState,
  byEquation,
} from './parameters.js';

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

/** β₀ + β₁·v(t − 4) + β₂·π(t − 4) + ε(t), the form of all four equations. */
function valueOf({ intercept, yearAgo, gap, sigma }: PriceGapEquation, v4: number, gap4: number, Z: number): number {
  return intercept + yearAgo * v4 + gap * gap4 + sigma * Z;
}

/** The recursion for runs of this many steps. px and py are consumer and producer inflation; x is sales, y production. */
export function propagator(parameters: Required<PriceGapParameters>, steps: number): Propagator {
  const { first, weight } = settledFilter(parameters.lambda);
  const { consumerInflation, producerInflation, salesGap, productionGap } = parameters;
  // The cycle c of the price difference, and its mean over a year, the gap (section 1.4.2). Both go back before the start.
  const c = new Float64Array(CYCLE_MEMORY + steps);
  const gapAt = (i: number): number => (c[i] + c[i - 1] + c[i - 2] + c[i - 3]) / YEAR;

  return (state, [Z1, Z2, Z3, Z4], [px, py, x, y, gap], start) => {
    px[start] = state.consumerInflation[YEAR - 1];
    py[start] = state.producerInflation[YEAR - 1];
    x[start] = state.salesGap[YEAR - 1];
    y[start] = state.productionGap[YEAR - 1];
    c.set(state.cycle);
    gap[start] = gapAt(CYCLE_MEMORY - 1);
    for (let done = 0; done < steps; done++) {
      const t = start + done + 1;
      const now = CYCLE_MEMORY + done;
      // The values of t − 4, which in the first year lie in the state.
      const isFirstYear = done < YEAR;
      const px4 = isFirstYear ? state.consumerInflation[done] : px[t - YEAR];
      const py4 = isFirstYear ? state.producerInflation[done] : py[t - YEAR];
      const x4 = isFirstYear ? state.salesGap[done] : x[t - YEAR];
      const y4 = isFirstYear ? state.productionGap[done] : y[t - YEAR];
      const gap4 = gapAt(now - YEAR);

      px[t] = valueOf(consumerInflation, px4, gap4, Z1[t]); // (1.43)
      py[t] = valueOf(producerInflation, py4, gap4, Z2[t]); // (1.44)
      x[t] = valueOf(salesGap, x4, gap4, Z3[t]); // (1.45)
      y[t] = valueOf(productionGap, y4, gap4, Z4[t]); // (1.46)

      // The second difference of Pˣ − Pʸ, by (1.38) and (1.39).
      const acceleration = px[t] - py[t] - (px[t - 1] - py[t - 1]);
      c[now] = first * c[now - 1] + weight * (acceleration - c[now - 2]);
      gap[t] = gapAt(now);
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
