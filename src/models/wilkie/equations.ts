// The cascade read backward: from history and parameters to each year's shock. Arrays lie on the years of the price
// index, and `NaN` marks a year for which a value, and so a shock, is not known.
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
/** x(t) − carryOver·x(t−1). */
const innovations = (x: Float64Array, carryOver: number): Float64Array =>
  x.map((value, t) => value - carryOver * x[t - 1]);
/** A shock from a part above, at its mean of 0 where that part has no data. */
const shockAt = (shocks: Float64Array | undefined, t: number): number => shocks?.[t] || 0;

/** Exponentially weighted inflation. `cap` gives a ceiling for each year, which is carried forward when it acts. */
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

function inflationEquation({ inflation, settings }: Context): Equation {
  const base = { QMU: level(inflation), QA: coefficient(0.5) };
  const equation = {
    carryOver: 'QA',
    errors: ({ QMU, QA }: Values) =>
      innovations(
        inflation.map((I) => I - QMU),
        QA,
      ),
    stateAt: (_: Values, t: number) => ({ inflation: inflation[t] }),
  };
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
    deviationAt: ({ QSA, QSB, QSC }, t) => Math.sqrt(QSA ** 2 + QSB * (inflation[t - 1] - QSC) ** 2),
  };
}

function wagesEquation({ inflation, settings }: Context, index: Float64Array): Equation {
  const growth = logChanges(index);
  const { unitGain, autoregressiveWages, fixed } = settings;
  const noise = ({ WW1, WW2, WMU }: Values): Float64Array =>
    growth.map((J, t) => J - WW1 * inflation[t] - WW2 * inflation[t - 1] - WMU);
  return {
    unknowns: {
      WW1: coefficient(0.6),
      ...(unitGain ? {} : { WW2: coefficient(0.3) }),
      WMU: { ...level(growth), start: 0.015 },
      ...(autoregressiveWages ? { WA: coefficient(0.1) } : {}),
      WSD: positive(),
    },
    held: autoregressiveWages ? {} : { WA: 0 },
    tied: unitGain ? ({ WW1 }) => ({ WW2: 1 - WW1 }) : undefined,
    deviation: 'WSD',
    carryOver: 'WA',
    errors: (values) => ((fixed.WA ?? autoregressiveWages) ? innovations(noise(values), values.WA) : noise(values)),
    stateAt: (values, t) => ({ wageInflation: growth[t], WN: noise(values)[t] }),
  };
}

function dividendYieldEquation({ inflation }: Context, yields: Float64Array): Equation {
  const logs = yields.map(Math.log);
  const errors = ({ YW, YMU, YA }: Values): Float64Array => {
    const logMedian = Math.log(YMU);
    return innovations(
      logs.map((value, t) => value - YW * inflation[t] - logMedian),
      YA,
    );
  };
  return {
    unknowns: {
      YW: coefficient(0, level(logs).scale / level(inflation).scale),
      YMU: positive(Math.exp(level(logs).start)),
      YA: coefficient(0.6),
      YSD: positive(),
    },
    deviation: 'YSD',
    carryOver: 'YA',
    errors,
    stateAt: (values, t) => ({ dividendYield: yields[t], YE: errors(values)[t] }),
  };
}

function dividendsEquation(context: Context, index: Float64Array): Equation {
  const {
    inflation,
    shocks: { dividendYield: yieldShocks },
  } = context;
  // The first inflation value is only a lag here too.
  const growth = logChanges(index).fill(NaN, 0, 2);
  const errors = ({ DW, DD, DMU, DY, DB }: Values): Float64Array => {
    const DM = smoothed(context, DD);
    let DE = NaN;
    return growth.map(
      (K, t) =>
        (DE = K - DW * DM[t] - (1 - DW) * inflation[t] - DMU - DY * shockAt(yieldShocks, t - 1) - DB * (DE || 0)),
    );
  };
  return {
    unknowns: {
      DW: coefficient(0.5),
      DD: { start: 0.15, scale: 1, range: 'share' },
      DMU: { ...level(growth), start: 0.01 },
      ...(yieldShocks ? { DY: coefficient(0) } : {}),
      DB: coefficient(0.2),
      DSD: positive(),
    },
    otherStarts: [{ DD: 0.02 }, { DD: 0.6 }],
    held: yieldShocks ? {} : { DY: 0 },
    deviation: 'DSD',
    errors,
    stateAt: (values, t) => ({ DM: smoothed(context, values.DD)[t], DE: errors(values)[t] }),
  };
}

function longRateEquation(context: Context, rates: Float64Array): Equation {
  const {
    settings: { fixed },
    shocks: { dividendYield: yieldShocks },
  } = context;
  const { CW = DEFAULTS.CW, CD = 0.045, CMIN = DEFAULTS.CMIN } = fixed;
  const CM = smoothed(context, CD, (t) => (rates[t] - CMIN) / CW);
  const logReal = rates.map((C, t) => (t > 0 ? Math.log(C - CW * CM[t]) : NaN));
  return {
    unknowns: {
      CMU: positive(Math.exp(level(logReal).start)),
      CA: coefficient(0.8),
      ...(yieldShocks ? { CY: coefficient(0) } : {}),
      CSD: positive(),
    },
    held: { CW, CD, CMIN, ...(yieldShocks ? {} : { CY: 0 }) },
    deviation: 'CSD',
    carryOver: 'CA',
    errors({ CMU, CA, CY }) {
      const pull = Math.log(CMU) * (1 - CA);
      return innovations(logReal, CA).map((value, t) => value - pull - CY * shockAt(yieldShocks, t));
    },
    stateAt: (_, t) => ({ longRate: rates[t], CM: CM[t] }),
  };
}

function shortRateEquation({ history: { prices, series }, settings }: Context, rates: Float64Array): Equation {
  const isLogged = settings.shortRate === 'logs';
  const spread = rates.map((B, t) => {
    const C = t > 0 ? (series.longRate?.[t] ?? NaN) : NaN;
    return isLogged ? Math.log(C / B) : C - B;
  });
  // The floor lies under all the data, so it plays no part in the likelihood.
  const floor: Values = isLogged ? {} : { BMIN: known(rates).reduce((a, b) => Math.min(a, b), 0) + DEFAULTS.BMIN };
  const marks = spread.map((BD, t) =>
    Number(settings.interventionYears.includes(prices.periods[t]) && !Number.isNaN(BD + spread[t - 1])),
  );
  const intervenes = marks.includes(1);
  return {
    unknowns: {
      BMU: level(spread),
      BA: coefficient(0.6),
      ...(intervenes ? { BI: coefficient(0, isLogged ? 1 : level(spread).scale) } : {}),
      BSD: positive(),
    },
    held: intervenes ? floor : { BI: 0, ...floor },
    deviation: 'BSD',
    carryOver: 'BA',
    errors: ({ BMU, BA, BI }) => innovations(spread, BA).map((value, t) => value - BMU * (1 - BA) - BI * marks[t]),
    stateAt: (_, t) => ({ shortRate: rates[t] }),
  };
}

function realYieldEquation(
  { settings, shocks: { longRate: longRateShocks } }: Context,
  yields: Float64Array,
): Equation {
  const isLogged = settings.realYield === 'logs';
  const modelled = (isLogged ? yields.map(Math.log) : yields.slice()).fill(NaN, 0, 1);
  const centre = level(modelled);
  return {
    unknowns: {
      RMU: isLogged ? positive(Math.exp(centre.start)) : centre,
      RA: coefficient(0.8),
      ...(longRateShocks ? { RBC: coefficient(0, centre.scale) } : {}),
      RSD: positive(),
    },
    held: longRateShocks ? {} : { RBC: 0 },
    deviation: 'RSD',
    carryOver: 'RA',
    errors({ RMU, RA, RBC }) {
      const pull = (isLogged ? Math.log(RMU) : RMU) * (1 - RA);
      return innovations(modelled, RA).map((value, t) => value - pull - RBC * shockAt(longRateShocks, t));
    },
    stateAt: (_, t) => ({ realYield: yields[t] }),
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
