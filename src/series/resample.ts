import { type Frequency, PERIODS_PER_YEAR, convertPeriod } from './dates.js';

/** How the values within a coarser period become one. */
export type Aggregation = 'mean' | 'last' | 'first' | 'sum';

interface Observations {
  readonly frequency: Frequency;
  readonly periods: Int32Array;
  readonly values: Float64Array;
}

function aggregate(group: readonly number[], how: Aggregation): number {
  if (group.length === 0) return NaN;
  if (how === 'first') return group[0];
  if (how === 'last') return group[group.length - 1];
  const sum = group.reduce((total, value) => total + value);
  return how === 'sum' ? sum : sum / group.length;
}

/** One value for each period of a coarser frequency, from the period `first` on. */
export function coarsen(
  { frequency, periods, values }: Observations,
  to: Frequency,
  how: Aggregation,
): { first: number; values: Float64Array } {
  const first = convertPeriod(periods[0], frequency, to);
  const count = convertPeriod(periods[periods.length - 1], frequency, to) - first + 1;
  const slots = frequency === 'daily' ? 0 : PERIODS_PER_YEAR[frequency] / PERIODS_PER_YEAR[to];
  // A month or quarter that is absent stays NaN, so that part of a year never passes for the whole.
  const groups = Array.from({ length: count }, () => new Array<number>(slots).fill(NaN));
  periods.forEach((period, i) => {
    const group = groups[convertPeriod(period, frequency, to) - first];
    if (slots) group[period % slots] = values[i];
    else if (!Number.isNaN(values[i])) group.push(values[i]);
  });
  return { first, values: Float64Array.from(groups, (group) => aggregate(group, how)) };
}

/** The values with each inner gap filled along a straight line in time. */
export function fillGaps({ periods, values }: Observations): Float64Array {
  const filled = values.slice();
  let known = -1;
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    for (let gap = known + 1; known >= 0 && gap < i; gap++) {
      filled[gap] =
        values[known] + ((value - values[known]) * (periods[gap] - periods[known])) / (periods[i] - periods[known]);
    }
    known = i;
  });
  return filled;
}
