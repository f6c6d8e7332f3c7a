import { type Bounds, checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import type { Changes } from '../../core/plain-data.js';
import { type CheckedParameters, POSITIVE_RATE, RATE, type WilkiePart, type WilkieShortRate } from './parameters.js';

/** The economy in one year, in decimals. The two rates of inflation are log changes. */
export interface WilkieConditions {
  readonly inflation?: number;
  readonly wageInflation?: number;
  readonly dividendYield?: number;
  readonly longRate?: number;
  readonly shortRate?: number;
  readonly realYield?: number;
}

/** Where a run starts: the conditions, and the model's memory of earlier years. What is left out is neutral. */
export interface WilkieState extends WilkieConditions {
  /** The noise in wages. Neutral: 0. */
  readonly WN?: number;
  /** The last shock to the dividend yield. Neutral: 0. */
  readonly YE?: number;
  /** The smoothed inflation in dividends. Neutral: mean inflation. */
  readonly DM?: number;
  /** The last shock to dividends. Neutral: 0. */
  readonly DE?: number;
  /** Expected inflation in the long rate. Neutral: mean inflation, or less if a given long rate leaves no room for it. */
  readonly CM?: number;
}

type Fields = Readonly<Record<string, readonly [WilkiePart, Bounds]>>;

const CONDITIONS: Fields = {
  inflation: ['inflation', RATE],
  wageInflation: ['wages', RATE],
  dividendYield: ['dividendYield', POSITIVE_RATE],
  longRate: ['longRate', RATE],
  shortRate: ['shortRate', RATE],
  realYield: ['realYield', RATE],
};
const STATE: Fields = {
  ...CONDITIONS,
  WN: ['wages', {}],
  YE: ['dividendYield', {}],
  DM: ['dividends', RATE],
  DE: ['dividends', {}],
  CM: ['longRate', RATE],
};

const IN_LOG_SPREAD: Bounds = {
  ...POSITIVE_RATE,
  hint: `${POSITIVE_RATE.hint} Zero and negative rates need a model fitted with { shortRate: 'levels' }.`,
};

/** A rate must be positive where the model takes its logarithm. */
function boundsIfLogged({ shortRate, realYield }: CheckedParameters, key: string): Bounds | undefined {
  if (key === 'realYield' && realYield?.form === 'logs') return POSITIVE_RATE;
  if ((key === 'longRate' || key === 'shortRate') && shortRate && shortRate.form !== 'levels') return IN_LOG_SPREAD;
  return undefined;
}

function checkFields(
  where: string,
  parameters: CheckedParameters,
  given: WilkieState,
  fields: Fields,
  name: string,
): WilkieState {
  for (const [key, value] of Object.entries(checkOptions(where, given, Object.keys(fields), name))) {
    if (value === undefined) continue;
    const [part, bounds] = fields[key];
    if (!parameters[part]) fail('invalid-argument', where, `${name} gives ${key}, but this model has no ${part} part.`);
    checkNumber(where, `${name}.${key}`, value, boundsIfLogged(parameters, key) ?? bounds);
  }
  return given;
}

/** Where inflation rests when there are no shocks. */
function restingInflation({ QMU, QR = Infinity, QMU2 = QMU }: CheckedParameters['inflation']): number {
  return QMU <= QR ? QMU : QMU2;
}

function restingShortRate({ form, BMU, BMIN = -Infinity }: WilkieShortRate, longRate: number): number {
  return form === 'levels' ? Math.max(longRate - BMU, BMIN) : longRate * Math.exp(-BMU);
}

/** The BMU at which the short rate rests at `rate`. */
function restingSpread(
  where: string,
  { form, BMIN = -Infinity }: WilkieShortRate,
  longRate: number,
  rate: number,
): number {
  if (rate < BMIN)
    fail('invalid-argument', where, `a neutral shortRate must reach BMIN (${BMIN}); got ${rate}. Lower BMIN first.`);
  return form === 'levels' ? longRate - rate : Math.log(longRate / rate);
}

/**
 * A whole starting state for the parts that the model has: the given values, and neutral ones beside them.
 * With `impliesCM`, expected inflation is what the long rate leaves beside its median real part.
 */
export function resolveState(
  where: string,
  parameters: CheckedParameters,
  initial: WilkieState | 'neutral' = 'neutral',
  impliesCM = false,
): WilkieState {
  const given = initial === 'neutral' ? {} : checkFields(where, parameters, initial, STATE, 'initial');
  const { wages, dividendYield, dividends, longRate, shortRate, realYield } = parameters;
  const resting = restingInflation(parameters.inflation);
  const inflation = given.inflation ?? resting;
  const state: { -readonly [Key in keyof WilkieState]: number } = { inflation };
  if (wages) {
    state.WN = given.WN ?? 0;
    state.wageInflation = given.wageInflation ?? wages.WW1 * inflation + wages.WW2 * resting + wages.WMU + state.WN;
  }
  if (dividendYield) {
    state.dividendYield = given.dividendYield ?? dividendYield.YMU * Math.exp(dividendYield.YW * inflation);
    state.YE = given.YE ?? 0;
  }
  if (dividends) {
    state.DM = given.DM ?? resting;
    state.DE = given.DE ?? 0;
  }
  if (longRate) {
    const { CW, CMU, CMIN } = longRate;
    // A given rate needs a positive real part; with none given, the floor acts as it does in any later year.
    const expected = given.CM ?? resting;
    state.longRate = given.longRate ?? Math.max(CW * expected + CMU, CMIN);
    state.CM =
      given.longRate === undefined
        ? Math.max(expected, (CMIN - CMU) / CW)
        : (given.CM ?? Math.min(resting, (given.longRate - Math.min(CMIN, CMU)) / CW));
    if (impliesCM) state.CM = (state.longRate - CMU) / CW;
    if (state.longRate <= CW * state.CM) {
      fail(
        'invalid-argument',
        where,
        `initial.longRate (${state.longRate}) must exceed the expected inflation within it (CM, ${state.CM}). Lower CM, or leave it out.`,
      );
    }
    if (shortRate) state.shortRate = given.shortRate ?? restingShortRate(shortRate, state.longRate);
  }
  if (realYield) state.realYield = given.realYield ?? realYield.RMU;
  return state;
}

/** The changes to the means that make these conditions the neutral ones. */
export function neutralisingChanges(
  where: string,
  parameters: CheckedParameters,
  conditions: WilkieConditions,
): Changes<CheckedParameters> {
  const given = checkFields(where, parameters, conditions, CONDITIONS, 'conditions');
  const { inflation: prices, wages, dividendYield, longRate, shortRate, realYield } = parameters;
  const inflation = given.inflation ?? restingInflation(prices);
  const changes: Record<string, object> = {};
  if (prices.QR !== undefined && inflation > prices.QR) {
    if (inflation !== restingInflation(prices))
      fail(
        'invalid-argument',
        where,
        `inflation of ${inflation} lies above the threshold QR, ${prices.QR}. Set the means of the two regimes with with().`,
      );
  } else {
    changes.inflation = {
      QMU: inflation,
      QSC: prices.QSC === undefined ? undefined : inflation + (prices.QSC - prices.QMU),
    };
  }
  if (wages && given.wageInflation !== undefined)
    changes.wages = { WMU: given.wageInflation - (wages.WW1 + wages.WW2) * inflation };
  if (dividendYield && given.dividendYield !== undefined)
    changes.dividendYield = { YMU: given.dividendYield * Math.exp(-dividendYield.YW * inflation) };
  if (longRate) {
    const { CW, CMU, CMIN } = longRate;
    if (given.longRate !== undefined) {
      if (given.longRate <= CW * inflation || given.longRate < CMIN) {
        fail(
          'invalid-argument',
          where,
          `a neutral longRate must exceed inflation (${inflation}) and reach CMIN (${CMIN}); got ${given.longRate}. The model's real yield on consols is always positive.`,
        );
      }
      changes.longRate = { CMU: given.longRate - CW * inflation };
    }
    const level = given.longRate ?? Math.max(CW * inflation + CMU, CMIN);
    if (shortRate && given.shortRate !== undefined)
      changes.shortRate = { BMU: restingSpread(where, shortRate, level, given.shortRate) };
  }
  if (realYield && given.realYield !== undefined) changes.realYield = { RMU: given.realYield };
  return changes;
}
