/** Which end of a distribution. */
export type Tail = 'lower' | 'upper';

/** The quantile of sorted values, linear between neighbours: the default of NumPy and R. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  return position === below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

/** The mean of the lowest or highest `share` of sorted values. The value on the boundary counts in part. */
export function tailMeanOfSorted(sorted: ArrayLike<number>, share: number, tail: Tail): number {
  const count = share * sorted.length;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.min(1, count - i) * sorted[tail === 'lower' ? i : sorted.length - 1 - i];
  return sum / count;
}
