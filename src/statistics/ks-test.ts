import { checkChoice, checkNumber, checkOptions, isRecord } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { normalCdf } from '../numerics/distributions.js';
import { completeSample } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { independenceWarnings } from './dependence.js';
import { kolmogorovTail, oneSampleTail, twoSampleTail } from './kolmogorov.js';
import { standardise } from './standardise.js';
import { type Probability, type TestResult, testResult } from './test-result.js';

/**
 * What a sample is compared with: a second sample, a continuous distribution function, a given normal distribution,
 * or 'normal' for the one with the sample's own mean and standard deviation (Lilliefors' test).
 */
export type KsReference =
  SeriesLike | ((x: number) => number) | { readonly mean: number; readonly standardDeviation: number } | 'normal';

const WHERE = 'ksTest';
/** P-values are exact up to this size of one sample, and this product of the sizes of two. */
const EXACT_SIZE = 10_000;
const EXACT_PRODUCT = 25_000_000;

interface Sample {
  readonly sorted: Float64Array;
  readonly warnings: readonly Warning[];
}

function sortedSample(data: SeriesLike, name: string, atLeast = 2): Sample {
  const { values } = completeSample(WHERE, data, { name, atLeast });
  const centred = standardise(WHERE, values, name).values;
  const sorted = values.slice().sort();
  // Values that come sorted have lost their order in time.
  const isSorted = values.every((value, t) => value === sorted[t]);
  return { sorted, warnings: isSorted ? [] : independenceWarnings(name, centred) };
}

function twoSampleTest(first: Sample, second: Sample): TestResult {
  const [a, b] = [first.sorted, second.sorted];
  const [m, n] = [a.length, b.length];
  const isStep = new Uint8Array(m + n + 1);
  let gap = 0;
  for (let i = 0, j = 0; i + j < m + n;) {
    const value = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    // 0.1 + 0.2 and 0.3 are one value: a step between them would be made of rounding.
    const reach = value + 4 * Number.EPSILON * Math.abs(value);
    while (a[i] <= reach) i++;
    while (b[j] <= reach) j++;
    isStep[i + j] = 1;
    gap = Math.max(gap, Math.abs(i * n - j * m));
  }
  const statistic = gap / (m * n);
  const isExact = m * n <= EXACT_PRODUCT;
  return testResult({
    name: 'Two-sample Kolmogorov-Smirnov',
    statistic,
    pValue: isExact ? twoSampleTail(gap, m, n, isStep) : kolmogorovTail(statistic * Math.sqrt((m * n) / (m + n))),
    nullHypothesis: 'a common distribution',
    settings: { method: isExact ? 'exact' : 'asymptotic' },
    observations: m + n,
    warnings: [...(!isExact && isStep.includes(0, 1) ? [TIES] : []), ...first.warnings, ...second.warnings],
  });
}

const TIES: Warning = {
  code: 'ties',
  message: 'Some values are repeated, and this p-value is for a continuous distribution. Treat it as approximate.',
};

/** The largest distance between the sample's distribution function and `cdf`. */
function distanceFrom(sorted: Float64Array, cdf: (x: number) => number): number {
  let [distance, previous] = [0, 0];
  sorted.forEach((x, i) => {
    const p = cdf(x);
    if (!(typeof p === 'number' && p >= 0 && p <= 1)) {
      checkNumber(WHERE, `the distribution function at ${x}`, p, { min: 0, max: 1 });
    }
    if (p < previous - 1e-9) {
      fail(
        'invalid-argument',
        WHERE,
        `the distribution function falls at ${x}. Give the cumulative one, not a density.`,
      );
    }
    previous = p;
    distance = Math.max(distance, p - i / sorted.length, (i + 1) / sorted.length - p);
  });
  return distance;
}

/** Dallal and Wilkinson's formula for Lilliefors' statistic, which holds for p-values up to 0.1. */
function lillieforsTail(distance: number, observations: number): Probability {
  const n = Math.min(observations, 100);
  const d = distance * (observations / n) ** 0.49;
  const z = d * Math.sqrt(n + 2.78019);
  const pValue = Math.exp(-7.01256 * z * z + 2.99587 * z - 0.122119 + 0.974598 / Math.sqrt(n) + 1.67997 / n);
  return pValue > 0.1 ? { pValue: 0.1, pValueBound: 'at-least' } : { pValue };
}

function oneSampleTest({ sorted, warnings }: Sample, cdf: (x: number) => number, isFitted = false): TestResult {
  const n = sorted.length;
  const statistic = distanceFrom(sorted, cdf);
  const method = isFitted ? 'Lilliefors' : n <= EXACT_SIZE ? 'exact' : 'asymptotic';
  const tails = {
    Lilliefors: () => lillieforsTail(statistic, n),
    exact: () => ({ pValue: oneSampleTail(statistic, n) }),
    // The shift removes the error of order 1/√n.
    asymptotic: () => ({ pValue: kolmogorovTail((statistic + 1 / (6 * n)) * Math.sqrt(n)) }),
  };
  return testResult({
    name: 'One-sample Kolmogorov-Smirnov',
    statistic,
    ...tails[method](),
    nullHypothesis: isFitted ? 'normality' : 'the given distribution',
    settings: { method },
    observations: n,
    warnings: [...(sorted.some((x, i) => x === sorted[i - 1]) ? [TIES] : []), ...warnings],
  });
}

/**
 * The two-sided Kolmogorov-Smirnov test of a sample against another, or against a distribution. The statistic is the
 * largest distance between the distribution functions. The values must be independent draws: in a persistent series
 * the test rejects far too often, and warns.
 */
export function ksTest(sample: SeriesLike, reference: KsReference): TestResult {
  if (typeof reference === 'function') return oneSampleTest(sortedSample(sample, 'the sample'), reference);
  if (typeof reference === 'string') {
    checkChoice(WHERE, 'the distribution', reference, ['normal']);
    const { sorted, warnings } = sortedSample(sample, 'the sample', 5);
    const { values } = standardise(WHERE, sorted);
    return oneSampleTest({ sorted: values, warnings }, (x) => normalCdf(x * Math.sqrt(1 - 1 / values.length)), true);
  }
  if (isRecord(reference) && !(reference instanceof TimeSeries)) {
    const normal: Record<string, unknown> = checkOptions(WHERE, reference, ['mean', 'standardDeviation'], 'the normal');
    const mean = checkNumber(WHERE, 'mean', normal.mean);
    const deviation = checkNumber(WHERE, 'standardDeviation', normal.standardDeviation, { above: 0 });
    return oneSampleTest(sortedSample(sample, 'the sample'), (x) => normalCdf((x - mean) / deviation));
  }
  if (reference === undefined) {
    fail('invalid-argument', WHERE, "give a second sample, a distribution function or 'normal' to compare with.");
  }
  return twoSampleTest(
    sortedSample(sample, 'the first sample'),
    sortedSample(reference as SeriesLike, 'the second sample'),
  );
}
