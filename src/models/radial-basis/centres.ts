import { mean } from '../../statistics/moments.js';
import { squaredDistance } from './network.js';

/** Squared distances within this share of each other tie, so that rounding in other units picks the same rows. */
const TIE = 1e-7;

/**
 * Up to `count` of the lag vectors of `values[from]` onward, spread evenly over where the series has been: first the
 * one nearest the mean, then each time the one farthest from all so far. Fewer come back if no more are distinct.
 * `unit` is the data's spread.
 */
export function spreadCentres(
  values: Float64Array,
  from: number,
  lags: readonly number[],
  count: number,
  unit: number,
): number[][] {
  const middle = new Array<number>(lags.length).fill(mean(values));
  const gaps = values.subarray(from).map((_, row) => squaredDistance(values, from + row, lags, middle, unit));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  let row = gaps.findIndex((gap) => gap <= least + TIE);
  gaps.fill(Infinity);

  const centres: number[][] = [];
  while (centres.length < count) {
    const centre = lags.map((lag) => values[from + row - lag]);
    centres.push(centre);
    let widest = 0;
    for (let i = 0; i < gaps.length; i++) {
      gaps[i] = Math.min(gaps[i], squaredDistance(values, from + i, lags, centre, unit));
      widest = Math.max(widest, gaps[i]);
    }
    if (widest < TIE ** 2) break;
    row = gaps.findIndex((gap) => gap >= widest * (1 - TIE));
  }
  return centres;
}
