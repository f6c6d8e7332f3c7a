import { type Warning, fail, formatWarning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { formatNumber, textTable } from '../core/text-table.js';
import { gaussianLogLikelihood } from '../numerics/distributions.js';
import { dot } from '../numerics/vector.js';
import { type Estimate, findEstimate, testCells } from './estimates.js';
import type { Term } from './guarded-regression.js';
import { mean } from './moments.js';
import { ROUNDING, largestSize } from './standardise.js';

/** Sizes whose fourth powers, which robust errors need, stay in range. */
const LARGEST = 1e70;

/** The rows of one unit: from the first to before the last. A plain regression has one span. */
export type Span = readonly [from: number, to: number];

/** A regression as it was run, with any means taken out of the terms: what tests of its residuals start from. */
export interface RegressionDesign {
  readonly terms: readonly Term[];
  readonly residuals: Term;
  readonly spans: readonly Span[];
  readonly isCentred: boolean;
}

/** The member that holds a regression's design. A symbol keeps it out of the public interface. */
export const DESIGN: unique symbol = Symbol('design');

/** The values less the mean of their span. */
export function withinSpans(values: Float64Array, spans: readonly Span[]): Float64Array {
  const centred = values.slice();
  for (const [from, to] of spans) {
    const centre = mean(values.subarray(from, to));
    for (let t = from; t < to; t++) centred[t] -= centre;
  }
  return centred;
}

/** A user's values as a term, less the mean of each span given. */
export function toTerm(where: string, name: string, values: Float64Array, spans: readonly Span[]): Term {
  const size = largestSize(values);
  if (size > LARGEST || (size > 0 && size < 1 / LARGEST)) {
    fail('invalid-data', where, `${name} has values of size ${size}, outside 1e-70 to 1e70. Change its units.`);
  }
  return { name, values: withinSpans(values, spans), noise: ROUNDING * size };
}

/** What an estimator hands over to become a regression. */
export interface RegressionParts {
  readonly title: string;
  readonly estimates: readonly Estimate[];
  readonly robustEstimates: readonly Estimate[];
  readonly robustMethod: string;
  readonly covariance: readonly (readonly number[])[];
  readonly robustCovariance: readonly (readonly number[])[];
  readonly degreesOfFreedom: number;
  readonly robustDegreesOfFreedom: number;
  readonly target: Term;
  readonly design: RegressionDesign;
  readonly warnings: readonly Warning[];
  readonly standardErrorWarnings: readonly Warning[];
}

/** What linear and panel regressions share. A final subclass freezes itself. */
export abstract class Regression {
  /** The estimates by name. */
  readonly coefficients: Readonly<Record<string, number>>;
  /** With classical errors, which take the disturbances as independent and of one variance. */
  readonly estimates: readonly Estimate[];
  /** The same values with robust errors, of the kind that `robustMethod` names. */
  readonly robustEstimates: readonly Estimate[];
  readonly robustMethod: string;
  /** In the order of `estimates`. */
  readonly covariance: readonly (readonly number[])[];
  readonly robustCovariance: readonly (readonly number[])[];
  readonly observations: number;
  /** Of the residuals, and of the classical t tests. */
  readonly degreesOfFreedom: number;
  /** Of the robust t tests. */
  readonly robustDegreesOfFreedom: number;
  /** The residual standard deviation, on `degreesOfFreedom`. */
  readonly sigma: number;
  /** The share explained of the variation about the mean: about each unit's in a panel, about 0 with no intercept. */
  readonly rSquared: number;
  readonly adjustedRSquared: number;
  /** The whole Gaussian likelihood. */
  readonly logLikelihood: number;
  readonly warnings: readonly Warning[];
  /** Doubts about the standard errors and p-values alone. `summary()` and `confidenceIntervals` show them. */
  readonly standardErrorWarnings: readonly Warning[];
  readonly #title: string;
  readonly #design: RegressionDesign;

  protected constructor(parts: RegressionParts) {
    const { estimates, degreesOfFreedom, target, design } = parts;
    const n = target.values.length;
    const sumOfSquares = dot(design.residuals.values, design.residuals.values);
    this.coefficients = Object.freeze(Object.fromEntries(estimates.map(({ name, value }) => [name, value])));
    this.estimates = deepFreeze(estimates);
    this.robustEstimates = deepFreeze(parts.robustEstimates);
    this.robustMethod = parts.robustMethod;
    this.covariance = deepFreeze(parts.covariance);
    this.robustCovariance = deepFreeze(parts.robustCovariance);
    this.observations = n;
    this.degreesOfFreedom = degreesOfFreedom;
    this.robustDegreesOfFreedom = parts.robustDegreesOfFreedom;
    this.sigma = Math.sqrt(sumOfSquares / degreesOfFreedom);
    this.rSquared = 1 - sumOfSquares / dot(target.values, target.values);
    this.adjustedRSquared = 1 - (1 - this.rSquared) * (1 + design.terms.length / degreesOfFreedom);
    this.logLikelihood = gaussianLogLikelihood(sumOfSquares, n);
    this.warnings = deepFreeze(parts.warnings);
    this.standardErrorWarnings = deepFreeze(parts.standardErrorWarnings);
    this.#title = parts.title;
    this.#design = design;
  }

  /** @internal */
  get [DESIGN](): RegressionDesign {
    return this.#design;
  }

  /** @internal The first words of the summary. */
  get title(): string {
    return this.#title;
  }

  /** The estimate of this name, with its classical error. */
  estimate(name: string): Estimate {
    return findEstimate('regression', this.estimates, name);
  }

  /** The estimate of this name, with its robust error. */
  robustEstimate(name: string): Estimate {
    return findEstimate('regression', this.robustEstimates, name);
  }

  /** A text table of the estimates with both kinds of error, and any warnings. */
  summary(): string {
    const rows = this.estimates.map((row, j) => [
      row.name,
      row.value,
      ...testCells(row),
      ...testCells(this.robustEstimates[j]),
    ]);
    return [
      `${this.#title}: ${this.observations} observations`,
      textTable(['', 'estimate', 'std. error', 't', 'p-value', 'robust error', 't', 'p-value'], rows),
      `R² ${this.rSquared.toFixed(4)}   sigma ${formatNumber(this.sigma)}   robust errors: ${this.robustMethod}`,
      ...[...this.warnings, ...this.standardErrorWarnings].map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
