// The options that keep a generator sensible on recent data, checked and made into plain data.
import { checkBoolean, checkChoice, checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { type CurveName, type SpotRates, allMaturities } from '../../curves/factor-curves.js';
import { RATE_BOUNDS } from '../../curves/quotes.js';
import { defaultFloor } from '../../curves/soft-floor.js';
import { type YieldCurve, checkCurve } from '../../curves/yield-curve.js';
import { checkLimits } from './adjustments.js';
import type { History } from './history.js';

/** The medians to which a generator reverts. What is left out keeps its sample mean, as far as the Fisher relation allows. */
export interface YieldLongRun {
  /** The log change of prices a year. In the yield-only model, the level of a flat implied inflation curve. */
  readonly inflation?: number;
  readonly nominal?: YieldCurve;
  readonly real?: YieldCurve;
}

/** The options of either generator's fit that depart from the thesis. */
export interface SettingOptions {
  /** Start on the last observed curves. What the factors miss of them fades by a tenth a month. Default false. */
  readonly exactStart?: boolean;
  /** A soft floor under nominal rates; `true` is a point under the lower of 0 and the sample's minimum. Default false. */
  readonly floor?: number | boolean;
  /** The long-run medians; 'sample' for the sample's means. Default: what the estimated equations imply. */
  readonly longRun?: YieldLongRun | 'sample';
  /** Years. No shock fades more slowly. Default: no cap; with `longRun` 7, so that the scenarios get there. */
  readonly maxHalfLife?: number;
}

/** The keys of {@link SettingOptions}. */
export const SETTING_OPTIONS = ['exactStart', 'floor', 'longRun', 'maxHalfLife'];

/** Long-run views, with the curves read at every maturity of the data. */
export interface Views {
  readonly inflation?: number;
  readonly nominal?: SpotRates;
  readonly real?: SpotRates;
}

/** The options as a fit stores them, for its backtest. */
export interface Settings {
  readonly exactStart?: true;
  readonly floor?: number;
  readonly longRun?: Views;
  readonly maxHalfLife?: number;
  readonly inflationInLevels?: number;
}

const HALF_LIFE_WITH_VIEWS = 7;

/** The lowest nominal rate that the model reads. */
export function lowestNominal({ panels, observed }: History): number {
  const rows = [...panels.nominal!.rates, observed?.nominal?.rates ?? []];
  return rows.reduce((lowest, row) => Math.min(lowest, ...row), Infinity);
}

function checkFloor(where: string, floor: number | true, history: History, modelled: readonly CurveName[]): number {
  if (!modelled.includes('nominal'))
    fail(
      'invalid-argument',
      where,
      'floor is for nominal rates. Give their panel, and do not derive it by enforceFisher.',
    );
  const lowest = lowestNominal(history);
  if (floor === true) return defaultFloor(lowest);
  if (checkNumber(where, 'floor', floor, RATE_BOUNDS) < lowest) return floor + 0;
  const fault = `floor is ${floor}, but the nominal rates go down to ${lowest}`;
  return fail('invalid-argument', where, `${fault}. Give a lower one, or floor: true.`);
}

function checkViews(where: string, given: YieldLongRun | 'sample', { panels, observed = {} }: History): Views {
  if (typeof given === 'string') {
    checkChoice(where, 'longRun, unless an object,', given, ['sample']);
    return {};
  }
  const maturities = allMaturities(...Object.values(panels), ...Object.values(observed));
  const views = Object.entries(checkOptions(where, given, ['inflation', 'nominal', 'real'], 'longRun'));
  return Object.fromEntries(
    views.flatMap(([name, view]): [string, number | SpotRates][] => {
      const label = `longRun.${name}`;
      if (view === undefined) return [];
      if (name === 'inflation') return [[name, checkNumber(where, label, view, RATE_BOUNDS)]];
      const curve = checkCurve(where, view, label);
      const rates = maturities.map((maturity) => checkNumber(where, label, curve.spot(maturity), RATE_BOUNDS));
      return [[name, { maturities, rates }]];
    }),
  );
}

/** The settings that the options ask for; `undefined` at the defaults. */
export function checkSettings(
  where: string,
  options: SettingOptions & { readonly inflationInLevels?: number | boolean },
  history: History,
  modelled: readonly CurveName[],
): Settings | undefined {
  const { exactStart = false, floor = false, longRun, inflationInLevels: share = false } = options;
  const { maxHalfLife = longRun === undefined ? undefined : HALF_LIFE_WITH_VIEWS } = options;
  const settings: Settings = {
    ...(checkBoolean(where, 'exactStart', exactStart) && { exactStart: true }),
    ...(floor !== false && { floor: checkFloor(where, floor, history, modelled) }),
    ...(longRun !== undefined && { longRun: checkViews(where, longRun, history) }),
    ...checkLimits(where, { maxHalfLife, inflationInLevels: share === false ? undefined : share === true ? 1 : share }),
  };
  return Object.keys(settings).length > 0 ? settings : undefined;
}
