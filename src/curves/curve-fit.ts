import { type Warning, fail, formatWarning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { formatNumber, textTable } from '../core/text-table.js';
import { Design, type LeastSquares } from '../numerics/least-squares.js';
import type { Terms } from './exponential-terms.js';
import { type CurveQuotes, checkQuotes, checkRootWeights } from './quotes.js';
import type { YieldCurve } from './yield-curve.js';

/** What the fit of any one curve takes. */
export interface CurveFitOptions {
  /** The weight of each maturity's squared error, in the order of the maturities. 0 leaves it out. Default: equal. */
  readonly weights?: ArrayLike<number>;
}

/** The points that enter a fit, shortest first. */
export interface CurveSample {
  readonly maturities: readonly number[];
  readonly rates: readonly number[];
  readonly rootWeights: readonly number[];
  readonly warnings: readonly Warning[];
}

/** The known points of positive weight. Fewer than `parameters` are refused. */
export function curveSample(where: string, quotes: CurveQuotes, weights: unknown, parameters: number): CurveSample {
  const { maturities, rates, positions, warnings } = checkQuotes(where, quotes);
  const all = checkRootWeights(where, weights, quotes.maturities.length);
  const rootWeights = positions.map((i) => all[i]);
  const used = (values: number[]): number[] => values.filter((_, j) => rootWeights[j] > 0);
  const count = used(rates).length;
  if (count < parameters) {
    const remedy = 'Give more maturities, or use a curve with fewer parameters or an InterpolatedCurve.';
    fail(
      'too-few-observations',
      where,
      `too few points: ${count} cannot determine ${parameters} parameters. ${remedy}`,
    );
  }
  if (count === parameters) {
    const message = `There are only as many points as parameters (${count}), so a small error proves nothing, and the curve may swing between the points.`;
    warnings.push({ code: 'no-spare-points', message });
  }
  return { maturities: used(maturities), rates: used(rates), rootWeights: used(rootWeights), warnings };
}

/** The best coefficients of these terms; `undefined` when the maturities cannot tell the terms apart. */
export function solveTerms({ maturities, rates, rootWeights }: CurveSample, terms: Terms): LeastSquares | undefined {
  const rows = maturities.map(terms);
  const columns = rows[0].map((_, k) => rows.map((row, j) => row[k] * rootWeights[j]));
  return Design.of(columns)?.solve(rates.map((rate, j) => rate * rootWeights[j]));
}

/** As {@link solveTerms}, for terms that the user chose. */
export function fitTerms(where: string, sample: CurveSample, terms: Terms): number[] {
  const solution = solveTerms(sample, terms);
  if (solution) return Array.from(solution.coefficients);
  const span = `${sample.maturities[0]} to ${sample.maturities.at(-1)} years`;
  return fail(
    'degenerate-data',
    where,
    `maturities of ${span} cannot tell the curve's terms apart. Give a wider span, or terms that decay at other speeds.`,
  );
}

/** A curve fitted to the rates of one date. */
export class CurveFit<Curve extends YieldCurve = YieldCurve> {
  /** @internal */
  static get name(): string {
    return 'CurveFit';
  }

  readonly model: Curve;
  /** The maturities that entered the fit, shortest first. Outside them the curve is an extrapolation. */
  readonly maturities: readonly number[];
  /** The observed rate less the fitted one, at each of those maturities. */
  readonly residuals: readonly number[];
  /** The root mean square of the residuals, unweighted. 0.0001 is a basis point. */
  readonly rmse: number;
  /** How many points entered the fit. */
  readonly observations: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(model: Curve, { maturities, rates, warnings }: CurveSample, converged = true) {
    this.model = model;
    this.maturities = deepFreeze(maturities);
    this.residuals = deepFreeze(rates.map((rate, j) => rate - model.spot(maturities[j])));
    this.observations = rates.length;
    this.rmse = Math.sqrt(this.residuals.reduce((sum, error) => sum + error ** 2, 0) / rates.length);
    this.converged = converged;
    this.warnings = deepFreeze(warnings);
    Object.freeze(this);
  }

  /** A text table of the parameters, with the error and any warnings. */
  summary(): string {
    const rows = Object.entries(this.model.parameters as Record<string, number | number[]>).flatMap(([name, value]) =>
      Array.isArray(value) ? value.map((item, k) => [`${name}[${k}]`, item]) : [[name, value]],
    );
    const span = `${this.observations} points from ${this.maturities[0]} to ${this.maturities.at(-1)} years`;
    return [
      `${this.model.kind}: ${span}${this.converged ? '' : ', NOT CONVERGED'}`,
      textTable(['', 'value'], rows),
      `RMSE ${formatNumber(1e4 * this.rmse, 3)} basis points`,
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
