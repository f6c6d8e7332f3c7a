import { checkBoolean, checkChoice, checkNumber, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { parseDate } from '../../series/dates.js';
import { PARTS, RANGES } from './parameters.js';

/** The options of `WilkieModel.fit`. */
export interface WilkieFitOptions {
  /** 'ar1' (the default); 'arch', with QSC tied to QMU; or 'arch-free', which estimates QSC too. */
  readonly inflation?: 'ar1' | 'arch' | 'arch-free';
  /** The four wage models. `unitGain` ties WW2 to 1 − WW1, and `autoregressive` estimates WA. Both default to false. */
  readonly wages?: { readonly unitGain?: boolean; readonly autoregressive?: boolean };
  /** The spread to the long rate: 'logs' (the default), or 'levels', for rates that come near zero or go below it. */
  readonly shortRate?: 'logs' | 'levels';
  /** Default 'levels'. */
  readonly realYield?: 'levels' | 'logs';
  /** Years of exceptional policy, such as ['2009'], whose jump in the short rate's spread is estimated as BI. */
  readonly interventions?: readonly string[];
  /**
   * Parameters to hold, such as `{ QMU: 0.025 }`. CW, CD and CMIN are always held: by default at 1, 0.045 and 0.005.
   * So is BMIN: by default one point under zero, or under the lowest short rate if that is negative.
   */
  readonly fixed?: Readonly<Record<string, number>>;
}

export interface Settings {
  readonly inflation: 'ar1' | 'arch' | 'arch-free';
  readonly unitGain: boolean;
  readonly autoregressiveWages: boolean;
  readonly shortRate: 'logs' | 'levels';
  readonly realYield: 'levels' | 'logs';
  readonly interventionYears: readonly number[];
  readonly fixed: Readonly<Record<string, number>>;
}

/** Checks the options and fills in defaults. `others` names further options that the caller checks itself. */
export function readSettings(where: string, options: WilkieFitOptions, others: readonly string[] = []): Settings {
  const known = ['inflation', 'wages', 'shortRate', 'realYield', 'interventions', 'fixed', ...others];
  const {
    inflation = 'ar1',
    wages = {},
    shortRate = 'logs',
    realYield = 'levels',
    interventions = [],
    fixed = {},
  } = checkOptions(where, options, known);
  const { unitGain = false, autoregressive = false } = checkOptions(
    where,
    wages,
    ['unitGain', 'autoregressive'],
    'wages',
  );
  if (!Array.isArray(interventions))
    fail(
      'invalid-argument',
      where,
      `interventions must be an array of years, such as ['2009']; got ${show(interventions)}.`,
    );
  const ranges = Object.fromEntries(PARTS.flatMap((part) => Object.entries(RANGES[part])));
  const held = Object.entries(checkOptions(where, fixed, Object.keys(ranges), 'fixed')).map(([name, value]) => {
    // A shock of size 0 can be simulated, but gives the data no likelihood.
    const bounds = /SD$|QSA/.test(name) ? { above: 0 } : ranges[name];
    return [name, checkNumber(where, `fixed.${name}`, value, bounds)];
  });
  if (unitGain && fixed.WW2 !== undefined)
    fail('invalid-argument', where, 'wages.unitGain ties WW2 to 1 − WW1, so hold WW1 instead of WW2.');
  return {
    inflation: checkChoice(where, 'inflation', inflation, ['ar1', 'arch', 'arch-free']),
    unitGain: checkBoolean(where, 'wages.unitGain', unitGain),
    autoregressiveWages: checkBoolean(where, 'wages.autoregressive', autoregressive),
    shortRate: checkChoice(where, 'shortRate', shortRate, ['logs', 'levels']),
    realYield: checkChoice(where, 'realYield', realYield, ['levels', 'logs']),
    interventionYears: interventions.map((year) => {
      const { frequency, period } = parseDate(where, year);
      return frequency === 'annual'
        ? period
        : fail('invalid-date', where, `an intervention is a year, such as '2009'; got ${show(year)}.`);
    }),
    fixed: Object.fromEntries(held),
  };
}
