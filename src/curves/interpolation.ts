/** The position of the last knot at or before `x`; −1 when `x` lies before them all. Knots ascend. */
export function segmentOf(knots: ArrayLike<number>, x: number): number {
  let low = -1;
  let high = knots.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** The straight line between neighbouring knots, and the nearest value outside them. */
export function interpolate(knots: ArrayLike<number>, values: ArrayLike<number>, x: number): number {
  const i = segmentOf(knots, x);
  if (i < 0 || i === knots.length - 1) return values[Math.max(i, 0)];
  return values[i] + ((values[i + 1] - values[i]) * (x - knots[i])) / (knots[i + 1] - knots[i]);
}

/** The slope of {@link interpolate} just after `x`. */
export function slopeAfter(knots: ArrayLike<number>, values: ArrayLike<number>, x: number): number {
  const i = segmentOf(knots, x);
  return i < 0 || i === knots.length - 1 ? 0 : (values[i + 1] - values[i]) / (knots[i + 1] - knots[i]);
}

/** The forward rate of the segment that holds `x`, when spot rates at positive knots are joined by flat forwards. */
export function flatForward(knots: ArrayLike<number>, spots: ArrayLike<number>, x: number): number {
  const i = Math.min(segmentOf(knots, x), knots.length - 2);
  return i < 0 ? spots[0] : (spots[i + 1] * knots[i + 1] - spots[i] * knots[i]) / (knots[i + 1] - knots[i]);
}

/** The spot rate that those forwards add up to. */
export function flatForwardSpot(knots: ArrayLike<number>, spots: ArrayLike<number>, x: number): number {
  const i = segmentOf(knots, x);
  return i < 0 ? spots[0] : spots[i] + (flatForward(knots, spots, x) - spots[i]) * (1 - knots[i] / x);
}
