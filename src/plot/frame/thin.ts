/** Lines with no more points than this for each pixel are drawn in full. */
const POINTS_A_PIXEL = 4;

/**
 * The positions worth drawing, of values whose `x` ascends. Each column of pixels keeps its first and last known
 * point and each row's lowest and highest, so no spike is lost. A column with nothing known keeps one gap.
 */
export function thin(x: ArrayLike<number>, rows: readonly ArrayLike<number>[], place: (x: number) => number): number[] {
  const { length } = x;
  const pixels = Math.max(100, place(x[length - 1]) - place(x[0]));
  if (length <= POINTS_A_PIXEL * pixels) return Array.from({ length }, (_, i) => i);
  const kept: number[] = [];
  for (let from = 0, to = 0; from < length; from = to) {
    const column = Math.floor(place(x[from]));
    do to++;
    while (to < length && Math.floor(place(x[to])) === column);
    const chosen = new Set(rows.flatMap((row) => landmarks(row, from, to)));
    kept.push(...(chosen.size === 0 ? [from] : [...chosen].sort((a, b) => a - b)));
  }
  return kept;
}

/** The positions of the first, lowest, highest and last known value. */
function landmarks(values: ArrayLike<number>, from: number, to: number): number[] {
  let [first, lowest, highest, last] = [-1, -1, -1, -1];
  for (let i = from; i < to; i++) {
    if (Number.isNaN(values[i])) continue;
    if (first < 0) first = lowest = highest = i;
    if (values[i] < values[lowest]) lowest = i;
    if (values[i] > values[highest]) highest = i;
    last = i;
  }
  return first < 0 ? [] : [first, lowest, highest, last];
}
