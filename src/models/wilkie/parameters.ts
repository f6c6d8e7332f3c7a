import { type Bounds, checkChoice, checkInteger, checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';

/** I(t) = QMU + QA·(I(t−1) − QMU) + QSD·Z, where I is the year's change in the log of prices. */
export interface WilkieInflation {
  /** The long-run mean. */
  readonly QMU: number;
  /** The share of last year's deviation that carries over. */
  readonly QA: number;
  /** The standard deviation of the shock. Absent in the ARCH form. */
  readonly QSD?: number;
  /** ARCH form: the shock's variance is QSA² + QSB·(I(t−1) − QSC)², so this is its smallest standard deviation. */
  readonly QSA?: number;
  /** ARCH form: how strongly unusual inflation raises the variance. */
  readonly QSB?: number;
  /** ARCH form: the calmest rate of inflation. Default QMU. */
  readonly QSC?: number;
  /** Threshold form: after a year with inflation above QR, the next follows QMU2, QA2 and QSD2. */
  readonly QR?: number;
  /** Threshold form: the mean of the high regime. */
  readonly QMU2?: number;
  /** Threshold form: the carry-over of the high regime. */
  readonly QA2?: number;
  /** Threshold form: the shock's standard deviation in the high regime. */
  readonly QSD2?: number;
}

/** J(t) = WW1·I(t) + WW2·I(t−1) + WMU + WN(t), where J is the year's change in the log of wages. */
export interface WilkieWages {
  /** The weight of this year's inflation. */
  readonly WW1: number;
  /** The weight of last year's; 1 − WW1 passes prices fully into wages. */
  readonly WW2: number;
  /** The growth that inflation does not explain. */
  readonly WMU: number;
  /** The carry-over of the noise WN. Default 0. */
  readonly WA?: number;
  /** The standard deviation of the shock. */
  readonly WSD: number;
}

/** ln Y(t) = YW·I(t) + ln YMU + YN(t), with YN(t) = YA·YN(t−1) + YE(t). */
export interface WilkieDividendYield {
  /** The effect of inflation. */
  readonly YW: number;
  /** The median yield at zero inflation. */
  readonly YMU: number;
  /** The carry-over of YN. */
  readonly YA: number;
  /** The standard deviation of the shock YE. */
  readonly YSD: number;
}

/** Δ ln D(t) = DW·DM(t) + (1 − DW)·I(t) + DMU + DY·YE(t−1) + DB·DE(t−1) + DE(t). */
export interface WilkieDividends {
  /** The weight of smoothed inflation, DM, against this year's. */
  readonly DW: number;
  /** The smoothing: DM(t) = DD·I(t) + (1 − DD)·DM(t−1). */
  readonly DD: number;
  /** Mean real growth. */
  readonly DMU: number;
  /** The effect of last year's shock to the yield. */
  readonly DY: number;
  /** The effect of last year's shock to dividends. */
  readonly DB: number;
  /** The standard deviation of the shock DE. */
  readonly DSD: number;
}

/** The yield on consols: C(t) = CW·CM(t) + CMU·exp(CN(t)), with CN(t) = CA·CN(t−1) + CY·YE(t) + CE(t). */
export interface WilkieLongRate {
  /** The weight of expected inflation, CM. Default 1. */
  readonly CW?: number;
  /** The smoothing: CM(t) = CD·I(t) + (1 − CD)·CM(t−1). */
  readonly CD: number;
  /** The median real yield. */
  readonly CMU: number;
  /** The carry-over of CN. */
  readonly CA: number;
  /** The effect of this year's shock to the dividend yield. */
  readonly CY: number;
  /** The standard deviation of the shock CE. */
  readonly CSD: number;
  /** The floor: under the yield in simulation, and under its real part in estimation. Default 0.005. */
  readonly CMIN?: number;
}

/** The short rate B lies under the long rate by BD(t) = BMU + BA·(BD(t−1) − BMU) + BSD·Z, plus BI in an intervention. */
export interface WilkieShortRate {
  /** 'logs' (the default) is B = C·exp(−BD). 'levels' is B = max(C − BD, BMIN), which stands zero and negative rates. */
  readonly form?: 'logs' | 'levels';
  /** The mean of the spread BD: a log ratio, or in levels a difference of rates. */
  readonly BMU: number;
  /** Its carry-over. */
  readonly BA: number;
  /** The standard deviation of its shock. */
  readonly BSD: number;
  /** Its jump in a year of intervention; positive for a cut in the short rate. Default 0. */
  readonly BI?: number;
  /** In levels only: the floor under the short rate. Default −0.01. */
  readonly BMIN?: number;
}

/** The index-linked yield: R(t) = RMU + RA·(R(t−1) − RMU) + RBC·CE(t) + RSD·Z, or the same in ln R and ln RMU. */
export interface WilkieRealYield {
  /** Default 'levels', which lets the yield go negative. */
  readonly form?: 'levels' | 'logs';
  /** The long-run level. */
  readonly RMU: number;
  /** The carry-over. */
  readonly RA: number;
  /** The effect of this year's shock to the consols yield. */
  readonly RBC: number;
  /** The standard deviation of the shock. */
  readonly RSD: number;
  /** The term, in whole years, of the zero-coupon bond that `indexLinkedIndex` rolls. Default 20. */
  readonly term?: number;
}

/** The parts of the cascade. Only inflation is required; the short rate needs the long rate. Rates are decimals. */
export interface WilkieParameters {
  readonly inflation: WilkieInflation;
  readonly wages?: WilkieWages;
  readonly dividendYield?: WilkieDividendYield;
  readonly dividends?: WilkieDividends;
  readonly longRate?: WilkieLongRate;
  readonly shortRate?: WilkieShortRate;
  readonly realYield?: WilkieRealYield;
}

/** The name of a part of the cascade. */
export type WilkiePart = keyof WilkieParameters;

/** The parameters once checked, with every default filled in. */
export type CheckedParameters = {
  readonly inflation: WilkieInflation;
  readonly shortRate?: WilkieShortRate & { readonly BI: number };
} & {
  readonly [Part in Exclude<WilkiePart, 'inflation' | 'shortRate'>]?: Required<NonNullable<WilkieParameters[Part]>>;
};

const WHERE = 'WilkieModel';
const DECIMALS = 'Rates are decimals: 0.04, not 4.';
const ANY: Bounds = {};
export const RATE: Bounds = { above: -1, below: 1, hint: DECIMALS };
export const POSITIVE_RATE: Bounds = { above: 0, below: 1, hint: DECIMALS };
const DEVIATION: Bounds = { min: 0 };
const RATE_DEVIATION: Bounds = { min: 0, below: 1, hint: DECIMALS };
const CARRY_OVER: Bounds = { above: -1, below: 1, hint: 'Outside that range the series never returns to its mean.' };
const WEIGHT: Bounds = { min: 0, max: 1 };

const AUTOREGRESSIVE = { QMU: RATE, QA: CARRY_OVER, QSD: RATE_DEVIATION };
const ARCH = { QMU: RATE, QA: CARRY_OVER, QSA: RATE_DEVIATION, QSB: DEVIATION, QSC: RATE };
const THRESHOLD = { ...AUTOREGRESSIVE, QR: RATE, QMU2: RATE, QA2: CARRY_OVER, QSD2: RATE_DEVIATION };

const LOG_SPREAD = { BMU: ANY, BA: CARRY_OVER, BSD: DEVIATION, BI: ANY };
/** The limit catches a log spread's figures that were carried over to the other form. */
const DIFFERENCE: Bounds = {
  above: -0.15,
  below: 0.15,
  hint: "With form 'levels' the spread is a difference of rates, in decimals: 0.01 is one point.",
};
const LEVEL_SPREAD = {
  BMU: DIFFERENCE,
  BA: CARRY_OVER,
  BSD: { ...DIFFERENCE, above: undefined, min: 0 },
  BI: { ...RATE, hint: DIFFERENCE.hint },
  BMIN: RATE,
};

/** The range of every number, by part, in the order of the cascade. */
export const RANGES: Readonly<Record<WilkiePart, Readonly<Record<string, Bounds>>>> = {
  inflation: { ...THRESHOLD, ...ARCH },
  wages: { WW1: ANY, WW2: ANY, WMU: RATE, WA: CARRY_OVER, WSD: RATE_DEVIATION },
  dividendYield: { YW: ANY, YMU: POSITIVE_RATE, YA: CARRY_OVER, YSD: DEVIATION },
  dividends: { DW: ANY, DD: WEIGHT, DMU: RATE, DY: ANY, DB: ANY, DSD: DEVIATION },
  longRate: {
    CW: { above: 0 },
    CD: WEIGHT,
    CMU: POSITIVE_RATE,
    CA: CARRY_OVER,
    CY: ANY,
    CSD: DEVIATION,
    CMIN: POSITIVE_RATE,
  },
  shortRate: { ...LOG_SPREAD, BMIN: RATE },
  realYield: { RMU: RATE, RA: CARRY_OVER, RBC: ANY, RSD: DEVIATION },
};

export const PARTS = Object.keys(RANGES) as WilkiePart[];
export const DEFAULTS: Readonly<Record<string, number>> = { WA: 0, CW: 1, CMIN: 0.005, BI: 0, BMIN: -0.01 };
const OTHER_KEYS: Partial<Record<WilkiePart, string[]>> = { shortRate: ['form'], realYield: ['form', 'term'] };

function checkNumbersOf(
  part: WilkiePart,
  given: object,
  ranges = RANGES[part],
  defaults = DEFAULTS,
): Record<string, number> {
  const values = given as Record<string, unknown>;
  const checked: Record<string, number> = {};
  for (const name in ranges)
    checked[name] = checkNumber(WHERE, `${part}.${name}`, values[name] ?? defaults[name], ranges[name]);
  return checked;
}

function checkInflation(given: WilkieInflation): object {
  const has = (...names: (keyof WilkieInflation)[]): boolean => names.some((name) => given[name] !== undefined);
  const isThreshold = has('QR', 'QMU2', 'QA2', 'QSD2');
  if (!has('QSA', 'QSB', 'QSC')) return checkNumbersOf('inflation', given, isThreshold ? THRESHOLD : AUTOREGRESSIVE);
  if (isThreshold || has('QSD')) {
    fail(
      'invalid-argument',
      WHERE,
      'inflation takes either QSD (with any threshold) or the ARCH terms QSA, QSB and QSC, not both. Set the others to undefined.',
    );
  }
  return checkNumbersOf('inflation', given, ARCH, { QSC: given.QMU });
}

/** The default form is not stored, so that a model which does not name it keeps its JSON. */
function checkShortRate(given: WilkieShortRate): object {
  const form = checkChoice(WHERE, 'shortRate.form', given.form ?? 'logs', ['logs', 'levels']);
  if (form === 'levels') return { form, ...checkNumbersOf('shortRate', given, LEVEL_SPREAD) };
  if (given.BMIN !== undefined)
    fail('invalid-argument', WHERE, "shortRate.BMIN belongs to form 'levels'. Choose that form, or leave BMIN out.");
  return checkNumbersOf('shortRate', given, LOG_SPREAD);
}

function checkRealYield(given: WilkieRealYield): object {
  const form = checkChoice(WHERE, 'realYield.form', given.form ?? 'levels', ['levels', 'logs']);
  const ranges = { ...RANGES.realYield, ...(form === 'logs' ? { RMU: POSITIVE_RATE } : { RSD: RATE_DEVIATION }) };
  return {
    form,
    ...checkNumbersOf('realYield', given, ranges),
    term: checkInteger(WHERE, 'realYield.term', given.term ?? 20, { min: 1, max: 100 }),
  };
}

/** A checked copy, with defaults filled in. */
export function checkParameters(parameters: WilkieParameters): CheckedParameters {
  checkOptions(WHERE, parameters, PARTS, 'parameters');
  const parts: Partial<Record<WilkiePart, object>> = {};
  for (const part of PARTS) {
    if (parameters[part] === undefined && part !== 'inflation') continue;
    const given = checkOptions(
      WHERE,
      parameters[part],
      [...Object.keys(RANGES[part]), ...(OTHER_KEYS[part] ?? [])],
      part,
    );
    if (part === 'inflation') parts[part] = checkInflation(given as WilkieInflation);
    else if (part === 'shortRate') parts[part] = checkShortRate(given as WilkieShortRate);
    else parts[part] = part === 'realYield' ? checkRealYield(given as WilkieRealYield) : checkNumbersOf(part, given);
  }
  const checked = parts as CheckedParameters;
  const needs = (what: string, isUsed: unknown, part: WilkiePart): void => {
    if (isUsed && !checked[part])
      fail('invalid-argument', WHERE, `${what} needs the ${part} part, which is not given.`);
  };
  needs('dividends.DY, unless it is 0,', checked.dividends?.DY, 'dividendYield');
  needs('longRate.CY, unless it is 0,', checked.longRate?.CY, 'dividendYield');
  needs('realYield.RBC, unless it is 0,', checked.realYield?.RBC, 'longRate');
  needs('shortRate', checked.shortRate, 'longRate');
  return checked;
}
