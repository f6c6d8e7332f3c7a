// Curves as sums of factors: what the two generators store, and what turns their scenarios back into curves.
import { checkChoice, checkNumber, checkNumbers, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { interpolate } from './interpolation.js';
import { RATE_BOUNDS, checkMaturities } from './quotes.js';
import { aboveFloor } from './soft-floor.js';

/** Nominal rates, real rates, or the inflation that the two imply. */
export type CurveName = 'nominal' | 'inflation' | 'real';

export const CURVE_NAMES: readonly CurveName[] = ['nominal', 'inflation', 'real'];
export const FACTOR_NAMES = ['Level', 'Slope', 'Curvature'] as const;

/** The variable that holds a factor of a curve, such as 'nominalLevel', or the share of its misfit that is left. */
export type FactorVariable = `${CurveName}${(typeof FACTOR_NAMES)[number] | 'Misfit'}`;

/** Continuous spot rates at ascending maturities, in years. */
export interface SpotRates {
  readonly maturities: readonly number[];
  readonly rates: readonly number[];
}

/** spot(T) = mean(T) + Σ factorₖ·loadingₖ(T): straight between the maturities, and level beyond them. */
export interface FactorCurve {
  /** Years, shortest first. */
  readonly maturities: readonly number[];
  /** The continuous spot rates when every factor is 0. */
  readonly mean: readonly number[];
  /** One row for each of level, slope and curvature, or for the first one or two. */
  readonly loadings: readonly (readonly number[])[];
  /** What the factors miss of the starting curve. It is one more loading, on a variable such as 'nominalMisfit'. */
  readonly misfit?: readonly number[];
  /** For the nominal curve: at each of the maturities, the sum is bent so that the rate stays above this. */
  readonly floor?: number;
}

/** The curves that have factors of their own. Any two give the third, by nominal = real + inflation. */
export type FactorCurves = Readonly<Partial<Record<CurveName, FactorCurve>>>;

/** A curve, with the variable that holds each of its factors. Any misfit is among its loadings. */
export interface NamedFactorCurve extends FactorCurve {
  readonly variables: readonly string[];
  /** A curve to subtract once the floor has acted. Its variables come last. */
  readonly less?: FactorCurve;
}

function checkFactorCurve(where: string, name: string, curve: FactorCurve): FactorCurve {
  const keys = ['maturities', 'mean', 'loadings', 'misfit', ...(name.endsWith('nominal') ? ['floor'] : [])];
  const { mean, loadings, misfit, floor } = checkOptions(where, curve, keys, name);
  const maturities = checkMaturities(where, curve.maturities, `${name}.maturities`);
  const { length } = maturities;
  if (maturities.some((maturity, j) => maturity < maturities[j - 1]))
    fail('invalid-argument', where, `${name}.maturities must run from the shortest to the longest.`);
  if (!Array.isArray(loadings) || loadings.length < 1 || loadings.length > FACTOR_NAMES.length)
    fail('invalid-argument', where, `${name}.loadings must hold one to three rows; got ${show(loadings)}.`);
  return {
    maturities,
    mean: checkNumbers(where, `${name}.mean`, mean, { length, ...RATE_BOUNDS }),
    loadings: Array.from(loadings, (row, k) => checkNumbers(where, `${name}.loadings[${k}]`, row, { length })),
    ...(misfit !== undefined && { misfit: checkNumbers(where, `${name}.misfit`, misfit, { length, ...RATE_BOUNDS }) }),
    ...(floor !== undefined && { floor: checkNumber(where, `${name}.floor`, floor, RATE_BOUNDS) }),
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

/** The variables that hold the share of each curve's misfit that is left: 1 at the end of the data, and then fading. */
export function misfitVariables(curves: FactorCurves): string[] {
  return CURVE_NAMES.flatMap((name) => (curves[name]?.misfit ? `${name}Misfit` : []));
}

/** True for one of the {@link misfitVariables}. */
export const isMisfit = (variable: string): boolean => variable.endsWith('Misfit');

/** Every maturity that any of the curves has, shortest first. */
export function allMaturities(...curves: readonly Pick<FactorCurve, 'maturities'>[]): number[] {
  return [...new Set(curves.flatMap(({ maturities }) => maturities))].sort((x, y) => x - y);
}

/** How the Fisher relation gives each curve from the other two: the first, plus the second times the sign. */
export const FISHER_RELATION: Readonly<Record<CurveName, readonly [CurveName, CurveName, number]>> = {
  nominal: ['real', 'inflation', 1],
  inflation: ['nominal', 'real', -1],
  real: ['nominal', 'inflation', -1],
};

function ownCurve(curves: FactorCurves, name: CurveName): NamedFactorCurve | undefined {
  if (!curves[name]) return undefined;
  const { misfit, ...curve } = curves[name];
  const alone = { [name]: curves[name] };
  const variables = [...factorVariables(alone), ...misfitVariables(alone)];
  return { ...curve, loadings: misfit ? [...curve.loadings, misfit] : curve.loadings, variables };
}

/** The curve's own factors, or else those of the other two; `undefined` when there are neither. */
export function resolveCurve(curves: FactorCurves, name: CurveName): NamedFactorCurve | undefined {
  const [first, second, sign] = FISHER_RELATION[name];
  const [own, a, b] = [name, first, second].map((one) => ownCurve(curves, one));
  if (own || !a || !b) return own;
  const variables = [...a.variables, ...b.variables];
  // Only the nominal curve has a floor, and the other is always subtracted from it.
  if (a.floor !== undefined) return { ...a, less: b, variables };
  const maturities = allMaturities(a, b);
  const onGrid = (curve: FactorCurve, values: readonly number[], weight: number): number[] =>
    maturities.map((maturity) => weight * interpolate(curve.maturities, values, maturity));
  const otherMean = onGrid(b, b.mean, sign);
  return {
    maturities,
    mean: onGrid(a, a.mean, 1).map((rate, j) => rate + otherMean[j]),
    loadings: [...a.loadings.map((row) => onGrid(a, row, 1)), ...b.loadings.map((row) => onGrid(b, row, sign))],
    variables,
  };
}

/** The spot rates at the curve's own maturities, for one factor a row of `loadings`. */
export function ratesOf({ mean, loadings, floor }: FactorCurve, factors: ArrayLike<number>): number[] {
  const sums = mean.map((rate, j) => loadings.reduce((sum, row, k) => sum + row[j] * factors[k], rate));
  return floor === undefined ? sums : sums.map((free) => aboveFloor(free, floor));
}

/** The whole curve, for these values of its variables. */
export function quotesOf(curve: NamedFactorCurve, factors: readonly number[]): SpotRates {
  const { less } = curve;
  const rates = ratesOf(curve, factors);
  if (!less) return { maturities: curve.maturities, rates };
  const maturities = allMaturities(curve, less);
  const others = ratesOf(less, factors.slice(curve.loadings.length));
  return {
    maturities,
    rates: maturities.map((at) => interpolate(curve.maturities, rates, at) - interpolate(less.maturities, others, at)),
  };
}

/** As {@link resolveCurve}, for a name that the user gave. */
export function requireCurve(where: string, curves: FactorCurves, name: unknown = 'nominal'): NamedFactorCurve {
  return (
    resolveCurve(curves, checkChoice(where, 'curve', name, CURVE_NAMES)) ??
    fail('missing-variable', where, `the model has no ${name} curve, only ${Object.keys(curves).join(' and ')}.`)
  );
}

/** One spot rate, before any floor, as constant + Σ weight × variable, with a weight for each of a model's `variables`. */
export function rateWeights(
  curve: NamedFactorCurve,
  maturity: number,
  variables: readonly string[],
): [weights: number[], constant: number] {
  const at = (values?: readonly number[]): number => (values ? interpolate(curve.maturities, values, maturity) : 0);
  return [variables.map((name) => at(curve.loadings[curve.variables.indexOf(name)])), at(curve.mean)];
}
