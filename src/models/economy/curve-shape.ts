// How a curve's factors become its rates. The views and the floor enter here, so the start stays exact whatever they are.
import { fail } from '../../core/error.js';
import { flatForwardSpot, interpolate, segmentOf } from '../../curves/interpolation.js';
import { aboveFloor, withoutFloor } from '../../curves/soft-floor.js';
import { Design } from '../../numerics/least-squares.js';
import type { Rows } from '../../numerics/matrix.js';
import type { EconomyCurve, EconomyParameters } from './parameters.js';
import { KEY_MATURITIES, mergeMaturities } from './views.js';

/** At each maturity, free rate = base + Σ loading·factor + what is left of the misfit. */
export interface CurveShape {
  readonly maturities: readonly number[];
  /** The free rates when every factor is 0, as at the long-run median. */
  readonly base: readonly number[];
  readonly loadings: Rows;
  /** The part of the starting curve that the factors cannot give. */
  readonly misfit: readonly number[];
  /** Without one, rates are the free rates themselves. */
  readonly floor: number | undefined;
  /** The factors at step 0. */
  readonly start: readonly number[];
  /** The factors that come nearest to raising every free rate by 1. */
  readonly parallel: readonly number[];
}

/** The curves of an economy, by the names that `curveAt` knows. */
export interface CurveShapes {
  readonly nominal: CurveShape;
  readonly inflation?: CurveShape;
}

/** The positions of the maturities that are nearest to the key ones. Factors are measured on these. */
export function keyPositions(maturities: readonly number[]): number[] {
  const nearest = (key: number): number => {
    const j = Math.max(0, segmentOf(maturities, key));
    return maturities[j + 1] - key < key - maturities[j] ? j + 1 : j;
  };
  return maturities.length <= 3 ? [...maturities.keys()] : [...new Set([0, ...KEY_MATURITIES.map(nearest)])];
}

/** The spot rate at any maturity: forward rates are level between the maturities, and spot rates beyond them. */
export function spotBetween(maturities: readonly number[], rates: ArrayLike<number>, maturity: number): number {
  return flatForwardSpot(maturities, rates, Math.min(maturity, maturities[maturities.length - 1]));
}

/** `baseAt` gives the long-run free rate at each of `maturities`, which include the curve's own. */
function shapeOf(
  curve: EconomyCurve,
  maturities: readonly number[],
  baseAt: (maturity: number) => number,
  floor?: number,
): CurveShape {
  const base = maturities.map(baseAt);
  const loadings = curve.loadings.map((row) => maturities.map((own) => interpolate(curve.maturities, row, own)));
  const gaps = maturities.map((maturity, j) => {
    const rate = spotBetween(curve.maturities, curve.start, maturity);
    return (floor === undefined ? rate : withoutFloor(rate, floor)) - base[j];
  });
  const keys = keyPositions(curve.maturities).map((j) => segmentOf(maturities, curve.maturities[j]));
  const design =
    Design.of(loadings.map((row) => keys.map((j) => row[j]))) ??
    fail('invalid-argument', 'Economy', "one row of a curve's loadings is 0, or a mix of the others.");
  const start = Array.from(design.solve(keys.map((j) => gaps[j])).coefficients);
  const parallel = Array.from(design.solve(keys.map(() => 1)).coefficients);
  const misfit = gaps.map((gap, j) => loadings.reduce((left, row, k) => left - row[j] * start[k], gap));
  return { maturities, base, loadings, misfit, floor, start, parallel };
}

/** The shapes of an economy's curves. They depend on none of the parameters that parameter uncertainty draws. */
export function curveShapes({ nominal, impliedInflation, floor, inflation, longRun }: EconomyParameters): CurveShapes {
  const shift = (longRun.inflation ?? inflation.mean) - inflation.mean;
  const centreOf = (curve: EconomyCurve, maturity: number): number =>
    interpolate(curve.maturities, curve.centre, maturity);
  const view = longRun.nominal;
  const maturities = mergeMaturities(nominal.maturities, view?.maturities.filter((maturity) => maturity > 0) ?? []);
  const baseAt = (maturity: number): number =>
    view
      ? withoutFloor(interpolate(view.maturities, view.rates, maturity), floor)
      : withoutFloor(centreOf(nominal, maturity), floor) + shift;
  return {
    nominal: shapeOf(nominal, maturities, baseAt, floor),
    inflation:
      impliedInflation &&
      shapeOf(
        impliedInflation,
        impliedInflation.maturities,
        (maturity) => centreOf(impliedInflation, maturity) + shift,
      ),
  };
}

/** The rate at the shape's maturity `j`, from the factors at position `t` and the share of the misfit that is left. */
export function rateOf(
  { base, loadings, misfit, floor }: CurveShape,
  j: number,
  factors: readonly ArrayLike<number>[],
  t: number,
  left: number,
): number {
  let free = base[j] + left * misfit[j];
  for (let k = 0; k < loadings.length; k++) free += loadings[k][j] * factors[k][t];
  return floor === undefined ? free : aboveFloor(free, floor);
}

/** Where a maturity lies on a shape: its spot rate is that at `j`, moved by `share` of the way to the next. */
export interface Bracket {
  readonly j: number;
  readonly share: number;
}

/** The bracket that gives {@link spotBetween}. */
export function bracketOf(maturities: readonly number[], maturity: number): Bracket {
  const j = segmentOf(maturities, maturity);
  if (j < 0 || j === maturities.length - 1) return { j: Math.max(j, 0), share: 0 };
  return {
    j,
    share: ((maturity - maturities[j]) / (maturities[j + 1] - maturities[j])) * (maturities[j + 1] / maturity),
  };
}

/** As {@link rateOf}, at any maturity. */
export function spotOf(
  shape: CurveShape,
  { j, share }: Bracket,
  factors: readonly ArrayLike<number>[],
  t: number,
  left: number,
): number {
  const rate = rateOf(shape, j, factors, t, left);
  return share === 0 ? rate : rate + share * (rateOf(shape, j + 1, factors, t, left) - rate);
}
