import { checkNumber, checkNumbers } from '../../core/check.js';
import { type Warning, formatWarning } from '../../core/error.js';
import { INSPECT } from '../../core/inspect.js';
import { deepFreeze } from '../../core/plain-data.js';
import { formatNumber, textTable } from '../../core/text-table.js';
import { SUGGESTED_CEILING } from '../../curves/wilkie-curve.js';
import { mean } from '../../statistics/moments.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import { type PathMoments, pathMoments, withoutOmitted } from './outcome-statistics.js';
import type { Caveats } from './yearly-scenarios.js';

/** The distribution of the pension as a share of final salary. */
export interface PensionStatistics extends PathMoments {
  readonly median: number;
  readonly minimum: number;
  readonly maximum: number;
}

type ByPath = Pick<PensionOutcome, 'replacementRatio' | 'pension' | 'fund' | 'finalSalary' | 'annuityPrice'>;

const percent = (value: number): string => `${formatNumber(100 * value, 4)}%`;

/** Warns when the highest hundredth of the paths lift the mean by a tenth, and there are too few to settle it. */
function unstableMean(sorted: Float64Array, whole: PathMoments, canBeBounded: boolean): Warning[] {
  const usual = mean(sorted.subarray(0, Math.ceil(0.99 * sorted.length)));
  if (whole.mean <= 1.1 * usual || whole.standardError < 0.01 * whole.mean) return [];
  const remedy = canBeBounded
    ? `Compare quantiles. If very high bond yields are the cause, { maxForwardRate: ${SUGGESTED_CEILING} } bounds them.`
    : 'Compare quantiles.';
  const message = `The highest 1% of paths lift the mean ratio from ${percent(usual)} to ${percent(whole.mean)}, so it and the higher moments vary widely between seeds. ${remedy}`;
  return [{ code: 'unstable-mean', message }];
}

/** A plan at retirement. Each array holds one value a path: read it, and copy it before writing. */
export class PensionOutcome {
  /** @internal */
  static get name(): string {
    return 'PensionOutcome';
  }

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
  /** On how many paths a curve from two rates had its forward rates held down. They stay in the result. */
  readonly boundedPaths: number;
  /** How many paths have no result, at most one in a thousand. They hold `NaN`, and the statistics leave them out. */
  readonly omittedPaths: number;
  /** The scenarios' warnings, and then this result's own. */
  readonly warnings: readonly Warning[];
  readonly #sorted: Float64Array;

  constructor(byPath: ByPath, { boundedPaths, omittedPaths, canBeBounded, warnings }: Caveats) {
    const sorted = (this.#sorted = withoutOmitted(byPath.replacementRatio).toSorted());
    const [minimum, median, maximum] = this.quantiles([0, 0.5, 1]);
    this.statistics = Object.freeze({ ...pathMoments(sorted), median, minimum, maximum });
    this.boundedPaths = boundedPaths;
    this.omittedPaths = omittedPaths;
    this.warnings = deepFreeze([...warnings, ...unstableMean(sorted, this.statistics, canBeBounded)]);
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
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
