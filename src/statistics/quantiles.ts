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
  const at = (rank: number): number => sorted[tail === 'lower' ? rank : sorted.length - 1 - rank];
  // Summing about the boundary keeps the digits, and the boundary's own part adds nothing.
  const whole = Math.ceil(count) - 1;
  let sum = 0;
  for (let rank = 0; rank < whole; rank++) sum += at(rank) - at(whole);
  return at(whole) + sum / count;
}
