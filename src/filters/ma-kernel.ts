// The continuous kernel. A value that passes through j EMAs is delayed by a gamma time of shape j and scale n*,
// so every property here is a sum of Poisson terms in x = lag / n*.
import { type Shape, stageRange } from './ema-cascade.js';

/** e^(−x)·x^k / k! for k from 0 to `count − 1`. */
function poisson(x: number, count: number): number[] {
  const terms = [Math.exp(-x)];
  for (let k = 1; k < count; k++) terms.push((terms[k - 1] * x) / k);
  return terms;
}

const total = (terms: number[]): number => terms.reduce((sum, term) => sum + term);

export function kernelDensity(shape: Shape, lag: number): number {
  const { order, iterated } = shape;
  const terms = poisson(lag / stageRange(shape), order);
  return (iterated ? terms[order - 1] : total(terms) / order) / stageRange(shape);
}

/** The root mean square lag over the mean lag. */
export function aspectRatio({ order, iterated }: Shape): number {
  return Math.sqrt(iterated ? (order + 1) / order : (4 * (order + 2)) / (3 * (order + 1)));
}

/**
 * The time T at which a unit random walk's unknown past leaves this root-mean-square error:
 * error² = ∫ S(t)² dt from T onward, where S(t) is the kernel's weight beyond t.
 */
export function buildUpTime(shape: Shape, error: number): number {
  const { order, iterated } = shape;
  // S = Σ share(i)·poisson(x, i), and so S² = Σ squared[k]·poisson(2x, k).
  const tail = poisson(1, order).map((term, i) => (iterated ? term : term * (1 - i / order)));
  const squared = poisson(2, 2 * order - 1).map((term, k) => total(tail.map((a, i) => a * (tail[k - i] ?? 0))) / term);
  const variance = (x: number): number => {
    let cumulative = 0;
    const parts = poisson(2 * x, squared.length).map((term, k) => (cumulative += term) * squared[k]);
    return (total(parts) * stageRange(shape)) / 2;
  };
  // Bisection in a line: `findRoot` would take a bundle of MAOperator past its 8 kB.
  let x = 0;
  for (let step = 256; step > 1e-14; step /= 2) if (variance(x + step) > error ** 2) x += step;
  return x * stageRange(shape);
}
