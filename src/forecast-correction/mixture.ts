// Equation 3.26: a forecast density as the average, over paths, of the last shock's density about each path's mean.
import type { Shock } from '../estimation/one-step-law.js';

/** Terms whose centres lie within an eighth of their scale, and whose scales agree to 3%, are pooled. */
const BINS_A_SCALE = 8;
const BINS_A_LOG_SCALE = 32;
/** A term this far below the largest, in logarithms, cannot show in the sum. */
const NEGLIGIBLE = 40;
/** A density that rests on fewer paths than this is mostly noise. */
export const FEWEST_PATHS = 10;

/** One term of the average, standing for one path or for several that nearly coincide. */
export interface Term {
  readonly centre: number;
  readonly scale: number;
  /** In paths. */
  readonly weight: number;
  /** The sum of the squares of the weights that were pooled. */
  readonly squares: number;
}

/** Sums about the first centre, in units of the first scale. */
interface Bin {
  readonly centre: number;
  readonly scale: number;
  weight: number;
  squares: number;
  offsets: number;
  spreads: number;
}

/** Pools terms by matching two moments, so that the cost of a density stops growing with the number of paths. */
export class MixtureBuilder {
  /** How many terms there are. */
  size = 0;
  readonly #binsByScale = new Map<number, Map<number, Bin>>();
  #scale = NaN;
  #binWidth = NaN;
  #bins = new Map<number, Bin>();

  add(centre: number, scale: number, weight: number): void {
    if (weight === 0) return;
    if (scale !== this.#scale) this.#turnTo(scale);
    const key = Math.floor(centre / this.#binWidth);
    let bin = this.#bins.get(key);
    if (!bin) {
      bin = { centre, scale, weight: 0, squares: 0, offsets: 0, spreads: 0 };
      this.#bins.set(key, bin);
      this.size++;
    }
    const offset = (centre - bin.centre) / bin.scale;
    const ratio = scale / bin.scale;
    bin.weight += weight;
    bin.squares += weight * weight;
    bin.offsets += weight * offset;
    bin.spreads += weight * (offset * offset + ratio * ratio);
  }

  #turnTo(scale: number): void {
    const key = Math.round(Math.log(scale) * BINS_A_LOG_SCALE);
    this.#scale = scale;
    this.#binWidth = Math.exp(key / BINS_A_LOG_SCALE) / BINS_A_SCALE;
    this.#bins = this.#binsByScale.get(key) ?? new Map();
    this.#binsByScale.set(key, this.#bins);
  }

  /** Lowest centre first. `repeats` additions count as one path. */
  terms(repeats = 1): Term[] {
    return [...this.#binsByScale.values()]
      .flatMap((bins) => [...bins.values()])
      .map(({ centre, scale, weight, squares, offsets, spreads }) => ({
        centre: centre + (scale * offsets) / weight,
        scale: scale * Math.sqrt(spreads / weight - (offsets / weight) ** 2),
        weight: weight / repeats,
        squares: squares / repeats,
      }))
      .sort((a, b) => a.centre - b.centre);
  }
}

/** The mean over paths of something about each term. */
export function averageOf(terms: readonly Term[], f: (term: Term) => number): number {
  const total = terms.reduce((sum, term) => sum + term.weight, 0);
  return terms.reduce((sum, term) => sum + (term.weight / total) * f(term), 0);
}

/** The mean and spread; with normal shocks the spread is the standard deviation. */
export function momentsOf(terms: readonly Term[]): { mean: number; spread: number } {
  const mean = averageOf(terms, ({ centre }) => centre);
  return { mean, spread: Math.sqrt(averageOf(terms, ({ centre, scale }) => (centre - mean) ** 2 + scale ** 2)) };
}

/** The log density at each point, up to a constant, and a 1 wherever it rests on too few paths. */
export function logDensities(
  terms: readonly Term[],
  shock: Shock,
  points: ArrayLike<number>,
): { logs: Float64Array; isThin: Uint8Array } {
  const centres = Float64Array.from(terms, ({ centre }) => centre);
  const inverseScales = Float64Array.from(terms, ({ scale }) => 1 / scale);
  const logHeights = Float64Array.from(terms, ({ weight, scale }) => Math.log(weight / scale));
  const concentrations = Float64Array.from(terms, ({ weight, squares }) => squares / weight ** 2 || 1);
  const parts = new Float64Array(terms.length);
  const [logs, isThin] = [new Float64Array(points.length), new Uint8Array(points.length)];
  const { isNormal, logDensity } = shock;
  for (let i = 0; i < points.length; i++) {
    let largest = -Infinity;
    for (let j = 0; j < parts.length; j++) {
      const z = (points[i] - centres[j]) * inverseScales[j];
      parts[j] = logHeights[j] + (isNormal ? -0.5 * z * z : logDensity(z));
      if (parts[j] > largest) largest = parts[j];
    }
    let sum = 0;
    let sumOfSquares = 0;
    for (let j = 0; j < parts.length; j++) {
      if (!(parts[j] - largest > -NEGLIGIBLE)) continue;
      const part = Math.exp(parts[j] - largest);
      sum += part;
      sumOfSquares += part * part * concentrations[j];
    }
    logs[i] = largest + Math.log(sum);
    isThin[i] = Number(!((sum * sum) / sumOfSquares >= FEWEST_PATHS));
  }
  return { logs, isThin };
}
