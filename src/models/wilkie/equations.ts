// The cascade read backward: from history and parameters to each year's shock, in the names and numbers of chapter 1
// of Şahin (2010). Arrays lie on the years of the price index, and `NaN` marks a year for which a value, and so a
// shock, is not known.
import type { Unknown } from '../../estimation/maximum-likelihood.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import type { Settings } from './fit-options.js';
import type { History } from './history.js';
import { DEFAULTS, type WilkiePart } from './parameters.js';
import type { WilkieState } from './state.js';

export type Values = Readonly<Record<string, number>>;

/** One part's likelihood, as a recipe. */
export interface Equation {
  /** What is estimated, in the order shown, unless the user holds it. */
  readonly unknowns: Readonly<Record<string, Unknown>>;
  /** Further starts, as changes to the first, where the likelihood can have several peaks. */
  readonly otherStarts?: readonly Values[];
  /** What is never estimated. The user may hold it at another value. */
  readonly held?: Values;
  /** Parameters that follow from the others. */
  readonly tied?: (values: Values) => Values;
  /** The name of the shock's standard deviation, which starts at the size of the first errors. */
  readonly deviation: string;
  /** The name of the autoregressive coefficient. */
  readonly carryOver?: string;
  errors(values: Values): Float64Array;
  /** The shock's standard deviation in year t, where that varies. */
  deviationAt?(values: Values, t: number): number;
  stateAt(values: Values, t: number): WilkieState;
}

/** What a part may take from the data, and from the parts above it. */
export interface Context {
  readonly history: History;
  readonly settings: Settings;
  readonly inflation: Float64Array;
  /** The fitted QMU, at which smoothed inflation starts. */
  readonly meanInflation: number;
  readonly shocks: Readonly<Partial<Record<WilkiePart, Float64Array>>>;
}

export const logChanges = (index: Float64Array): Float64Array =>
  index.map((value, t) => Math.log(value / index[t - 1]));
export const known = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));

const level = (values: Float64Array): Unknown => ({
  start: mean(known(values)),
  scale: standardDeviation(known(values)),
});
const coefficient = (start: number, scale = 1): Unknown => ({ start, scale });
const positive = (start = 1): Unknown => ({ start, scale: 1, range: 'positive' });
/** An earlier shock, at its mean of 0 where it is not known. */
const shockAt = (shocks: Float64Array | undefined, t: number): number => shocks?.[t] || 0;

/** DM of (1.8) and CM of (1.9). `cap` gives a ceiling for each year, which is carried forward when it acts. */
function smoothed(
  { inflation, meanInflation }: Context,
  weight: number,
  cap: (t: number) => number = () => NaN,
): Float64Array {
  let average = meanInflation;
  return inflation.map((I, t) => {
    if (t > 0) average = weight * I + (1 - weight) * average;
    if (average > cap(t)) average = cap(t);
    return average;
  });
}

/** Sections 1.3 and 1.4. */
function inflationEquation({ inflation: I, settings }: Context): Equation {
  const QE = ({ QMU, QA }: Values): Float64Array => I.map((_, t) => I[t] - QMU - QA * (I[t - 1] - QMU)); // (1.2)
  const base = { QMU: level(I), QA: coefficient(0.5) };
  const equation = { carryOver: 'QA', errors: QE, stateAt: (_: Values, t: number) => ({ inflation: I[t] }) };
  if (settings.inflation === 'ar1') return { ...equation, unknowns: { ...base, QSD: positive() }, deviation: 'QSD' };
  const isTied = settings.inflation === 'arch' && settings.fixed.QSC === undefined;
  return {
    ...equation,
    unknowns: {
      ...base,
      QSA: positive(),
      QSB: { start: 0.5, scale: 1, range: 'non-negative' },
      ...(isTied ? {} : { QSC: base.QMU }),
    },
    otherStarts: [{ QSB: 0.05 }, { QSB: 1, QA: 0.8 }],
    tied: isTied ? ({ QMU }) => ({ QSC: QMU }) : undefined,
    deviation: 'QSA',
    deviationAt: ({ QSA, QSB, QSC }, t) => Math.sqrt(QSA ** 2 + QSB * (I[t - 1] - QSC) ** 2), // QSD(t) of (1.3)
  };
}

/** Section 1.5. */
function wagesEquation({ inflation: I, settings }: Context, W: Float64Array): Equation {
  const { unitGain, autoregressiveWages, fixed } = settings;
  const J = logChanges(W); // (1.4)
  const noise = ({ WW1, WW2, WMU }: Values): Float64Array => J.map((_, t) => J[t] - WW1 * I[t] - WW2 * I[t - 1] - WMU); // (1.5)
  const WE = (values: Values): Float64Array => {
    const WN = noise(values);
    // Without WA, no year is lost as a lag.
    return (fixed.WA ?? autoregressiveWages) ? WN.map((_, t) => WN[t] - values.WA * WN[t - 1]) : WN;
  };
  return {
    unknowns: {
      WW1: coefficient(0.6),
      ...(unitGain ? {} : { WW2: coefficient(0.3) }),
      WMU: { ...level(J), start: 0.015 },
      ...(autoregressiveWages ? { WA: coefficient(0.1) } : {}),
      WSD: positive(),
    },
    held: autoregressiveWages ? {} : { WA: 0 },
    tied: unitGain ? ({ WW1 }) => ({ WW2: 1 - WW1 }) : undefined,
    deviation: 'WSD',
    carryOver: 'WA',
    errors: WE,
    stateAt: (values, t) => ({ wageInflation: J[t], WN: noise(values)[t] }),
  };
}

/** Section 1.6. */
function dividendYieldEquation({ inflation: I }: Context, Y: Float64Array): Equation {
  const lnY = Y.map(Math.log);
  const YE = ({ YW, YMU, YA }: Values): Float64Array => {
    const lnYMU = Math.log(YMU);
    const YN = lnY.map((_, t) => lnY[t] - YW * I[t] - lnYMU); // (1.6)
    return YN.map((_, t) => YN[t] - YA * YN[t - 1]);
  };
  return {
    unknowns: {
      YW: coefficient(0, level(lnY).scale / level(I).scale),
      YMU: positive(Math.exp(level(lnY).start)),
      YA: coefficient(0.6),
      YSD: positive(),
    },
    deviation: 'YSD',
    carryOver: 'YA',
    errors: YE,
    stateAt: (values, t) => ({ dividendYield: Y[t], YE: YE(values)[t] }),
  };
}

/** Section 1.7. */
function dividendsEquation(context: Context, D: Float64Array): Equation {
  const I = context.inflation;
  const YE = context.shocks.dividendYield;
  // The first inflation value is only a lag here too.
  const K = logChanges(D).fill(NaN, 0, 2); // (1.7)
  const errors = ({ DW, DD, DMU, DY, DB }: Values): Float64Array => {
    const DM = smoothed(context, DD);
    const DX = 1 - DW;
    const DE = new Float64Array(K.length).fill(NaN);
    for (let t = 1; t < K.length; t++)
      DE[t] = K[t] - DW * DM[t] - DX * I[t] - DMU - DY * shockAt(YE, t - 1) - DB * shockAt(DE, t - 1); // (1.8)
    return DE;
  };
  return {
    unknowns: {
      DW: coefficient(0.5),
      DD: { start: 0.15, scale: 1, range: 'share' },
      DMU: { ...level(K), start: 0.01 },
      ...(YE ? { DY: coefficient(0) } : {}),
      DB: coefficient(0.2),
      DSD: positive(),
    },
    otherStarts: [{ DD: 0.02 }, { DD: 0.6 }],
    held: YE ? {} : { DY: 0 },
    deviation: 'DSD',
    errors,
    stateAt: (values, t) => ({ DM: smoothed(context, values.DD)[t], DE: errors(values)[t] }),
  };
}

/** Section 1.8. */
function longRateEquation(context: Context, C: Float64Array): Equation {
  const YE = context.shocks.dividendYield;
  const { CW = DEFAULTS.CW, CD = 0.045, CMIN = DEFAULTS.CMIN } = context.settings.fixed;
  const CM = smoothed(context, CD, (t) => (C[t] - CMIN) / CW); // section 1.8.1
  const lnCR = C.map((_, t) => (t > 0 ? Math.log(C[t] - CW * CM[t]) : NaN));
  // (1.9), where CN is ln CR − ln CMU.
  const CE = ({ CMU, CA, CY }: Values): Float64Array => {
    const lnCMU = Math.log(CMU);
    return lnCR.map((_, t) => lnCR[t] - CA * lnCR[t - 1] - lnCMU * (1 - CA) - CY * shockAt(YE, t));
  };
  return {
    unknowns: {
      CMU: positive(Math.exp(level(lnCR).start)),
      CA: coefficient(0.8),
      ...(YE ? { CY: coefficient(0) } : {}),
      CSD: positive(),
    },
    held: { CW, CD, CMIN, ...(YE ? {} : { CY: 0 }) },
    deviation: 'CSD',
    carryOver: 'CA',
    errors: CE,
    stateAt: (_, t) => ({ longRate: C[t], CM: CM[t] }),
  };
}

/** Section 1.9. */
function shortRateEquation({ history: { prices, series }, settings }: Context, B: Float64Array): Equation {
  const inLogs = settings.shortRate === 'logs';
  const C = B.map((_, t) => (t > 0 ? (series.longRate?.[t] ?? NaN) : NaN));
  const BD = B.map((_, t) => (inLogs ? Math.log(C[t] / B[t]) : C[t] - B[t])); // (1.10)
  const BInt = BD.map((_, t) =>
    Number(settings.interventionYears.includes(prices.periods[t]) && !Number.isNaN(BD[t] + BD[t - 1])),
  );
  // (1.11), with BInt from section 1.9.1.
  const BE = ({ BMU, BA, BI }: Values): Float64Array =>
    BD.map((_, t) => BD[t] - BA * BD[t - 1] - BMU * (1 - BA) - BI * BInt[t]);
  // The floor lies under all the data, so it plays no part in the likelihood.
  const floor: Values = inLogs ? {} : { BMIN: known(B).reduce((a, b) => Math.min(a, b), 0) + DEFAULTS.BMIN };
  const intervenes = BInt.includes(1);
  return {
    unknowns: {
      BMU: level(BD),
      BA: coefficient(0.6),
      ...(intervenes ? { BI: coefficient(0, inLogs ? 1 : level(BD).scale) } : {}),
      BSD: positive(),
    },
    held: intervenes ? floor : { BI: 0, ...floor },
    deviation: 'BSD',
    carryOver: 'BA',
    errors: BE,
    stateAt: (_, t) => ({ shortRate: B[t] }),
  };
}

/** Section 1.10. X is ln R, as in (1.12), or R itself, as in section 1.10.1. */
function realYieldEquation({ settings, shocks: { longRate: CE } }: Context, R: Float64Array): Equation {
  const inLogs = settings.realYield === 'logs';
  const X = (inLogs ? R.map(Math.log) : R.slice()).fill(NaN, 0, 1);
  const RE = ({ RMU, RA, RBC }: Values): Float64Array => {
    const XMU = inLogs ? Math.log(RMU) : RMU;
    return X.map((_, t) => X[t] - RA * X[t - 1] - XMU * (1 - RA) - RBC * shockAt(CE, t));
  };
  const centre = level(X);
  return {
    unknowns: {
      RMU: inLogs ? positive(Math.exp(centre.start)) : centre,
      RA: coefficient(0.8),
      ...(CE ? { RBC: coefficient(0, centre.scale) } : {}),
      RSD: positive(),
    },
    held: CE ? {} : { RBC: 0 },
    deviation: 'RSD',
    carryOver: 'RA',
    errors: RE,
    stateAt: (_, t) => ({ realYield: R[t] }),
  };
}

/** For each part, the series that it explains and its equation. */
export const EQUATIONS = {
  inflation: ['priceIndex', inflationEquation],
  wages: ['wageIndex', wagesEquation],
  dividendYield: ['dividendYield', dividendYieldEquation],
  dividends: ['dividendIndex', dividendsEquation],
  longRate: ['longRate', longRateEquation],
  shortRate: ['shortRate', shortRateEquation],
  realYield: ['realYield', realYieldEquation],
} as const;
