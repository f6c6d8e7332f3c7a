// The thresholds and delay with the least pooled sum of squares, among all the observed values.
import { GrowingRegression } from '../../numerics/growing-regression.js';
import type { LaggedSample } from '../autoregression/lagged-sample.js';
import { leastSumOfSquares } from '../autoregression/select.js';
import { type Terms, slopeCount } from '../autoregression/terms.js';
import {
  type Arrangement,
  type Split,
  type SplitRules,
  arrangements,
  canMeetTrim,
  failToSplit,
  smallestRegime,
} from './splits.js';

interface Regime {
  readonly terms: Terms;
  readonly regression: GrowingRegression;
  /** The fewest rows that it may keep. */
  readonly smallest: number;
}

interface Best {
  sumOfSquares: number;
  cuts: number[];
}

/** The fewest rows for each regime: the trim's, and one more than its coefficients. */
export function smallestRegimes(terms: readonly Terms[], rules: SplitRules, rows: number): number[] {
  return terms.map((regime) => Math.max(smallestRegime(rules, rows), slopeCount(regime) + 2));
}

/** About how many operations a search takes. With three regimes the bounds leave about one lower cut in 50 to try. */
export function searchCost(terms: readonly Terms[], rows: number, delays: number): number {
  const rowCost = Math.max(...terms.map(({ lags }) => 2 * (lags.length + 6) ** 2));
  const refitCost = Math.max(
    ...terms.map((regime) => (regime.isMultiplicative ? 1e5 + 100 * slopeCount(regime) ** 2 * regime.lags.length : 0)),
  );
  return delays * rows * (2 * (rowCost + refitCost) + (terms.length === 3 ? (rowCost * rows) / 50 : 0));
}

/** At each cut, the sum of squares of the rows on one side of it; `Infinity` where they cannot be a regime. */
function outerSquares(
  { terms, regression, smallest }: Regime,
  { rows, isCut }: Arrangement,
  side: 'low' | 'high',
  largest: number,
): Float64Array {
  const squares = new Float64Array(rows.length + 1).fill(Infinity);
  regression.clear();
  for (let count = 1; count <= largest; count++) {
    const cut = side === 'low' ? count : rows.length - count;
    regression.add(rows[side === 'low' ? cut - 1 : cut]);
    if (count >= smallest && isCut[cut]) squares[cut] = leastSumOfSquares(regression, terms);
  }
  return squares;
}

/**
 * Improves `best` with the best pair of cuts, exactly, without trying every lower cut. A sum of squares only grows
 * with its rows, so what the middle and high regimes cost from one lower cut is a floor for all the cuts below it.
 */
function searchPairs(middle: Regime, { rows }: Arrangement, low: Float64Array, high: Float64Array, best: Best): void {
  const { terms, regression, smallest } = middle;
  const lowerCuts = [...low.keys()].filter((cut) => low[cut] < Infinity);
  const lastCut = high.findLastIndex((squares) => squares < Infinity);

  const tryLowerCut = (lower: number): number => {
    let floor = Infinity;
    for (let upper = 0; upper <= lower; upper++) floor = Math.min(floor, high[upper]);
    regression.clear();
    for (let upper = lower + 1; upper <= lastCut; upper++) {
      regression.add(rows[upper - 1]);
      const atLeast = regression.sumOfSquares(terms.lags.length + 1) + high[upper];
      floor = Math.min(floor, atLeast);
      if (upper - lower < smallest || !(low[lower] + atLeast < best.sumOfSquares)) continue;
      const sumOfSquares = low[lower] + leastSumOfSquares(regression, terms) + high[upper];
      if (sumOfSquares < best.sumOfSquares) Object.assign(best, { sumOfSquares, cuts: [lower, upper] });
    }
    return floor;
  };
  // Halving breadth first finds a good pair early, which then rules out whole stretches.
  const stretches = [{ first: 0, last: lowerCuts.length - 1, floor: 0 }];
  for (const { first, last, floor } of stretches) {
    if (first > last || low[lowerCuts[first]] + floor >= best.sumOfSquares) continue;
    const half = (first + last + 1) >> 1;
    stretches.push({ first, last: half - 1, floor: tryLowerCut(lowerCuts[half]) }, { first: half + 1, last, floor });
  }
}

/** Searches two or three regimes. Of equal splits it keeps the shortest delay. `report` hears of each delay done. */
export function searchThresholds(
  where: string,
  sample: LaggedSample,
  switches: Float64Array,
  terms: readonly Terms[],
  rules: SplitRules,
  report?: (done: number) => void,
): Split & { sumOfSquares: number } {
  const smallest = smallestRegimes(terms, rules, sample.rows);
  const spare = smallest.reduce((rest, count) => rest - count, sample.rows);
  const regimes = terms.map((own, j) => ({
    terms: own,
    regression: new GrowingRegression(sample.columns(own.lags), sample.target),
    smallest: smallest[j],
  }));
  const [first, last] = [regimes[0], regimes[regimes.length - 1]];
  let found: (Split & { sumOfSquares: number }) | undefined;
  let wasAnyTried = false;
  for (const arrangement of arrangements(switches, rules)) {
    const { delay, sorted } = arrangement;
    wasAnyTried ||= canMeetTrim(arrangement, smallest);
    const low = outerSquares(first, arrangement, 'low', first.smallest + spare);
    const high = outerSquares(last, arrangement, 'high', last.smallest + spare);
    const best: Best = { sumOfSquares: found?.sumOfSquares ?? Infinity, cuts: [] };
    if (regimes.length === 3) searchPairs(regimes[1], arrangement, low, high, best);
    else {
      for (let cut = 0; cut < low.length; cut++) {
        const sumOfSquares = low[cut] + high[cut];
        if (sumOfSquares < best.sumOfSquares) Object.assign(best, { sumOfSquares, cuts: [cut] });
      }
    }
    if (best.cuts.length > 0)
      found = { delay, thresholds: best.cuts.map((cut) => sorted[cut - 1]), sumOfSquares: best.sumOfSquares };
    report?.(rules.delays.indexOf(delay) + 1);
  }
  return found ?? failToSplit(where, smallest, wasAnyTried);
}
