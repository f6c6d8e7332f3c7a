import type { Tail } from '../statistics/quantiles.js';
import type { StepDistribution } from './distribution-by-step.js';
import { BIN_SIZE } from './bins.js';

/** Places the value of rank `rank`, from 0, among the `count` values of a bin: 0 is its lowest and 1 its highest. */
export type Placement = (rank: number, count: number) => number;

/** The estimate: a bin's values are evenly spaced between its ends. */
export const EVENLY: Placement = (rank, count) => (rank === 0 ? 0 : rank / (count - 1));
/** The bounds: only the ends of a bin are known, so the rest may all lie at one of them. */
export const AT_LOWEST: Placement = (rank, count) => Number(rank > 0 && rank === count - 1);
export const AT_HIGHEST: Placement = (rank) => Number(rank > 0);

/** The sum of the places of the ranks from `from` to `to − 1`. Between a bin's ends each placement is linear. */
function sumOfPlaces(place: Placement, from: number, to: number, count: number): number {
  const [first, last] = [Math.max(from, 1), Math.min(to, count - 1) - 1];
  const inner = last < first ? 0 : ((last - first + 1) * (place(first, count) + place(last, count))) / 2;
  return inner + Number(to === count && to > from && count > 1);
}

/** Quantiles and tail means, defined as a ScenarioSet defines them, of `paths` values held in sorted bins. */
export function binnedDistribution(bins: Float64Array, paths: number, place: Placement): StepDistribution {
  const valueAt = (rank: number): number => {
    let at = 0;
    for (; rank >= bins[at + 2]; at += BIN_SIZE) rank -= bins[at + 2];
    const share = place(rank, bins[at + 2]);
    return share === 1 ? bins[at + 1] : bins[at] + share * (bins[at + 1] - bins[at]);
  };

  return {
    quantile(probability: number): number {
      const position = probability * (paths - 1);
      const below = Math.floor(position);
      const value = valueAt(below);
      return position === below ? value : value + (position - below) * (valueAt(below + 1) - value);
    },

    tailMean(share: number, tail: Tail): number {
      const size = share * paths;
      const whole = Math.min(Math.floor(size), paths - 1);
      const [from, to] = tail === 'lower' ? [0, whole] : [paths - whole, paths];
      // The sum is taken about the value on the boundary, so its own part adds nothing and a level costs no digits.
      const boundary = valueAt(tail === 'lower' ? to : from - 1);
      let sum = 0;
      for (let at = 0, before = 0; before < to; before += bins[at + 2], at += BIN_SIZE) {
        const count = bins[at + 2];
        const [first, end] = [Math.max(0, from - before), Math.min(count, to - before)];
        if (first >= end) continue;
        sum += (end - first) * (bins[at] - boundary);
        sum += sumOfPlaces(place, first, end, count) * (bins[at + 1] - bins[at]);
      }
      return boundary + sum / size;
    },
  };
}
