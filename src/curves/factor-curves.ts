// Curves as sums of factors: what the two generators store, and what turns their scenarios back into curves.
import { checkChoice, checkNumbers, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { interpolate } from './interpolation.js';
import { checkMaturities } from './quotes.js';

/** Nominal rates, real rates, or the inflation that the two imply. */
export type CurveName = 'nominal' | 'inflation' | 'real';

export const CURVE_NAMES: readonly CurveName[] = ['nominal', 'inflation', 'real'];
export const FACTOR_NAMES = ['Level', 'Slope', 'Curvature'] as const;

/** The variable that holds a factor of a curve, such as 'nominalLevel'. */
export type FactorVariable = `${CurveName}${(typeof FACTOR_NAMES)[number]}`;

/** spot(T) = mean(T) + Σ factorₖ·loadingₖ(T): straight between the maturities, and level beyond them. */
export interface FactorCurve {
  /** Years, shortest first. */
  readonly maturities: readonly number[];
  /** The continuous spot rates when every factor is 0. */
  readonly mean: readonly number[];
  /** One row for each of level, slope and curvature, or for the first one or two. */
  readonly loadings: readonly (readonly number[])[];
}

/** The curves that have factors of their own. Any two give the third, by nominal = real + inflation. */
export type FactorCurves = Readonly<Partial<Record<CurveName, FactorCurve>>>;

/** A curve, with the variable that holds each of its factors. */
export interface NamedFactorCurve extends FactorCurve {
  readonly variables: readonly string[];
}

function checkFactorCurve(where: string, name: string, curve: FactorCurve): FactorCurve {
  const { mean, loadings } = checkOptions(where, curve, ['maturities', 'mean', 'loadings'], name);
  const maturities = checkMaturities(where, curve.maturities, `${name}.maturities`);
  const { length } = maturities;
  if (maturities.some((maturity, j) => maturity < maturities[j - 1]))
    fail('invalid-argument', where, `${name}.maturities must run from the shortest to the longest.`);
  if (!Array.isArray(loadings) || loadings.length < 1 || loadings.length > FACTOR_NAMES.length)
    fail('invalid-argument', where, `${name}.loadings must hold one to three rows; got ${show(loadings)}.`);
  const hint = 'Rates are decimals: 0.03, not 3.';
  return {
    maturities,
    mean: checkNumbers(where, `${name}.mean`, mean, { length, above: -1, below: 1, hint }),
    loadings: Array.from(loadings, (row, k) => checkNumbers(where, `${name}.loadings[${k}]`, row, { length })),
  };
}

/** A checked copy of one or more curves. */
export function checkFactorCurves(where: string, curves: FactorCurves): FactorCurves {
  checkOptions(where, curves, CURVE_NAMES, 'curves');
  const entries = CURVE_NAMES.flatMap((name) =>
    curves[name] === undefined ? [] : [[name, checkFactorCurve(where, `curves.${name}`, curves[name])]],
  );
  if (entries.length === 0) fail('invalid-argument', where, 'curves needs at least one of nominal, inflation, real.');
  return Object.fromEntries(entries);
}

/** The names of the factors, in the order of every vector and matrix of a model: 'nominalLevel', 'nominalSlope', … */
export function factorVariables(curves: FactorCurves): string[] {
  return CURVE_NAMES.flatMap((name) => curves[name]?.loadings.map((_, k) => name + FACTOR_NAMES[k]) ?? []);
}

/** How the Fisher relation gives each curve from the other two: the first, plus the second times the sign. */
export const FISHER_RELATION: Readonly<Record<CurveName, readonly [CurveName, CurveName, number]>> = {
  nominal: ['real', 'inflation', 1],
  inflation: ['nominal', 'real', -1],
  real: ['nominal', 'inflation', -1],
};

/** The curve's own factors, or else those of the other two; `undefined` when there are neither. */
export function resolveCurve(curves: FactorCurves, name: CurveName): NamedFactorCurve | undefined {
  const own = curves[name];
  if (own) return { ...own, variables: factorVariables({ [name]: own }) };
  const [first, second, sign] = FISHER_RELATION[name];
  const [a, b] = [curves[first], curves[second]];
  if (!a || !b) return undefined;
  const maturities = [...new Set([...a.maturities, ...b.maturities])].sort((x, y) => x - y);
  const onGrid = (curve: FactorCurve, values: readonly number[], weight: number): number[] =>
    maturities.map((maturity) => weight * interpolate(curve.maturities, values, maturity));
  const otherMean = onGrid(b, b.mean, sign);
  return {
    maturities,
    mean: onGrid(a, a.mean, 1).map((rate, j) => rate + otherMean[j]),
    loadings: [...a.loadings.map((row) => onGrid(a, row, 1)), ...b.loadings.map((row) => onGrid(b, row, sign))],
    variables: [...factorVariables({ [first]: a }), ...factorVariables({ [second]: b })],
  };
}

/** The spot rates at the curve's own maturities, for these values of its factors. */
export function ratesOf({ mean, loadings }: FactorCurve, factors: ArrayLike<number>): number[] {
  return mean.map((rate, j) => loadings.reduce((sum, row, k) => sum + row[j] * factors[k], rate));
}

/** As {@link resolveCurve}, for a name that the user gave. */
export function requireCurve(where: string, curves: FactorCurves, name: unknown = 'nominal'): NamedFactorCurve {
  return (
    resolveCurve(curves, checkChoice(where, 'curve', name, CURVE_NAMES)) ??
    fail('missing-variable', where, `the model has no ${name} curve, only ${Object.keys(curves).join(' and ')}.`)
  );
}

/** One spot rate as constant + Σ weight × variable, with a weight for each of a model's `variables`. */
export function rateWeights(
  curve: NamedFactorCurve,
  maturity: number,
  variables: readonly string[],
): [weights: number[], constant: number] {
  const at = (values?: readonly number[]): number => (values ? interpolate(curve.maturities, values, maturity) : 0);
  return [variables.map((name) => at(curve.loadings[curve.variables.indexOf(name)])), at(curve.mean)];
}
