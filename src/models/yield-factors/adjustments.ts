// From the dynamics that were estimated to those in use. Drawn and refitted parameters pass through here too, so
// they obey the same cap and revert to the same levels.
import { checkNumber, checkOptions } from '../../core/check.js';
import { CURVE_NAMES, type FactorCurves } from '../../curves/factor-curves.js';
import { multiplyVector } from '../../numerics/matrix.js';
import { capRoots } from '../vector-autoregression/cap-roots.js';
import { type VectorAutoregressionParameters as Dynamics, byName } from '../vector-autoregression/parameters.js';

/** The log change of prices over the year to date. */
export const REALISED_INFLATION = 'realisedInflation';

type ByVariable = Readonly<Record<string, number>>;

/** What a generator imposes on its estimated `dynamics`. */
export interface YieldFactorAdjustments {
  /** Years. No shock fades more slowly. Default: no cap. */
  readonly maxHalfLife?: number;
  /** The points that the nominal and inflation curves rise in the long run for a point of realised inflation. */
  readonly inflationInLevels?: number;
  /** Each variable's sample mean. From there the adjusted equations take the same step as the estimated ones. */
  readonly centre: ByVariable;
  /** Each variable's long-run mean, which then sets the intercepts. Default: as the estimates imply. */
  readonly longRun?: ByVariable;
}

type Limits = Pick<YieldFactorAdjustments, 'maxHalfLife' | 'inflationInLevels'>;

const allVariables = ({ variables, exogenous }: Dynamics): string[] => [...variables, ...(exogenous?.variables ?? [])];

/** A checked copy of the two limits. Those that are absent stay absent. */
export function checkLimits(where: string, { maxHalfLife, inflationInLevels }: Limits): Limits {
  return {
    ...(maxHalfLife !== undefined && {
      maxHalfLife: checkNumber(where, 'maxHalfLife', maxHalfLife, { above: 0, max: 1000, hint: 'It is in years.' }),
    }),
    ...(inflationInLevels !== undefined && {
      inflationInLevels: checkNumber(where, 'inflationInLevels', inflationInLevels, { min: 0, max: 3 }),
    }),
  };
}

/** A checked copy, to spread among a model's parameters. */
export function checkAdjustments(
  where: string,
  given: YieldFactorAdjustments | undefined,
  dynamics: Dynamics,
): { adjustments?: YieldFactorAdjustments } {
  if (given === undefined) return {};
  const names = allVariables(dynamics);
  const link = names.includes(REALISED_INFLATION) ? ['inflationInLevels'] : [];
  checkOptions(where, given, ['maxHalfLife', 'centre', 'longRun', ...link], 'adjustments');
  const values = (key: 'centre' | 'longRun'): ByVariable => {
    const own = checkOptions(where, given[key], names, `adjustments.${key}`);
    return byName(names, (i) => checkNumber(where, `adjustments.${key}.${names[i]}`, own[names[i]]));
  };
  return {
    adjustments: {
      ...checkLimits(where, given),
      centre: values('centre'),
      ...(given.longRun !== undefined && { longRun: values('longRun') }),
    },
  };
}

/** Gives each level the one term in inflation that moves its curve by `share` in the long run; the real one by nothing. */
function followInflation(dynamics: Dynamics, curves: FactorCurves, share: number): Dynamics {
  const coefficients = dynamics.coefficients.map((rows) => rows.map((row) => [...row]));
  const exogenous = dynamics.exogenous?.coefficients.map((row) => [...row]);
  const j = dynamics.variables.indexOf(REALISED_INFLATION);
  for (const name of CURVE_NAMES) {
    const i = dynamics.variables.indexOf(`${name}Level`);
    if (i < 0) continue;
    // The level that comes nearest to a parallel shift of 1.
    const [row] = curves[name]!.loadings;
    const shift = row.reduce((sum, value) => sum + value) / Math.hypot(...row) ** 2;
    const pull = coefficients.reduce((rest, rows) => rest - rows[i][i], 1);
    const weight = name === 'real' ? 0 : share * shift * Math.max(0, pull);
    if (exogenous) exogenous[i][0] = weight;
    else coefficients.forEach((rows, k) => (rows[i][j] = k === 0 ? weight : 0));
  }
  return {
    ...dynamics,
    coefficients,
    ...(exogenous && { exogenous: { ...dynamics.exogenous!, coefficients: exogenous } }),
  };
}

/** Where each variable goes next without a shock, after all have stood at `point`. */
function stepFrom(dynamics: Dynamics, point: ByVariable): number[] {
  const { variables, intercept, coefficients, exogenous } = dynamics;
  const values = allVariables(dynamics).map((name) => point[name]);
  const terms = coefficients.map((rows) => multiplyVector(rows, values));
  if (exogenous) terms.push(multiplyVector(exogenous.coefficients, values.slice(variables.length)));
  return intercept.map((constant, i) => terms.reduce((sum, term) => sum + term[i], constant));
}

/** The dynamics in use, for steps of `dt` years. */
export function adjustDynamics(
  estimated: Dynamics,
  { curves, adjustments }: { readonly curves: FactorCurves; readonly adjustments?: YieldFactorAdjustments },
  dt: number,
): Dynamics {
  if (!adjustments) return estimated;
  const { maxHalfLife, inflationInLevels, centre, longRun } = adjustments;
  const cap = (own: Dynamics): Dynamics => (maxHalfLife ? capRoots(own, 0.5 ** (dt / maxHalfLife)) : own);
  let dynamics = cap(estimated);
  // The new terms can close a loop, if a level also moves inflation.
  if (inflationInLevels !== undefined) dynamics = cap(followInflation(dynamics, curves, inflationInLevels));
  const { variables, intercept, exogenous } = dynamics;
  const wanted = longRun ? variables.map((name) => longRun[name]) : stepFrom(estimated, centre);
  const reached = stepFrom(dynamics, longRun ?? centre);
  return {
    ...dynamics,
    intercept: intercept.map((constant, i) => constant + (wanted[i] - reached[i])),
    ...(exogenous && longRun && { exogenous: { ...exogenous, mean: [longRun[REALISED_INFLATION]] } }),
  };
}
