// A test whose null distribution is simulated. Counting the observed statistic among the simulated ones makes the
// p-value exact when it is drawn as they are.

/** How many of the sorted values are below x, or with `orEqual` not above it. */
export function countBelow(sorted: ArrayLike<number>, x: number, orEqual: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < x || (orEqual && sorted[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The p-value of a statistic in one tail of the sorted simulated ones. */
export function rankPValue(sorted: ArrayLike<number>, observed: number, tail: 'lower' | 'upper'): number {
  const asExtreme =
    tail === 'lower' ? countBelow(sorted, observed, true) : sorted.length - countBelow(sorted, observed, false);
  return (1 + asExtreme) / (1 + sorted.length);
}

/**
 * The value that a statistic must pass for its `rankPValue` to be `size` or less. An interpolated quantile would not
 * agree with that p-value. With too few simulated values to reject at all, it is the most extreme of them.
 */
export function rankCriticalValue(sorted: ArrayLike<number>, size: number, tail: 'lower' | 'upper'): number {
  // A size such as 1 − 0.9 rounds to just under what it stands for.
  const rank = Math.max(1, Math.floor(size * (1 + sorted.length) + 1e-9));
  return sorted[tail === 'lower' ? rank - 1 : sorted.length - rank];
}
