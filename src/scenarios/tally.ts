import { checkInteger } from '../core/check.js';
import { fail } from '../core/error.js';
import { MOST_BINS } from './bins.js';
import { type Branch, MOMENTS_SIZE, PairwiseMoments, emptyBranches } from './pairwise-moments.js';
import { QuantileSketch, type SketchData } from './quantile-sketch.js';
import { BATCH_PATHS, workbench } from './workbench.js';

/** How finely a summary holds each distribution. */
export interface SummaryOptions {
  /**
   * The most bins for one variable at one step, from 256 to 32,768. Each takes 28 bytes, and twice as many halve
   * the error. Default 4,096; 2,048 past 1,000 variables × steps, and 1,024 past 2,000.
   */
  readonly bins?: number;
}

/** What fixes the size of a tally. */
export interface TallyShape {
  readonly paths: number;
  readonly steps: number;
  readonly variables: readonly string[];
}

/** The contents of a tally as plain data, to send to another thread or machine. */
export interface TallyData {
  readonly branches: readonly Branch[];
  readonly sketches: readonly SketchData[];
}

const MOST_BYTES = 4e9;
const BYTES_A_BIN = 28;
const BYTES_A_SKETCH = 1000;

/** The checked number of bins. Refuses a summary too large to hold, before any memory is taken. */
export function checkBins(where: string, { paths, steps, variables }: TallyShape, given: unknown): number {
  const size = steps * variables.length;
  const usual = size <= 1000 ? 4096 : size <= 2000 ? 2048 : 1024;
  const bins = checkInteger(where, 'bins', given ?? usual, { min: 256, max: MOST_BINS });
  const bytes = (size + variables.length) * (BYTES_A_SKETCH + BYTES_A_BIN * Math.min(bins, paths));
  if (bytes > MOST_BYTES) {
    fail(
      'too-large',
      where,
      `a summary of ${steps} steps × ${variables.length} variables in ${bins} bins needs ${Math.ceil(bytes / 1e9)} GB of memory, and the limit is 4 GB. Ask for fewer variables, steps or bins, or use simulateInChunks().`,
    );
  }
  return bins;
}

/**
 * A summary under construction: moments and a sketch for each cell, which is one variable at one step.
 * It depends only on which paths it has been given, not on their order or grouping. No path may come twice.
 */
export class Tally {
  readonly bins: number;
  /** Variable after variable of `steps + 1` cells. */
  readonly sketches: readonly QuantileSketch[];
  readonly moments = new PairwiseMoments();
  readonly #where: string;
  readonly #shape: TallyShape;

  /** `shape.paths` is the most paths that it will be given. */
  constructor(where: string, shape: TallyShape, bins: unknown) {
    this.bins = checkBins(where, shape, bins);
    this.#where = where;
    this.#shape = { paths: shape.paths, steps: shape.steps, variables: shape.variables };
    this.sketches = Array.from(
      { length: shape.variables.length * (shape.steps + 1) },
      () => new QuantileSketch(Math.min(this.bins, shape.paths)),
    );
  }

  /** The contents, sharing this tally's memory. */
  get data(): TallyData {
    return { branches: this.moments.branches, sketches: this.sketches.map((sketch) => sketch.data) };
  }

  /** Adds the `count` paths at the start of `columns`, numbered from `firstPath`. */
  addPaths(columns: readonly Float64Array[], firstPath: number, count: number): void {
    const width = this.#shape.steps + 1;
    const { eachStep, pairUp, counter } = workbench();
    for (let done = 0; done < count; done += BATCH_PATHS) {
      const [first, paths] = [firstPath + done, Math.min(BATCH_PATHS, count - done)];
      const branches = emptyBranches(first, paths, this.sketches.length);
      const addCell = (cell: number): void => {
        const at = MOMENTS_SIZE * cell;
        for (const branch of branches) {
          pairUp(branch.firstPath - first, branch.paths, branch.moments, at);
          if (!Number.isFinite(branch.moments[at] + branch.moments[at + 1])) this.#overflow(cell);
        }
        this.sketches[cell].addValues(counter, paths);
      };
      columns.forEach((column, k) => eachStep(column, done * width, width, paths, (step) => addCell(k * width + step)));
      for (const branch of branches) this.moments.add(branch);
    }
  }

  /** Adds the contents of another tally of the same cells and bins. */
  addData({ branches, sketches }: TallyData): void {
    for (const branch of branches) this.moments.add(branch);
    sketches.forEach((sketch, cell) => this.sketches[cell].addData(sketch));
  }

  #overflow(cell: number): never {
    const { steps, variables } = this.#shape;
    return fail(
      'numerical-failure',
      this.#where,
      `${variables[Math.floor(cell / (steps + 1))]} overflows at step ${cell % (steps + 1)}. Simulate fewer steps, or leave that variable out.`,
    );
  }
}
