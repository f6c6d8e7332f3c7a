import { checkNumber, checkNumbers } from '../../core/check.js';
import { INSPECT } from '../../core/inspect.js';
import { formatNumber, textTable } from '../../core/text-table.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import { type PathMoments, pathMoments } from './outcome-statistics.js';

/** The distribution of the pension as a share of final salary. */
export interface PensionStatistics extends PathMoments {
  readonly median: number;
  readonly minimum: number;
  readonly maximum: number;
}

type ByPath = Pick<PensionOutcome, 'replacementRatio' | 'pension' | 'fund' | 'finalSalary' | 'annuityPrice'>;

/** A plan at retirement. Each array holds one value a path: read it, and copy it before writing. */
export class PensionOutcome {
  /** The pension over the final salary. */
  declare readonly replacementRatio: Float64Array;
  /** The first year's pension, in money of that day. */
  declare readonly pension: Float64Array;
  declare readonly fund: Float64Array;
  /** The salary as indexed to the day of retirement. */
  declare readonly finalSalary: Float64Array;
  /** The price of a pension of 1 a year. */
  declare readonly annuityPrice: Float64Array;
  /** Of the replacement ratio. */
  readonly statistics: PensionStatistics;
  readonly #sorted: Float64Array;

  constructor(byPath: ByPath) {
    const sorted = (this.#sorted = byPath.replacementRatio.toSorted());
    const [minimum, median, maximum] = this.quantiles([0, 0.5, 1]);
    this.statistics = Object.freeze({ ...pathMoments(sorted), median, minimum, maximum });
    Object.freeze(Object.assign(this, byPath));
  }

  /** The replacement ratio at each probability. */
  quantiles(probabilities: ArrayLike<number>): number[] {
    const bounds = { min: 0, max: 1, hint: 'For 5% give 0.05.' };
    const checked = checkNumbers('PensionOutcome.quantiles', 'probabilities', probabilities, bounds);
    return checked.map((probability) => quantileOfSorted(this.#sorted, probability));
  }

  /** The share of paths on which the replacement ratio falls short of this one. */
  probabilityBelow(ratio: number): number {
    checkNumber('PensionOutcome.probabilityBelow', 'ratio', ratio);
    return this.#sorted.filter((value) => value < ratio).length / this.#sorted.length;
  }

  /** The distribution as text. */
  summary(): string {
    const { mean, standardError, standardDeviation, skewness, excessKurtosis } = this.statistics;
    const percent = (value: number): string => `${formatNumber(100 * value, 4)}%`;
    return [
      `Pension as a share of final salary, on ${this.#sorted.length} paths`,
      textTable(
        ['mean', 'std. error', 'deviation', 'skewness', 'excess kurtosis'],
        [[...[mean, standardError, standardDeviation].map(percent), skewness.toFixed(2), excessKurtosis.toFixed(2)]],
      ),
      textTable(
        ['minimum', '5%', '25%', 'median', '75%', '95%', 'maximum'],
        [this.quantiles([0, 0.05, 0.25, 0.5, 0.75, 0.95, 1]).map(percent)],
      ),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
