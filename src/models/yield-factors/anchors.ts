// Ties fitted curves to the two ends of a run: the last observed curve, and the long-run one.
import { checkNumber } from '../../core/check.js';
import { fail } from '../../core/error.js';
import {
  type CurveName,
  type FactorCurve,
  type SpotRates,
  allMaturities,
  ratesOf,
  requireCurve,
} from '../../curves/factor-curves.js';
import { interpolate } from '../../curves/interpolation.js';
import { withoutFloor } from '../../curves/soft-floor.js';
import type { YieldPanel } from '../../curves/yield-panel.js';
import { multiplyVector } from '../../numerics/matrix.js';
import { mean } from '../../statistics/moments.js';
import type { Views } from './settings.js';

type ByMaturity = (maturity: number) => number;

/** The rate on the scale on which the factors add up. */
export const toFree = (rate: number, floor: number | undefined): number =>
  floor === undefined ? rate : withoutFloor(rate, floor);

const freeRates = (curve: FactorCurve, factors: readonly number[]): number[] =>
  ratesOf({ ...curve, floor: undefined }, factors);

/** The same curve, with points at further maturities too. */
export function widen(curve: FactorCurve, further: SpotRates): FactorCurve {
  const maturities = allMaturities(curve, further);
  const onGrid = (values: readonly number[]): number[] =>
    maturities.map((maturity) => interpolate(curve.maturities, values, maturity));
  return { ...curve, maturities, mean: onGrid(curve.mean), loadings: curve.loadings.map(onGrid) };
}

/** The curve with the misfit that takes it, at these factors, through every observed rate. */
export function withMisfit(curve: FactorCurve, factors: readonly number[], observed: SpotRates): FactorCurve {
  const fitted = freeRates(curve, factors);
  const misses = observed.maturities.map(
    (maturity, j) => toFree(observed.rates[j], curve.floor) - interpolate(curve.maturities, fitted, maturity),
  );
  return { ...curve, misfit: curve.maturities.map((maturity) => interpolate(observed.maturities, misses, maturity)) };
}

/**
 * Each curve's long-run rates: its sample mean, moved by the views so that nominal and real + inflation move alike.
 * Implied inflation gives way only to views on both the others, and real rates only to one on nominal rates.
 * `realised` is the sample's mean inflation, in a model that has it.
 */
export function longRunRates(
  where: string,
  panels: readonly (readonly [CurveName, YieldPanel])[],
  views: Views,
  realised: number | undefined,
): (name: CurveName) => ByMaturity {
  const means = panels.map(([name, { maturities, rates }]) => [
    name,
    { maturities, mean: maturities.map((_, j) => mean(rates.map((row) => row[j]))), loadings: [] },
  ]);
  const sample = (name: CurveName, maturity: number): number => {
    const curve = requireCurve(`${where}, for longRun.${name}`, Object.fromEntries(means), name);
    return interpolate(curve.maturities, curve.mean, maturity);
  };
  if (realised === undefined && Object.keys(views).length === 3)
    fail('invalid-argument', where, 'longRun.inflation follows from nominal and real. Leave one of the three out.');
  return (name) => (maturity) => {
    const [nominal, real] = (['nominal', 'real'] as const).map((own) => {
      const view = views[own];
      return view && interpolate(view.maturities, view.rates, maturity) - sample(own, maturity);
    });
    let inflation = views.inflation === undefined ? 0 : views.inflation - (realised ?? sample('inflation', maturity));
    if (nominal !== undefined && real !== undefined) inflation = nominal - real;
    const realMove = real ?? (nominal === undefined ? 0 : nominal - inflation);
    return sample(name, maturity) + { nominal: realMove + inflation, real: realMove, inflation }[name];
  };
}

/**
 * The factors that come nearest to the long-run rates, and the curve that meets those rates at them. What the factors
 * cannot make of the shape goes into its mean. `fitted` is the curve before it was widened, with orthonormal loadings.
 */
export function meetLongRun(
  where: string,
  curve: FactorCurve,
  fitted: FactorCurve,
  target: ByMaturity,
): [FactorCurve, number[]] {
  const { floor } = curve;
  const gaps = ({ maturities }: FactorCurve, rates: readonly number[]): number[] =>
    maturities.map((maturity, j) => {
      const bounds = { above: floor, hint: 'Raise longRun, or lower floor.' };
      return (
        toFree(checkNumber(where, `the long-run rate at ${maturity} years`, target(maturity), bounds), floor) - rates[j]
      );
    });
  const factors = multiplyVector(fitted.loadings, gaps(fitted, fitted.mean));
  const rest = gaps(curve, freeRates(curve, factors));
  return [{ ...curve, mean: curve.mean.map((rate, j) => rate + rest[j]) }, factors];
}
