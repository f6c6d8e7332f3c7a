// Means and sums of squares, combined in pairs: paths 0 and 1, 2 and 3, then those two pairs, and so on. The tree is
// fixed by the paths' numbers, so the rounding is the same however a run is cut up, and grows only as log(paths).

/**
 * A cell's moments are three numbers in a row: its first value, its mean less that value (so that a large level
 * costs no digits), and its sum of squares about the mean.
 */
export const MOMENTS_SIZE = 3;

/** The moments of every cell over `paths` paths: a power of two, of which `firstPath` is a multiple. */
export interface Branch {
  readonly firstPath: number;
  readonly paths: number;
  readonly moments: Float64Array;
}

/** The fewest branches that cover `count` paths from `firstPath`, in order, with their moments still to be written. */
export function emptyBranches(firstPath: number, count: number, cells: number): Branch[] {
  const branches: Branch[] = [];
  for (let path = firstPath, end = firstPath + count; path < end;) {
    let paths = 1;
    while (path + 2 * paths <= end && path % (2 * paths) === 0) paths *= 2;
    branches.push({ firstPath: path, paths, moments: new Float64Array(MOMENTS_SIZE * cells) });
    path += paths;
  }
  return branches;
}

/** Writes to `out`, at `at`, the moments of the `count` values of a row from `start`: a power of two. */
export type Pairer = (start: number, count: number, out: Float64Array, at: number) => void;

/** Make only one: see `Workbench`. The arithmetic is that of `combine` for equal halves, to the bit. */
export function pairer(row: Float64Array): Pairer {
  const offsets = new Float64Array(row.length / 2);
  const squares = new Float64Array(row.length / 2);

  const pairTwo = (i: number): void => {
    const gap = row[i + 1] - row[i];
    offsets[0] = gap * 0.5;
    squares[0] = gap * gap * 0.5;
  };
  /** The two lowest levels of the tree at once, which are three quarters of the work. */
  const pairFours = (start: number, groups: number): void => {
    for (let k = 0, i = start | 0; k < groups; k++, i = (i + 4) | 0) {
      const left = row[i + 1] - row[i];
      const right = row[i + 3] - row[i + 2];
      const gap = row[i + 2] - row[i] + (right * 0.5 - left * 0.5);
      offsets[k] = left * 0.5 + gap * 0.5;
      squares[k] = left * left * 0.5 + right * right * 0.5 + gap * gap;
    }
  };
  const pairGroups = (start: number, groups: number, half: number): void => {
    const weight = half * 0.5;
    for (let k = 0, i = start | 0; k < groups; k++, i = (i + 2 * half) | 0) {
      const gap = row[i + half] - row[i] + (offsets[2 * k + 1] - offsets[2 * k]);
      offsets[k] = offsets[2 * k] + gap * 0.5;
      squares[k] = squares[2 * k] + squares[2 * k + 1] + gap * gap * weight;
    }
  };

  return (start, count, out, at) => {
    offsets[0] = squares[0] = 0;
    if (count === 2) pairTwo(start);
    pairFours(start, count >> 2);
    for (let half = 4; half < count; half *= 2) pairGroups(start, (count / (2 * half)) | 0, half);
    out[at] = row[start];
    out[at + 1] = offsets[0];
    out[at + 2] = squares[0];
  };
}

function combine(left: Branch, right: Branch): Branch {
  const [a, b] = [left.moments, right.moments];
  const paths = left.paths + right.paths;
  const share = right.paths / paths;
  const moments = a.slice();
  for (let at = 0; at < a.length; at += MOMENTS_SIZE) {
    const gap = b[at] - a[at] + (b[at + 1] - a[at + 1]);
    moments[at + 1] = a[at + 1] + gap * share;
    moments[at + 2] = a[at + 2] + b[at + 2] + gap * gap * (left.paths * share);
  }
  return { firstPath: left.firstPath, paths, moments };
}

/** The finished branches of a run's tree. A branch is joined to its sibling as soon as both are there. */
export class PairwiseMoments {
  readonly #byFirstPath = new Map<number, Branch>();

  /** In order of their paths. */
  get branches(): Branch[] {
    return [...this.#byFirstPath.values()].sort((a, b) => a.firstPath - b.firstPath);
  }

  /** Adds a branch whose paths are all new. */
  add(branch: Branch): void {
    const isLeft = branch.firstPath % (2 * branch.paths) === 0;
    const sibling = this.#byFirstPath.get(branch.firstPath + (isLeft ? branch.paths : -branch.paths));
    if (sibling?.paths !== branch.paths) {
      this.#byFirstPath.set(branch.firstPath, branch);
      return;
    }
    this.#byFirstPath.delete(sibling.firstPath);
    this.add(isLeft ? combine(branch, sibling) : combine(sibling, branch));
  }

  /** The moments of all paths so far, of which there is at least one. */
  total(): Float64Array {
    return this.branches.reduce(combine).moments;
  }
}
