// The equations of the cascade, in the order, names and numbers of chapter 1 of Şahin (2010). Each loop is one year t.
// A name on both sides of an equation is X(t) on the left and X(t−1) on the right. QZ, WZ, YZ, DZ, CZ, BZ and RZ are
// independent unit normals.
//
// Where the thesis has MU + A·(X(t−1) − MU), the bracket may be multiplied out here, to A·X(t−1) + MU·(1 − A).
// The order of each sum fixes the last digits of a seed's paths.
import { exp } from '../../numerics/exp.js';
import type { Path } from '../../scenarios/path.js';
import type { CheckedParameters, WilkiePart } from './parameters.js';
import type { WilkieState } from './state.js';

/** The 14 variables. The two inflations are log changes, the four yields are annual rates, and indices start at 1. */
export type WilkieVariable =
  | 'inflation'
  | 'priceIndex'
  | 'wageInflation'
  | 'wageIndex'
  | 'dividendYield'
  | 'dividendIndex'
  | 'sharePrice'
  | 'equityIndex'
  | 'longRate'
  | 'bondIndex'
  | 'shortRate'
  | 'cashIndex'
  | 'realYield'
  | 'indexLinkedIndex';

/** The shocks that later parts take up. They stay 0 when their part is absent. */
export const WORKINGS = ['YE', 'CE'] as const;

export type WilkiePath = Path<
  WilkieVariable | (typeof WORKINGS)[number] | 'givenPrices',
  'QZ' | 'WZ' | 'YZ' | 'DZ' | 'CZ' | 'BZ' | 'RZ'
>;
type Part<Name extends WilkiePart> = NonNullable<CheckedParameters[Name]>;
type State = Required<WilkieState>;

/** Sections 1.3 and 1.4: the force of inflation I, and the price index Q. */
export function writeInflation(part: Part<'inflation'>, initial: State, path: WilkiePath): void {
  const { QMU, QA, QSD = 0, QSA = 0, QSB, QSC = QMU, QR, QMU2 = QMU, QA2 = QA, QSD2 = QSD } = part;
  const { start, end, shocks, values } = path;
  const { QZ } = shocks;
  const { inflation, priceIndex } = values;
  inflation[start] = initial.inflation;
  priceIndex[start] = 1;
  let I = inflation[start];
  let lnQ = 0;
  for (let t = start + 1; t <= end; t++) {
    if (QSB !== undefined) {
      const QE = Math.sqrt(QSA * QSA + QSB * (I - QSC) * (I - QSC)) * QZ[t];
      I = QMU + QA * (I - QMU) + QE; // (1.3), the ARCH form
    } else if (QR !== undefined && I > QR) {
      const QE = QSD2 * QZ[t];
      I = QMU2 + QA2 * (I - QMU2) + QE; // (1.2) in the threshold form's high regime
    } else {
      const QE = QSD * QZ[t];
      I = QA * I + (QMU * (1 - QA) + QE); // (1.2)
    }
    lnQ = lnQ + I; // (1.1)
    inflation[t] = I;
    priceIndex[t] = exp(lnQ);
  }
}

/** In place of sections 1.3 and 1.4: I and Q from another model's prices. */
export function writeGivenInflation(initial: State, { start, end, values }: WilkiePath): void {
  const { givenPrices: Q, inflation, priceIndex } = values;
  inflation[start] = initial.inflation;
  priceIndex[start] = 1;
  for (let t = start + 1; t <= end; t++) {
    inflation[t] = Math.log(Q[t] / Q[t - 1]); // (1.1)
    priceIndex[t] = Q[t] / Q[start];
  }
}

/** Section 1.5: the force of wage inflation J, and the wage index W. */
export function writeWages(part: Part<'wages'>, initial: State, path: WilkiePath): void {
  const { WW1, WW2, WMU, WA, WSD } = part;
  const { start, end, shocks, values } = path;
  const { WZ } = shocks;
  const { inflation: I, wageInflation, wageIndex } = values;
  wageInflation[start] = initial.wageInflation;
  wageIndex[start] = 1;
  let { WN } = initial;
  let lnW = 0;
  for (let t = start + 1; t <= end; t++) {
    const WE = WSD * WZ[t];
    WN = WA * WN + WE;
    const J = WW1 * I[t] + WW2 * I[t - 1] + WMU + WN; // (1.5)
    lnW = lnW + J; // (1.4)
    wageInflation[t] = J;
    wageIndex[t] = exp(lnW);
  }
}

/** Section 1.6: the dividend yield Y. The thesis prints YMU in (1.6), where its estimates need ln YMU. */
export function writeDividendYield(part: Part<'dividendYield'>, initial: State, path: WilkiePath): void {
  const { YW, YMU, YA, YSD } = part;
  const { start, end, shocks, values } = path;
  const { YZ } = shocks;
  const { inflation: I, dividendYield, YE } = values;
  const lnYMU = Math.log(YMU);
  dividendYield[start] = initial.dividendYield;
  YE[start] = initial.YE;
  let YN = Math.log(initial.dividendYield) - lnYMU - YW * I[start];
  for (let t = start + 1; t <= end; t++) {
    YE[t] = YSD * YZ[t];
    YN = YA * YN + YE[t];
    const lnY = YW * I[t] + lnYMU + YN; // (1.6)
    dividendYield[t] = exp(lnY);
  }
}

/** Section 1.7: the dividend index D, which grows with the force K. */
export function writeDividends(part: Part<'dividends'>, initial: State, path: WilkiePath): void {
  const { DW, DD, DMU, DY, DB, DSD } = part;
  const { start, end, shocks, values } = path;
  const { DZ } = shocks;
  const { inflation: I, dividendIndex, YE } = values;
  const DX = 1 - DW;
  dividendIndex[start] = 1;
  let { DM, DE } = initial;
  let lnD = 0;
  for (let t = start + 1; t <= end; t++) {
    DM = DD * I[t] + (1 - DD) * DM;
    const DI = DW * DM + DX * I[t];
    const lastDE = DE;
    DE = DSD * DZ[t];
    const K = DI + DMU + (DY * YE[t - 1] + DB * lastDE) + DE; // (1.8)
    lnD = lnD + K; // (1.7)
    dividendIndex[t] = exp(lnD);
  }
}

/** Section 1.8: the yield on consols C, which is expected inflation CM and a real part CR. */
export function writeLongRate(part: Part<'longRate'>, initial: State, path: WilkiePath): void {
  const { CW, CD, CMU, CA, CY, CSD, CMIN } = part;
  const { start, end, shocks, values } = path;
  const { CZ } = shocks;
  const { inflation: I, longRate, YE, CE } = values;
  longRate[start] = initial.longRate;
  let { CM } = initial;
  let CN = Math.log((initial.longRate - CW * CM) / CMU);
  for (let t = start + 1; t <= end; t++) {
    CE[t] = CSD * CZ[t];
    CN = CA * CN + (CY * YE[t] + CE[t]);
    const CR = CMU * exp(CN);
    CM = CD * I[t] + (1 - CD) * CM;
    const C = CW * CM + CR; // (1.9)
    longRate[t] = C;
    // The limit of section 1.8.1 needs an observed C. A simulation keeps C itself at CMIN or above, by raising CM.
    if (C < CMIN) {
      CM = (CMIN - CR) / CW;
      longRate[t] = CMIN;
    }
  }
}

/** Section 1.9: the short rate B, which lies under C by the spread BD. The form in levels is not the thesis's. */
export function writeShortRate(part: Part<'shortRate'>, initial: State, BInt: Uint8Array, path: WilkiePath): void {
  const { form, BMU, BA, BSD, BI, BMIN = -Infinity } = part;
  const { start, end, shocks, values } = path;
  const { BZ } = shocks;
  const { longRate: C, shortRate: B } = values;
  const inLogs = form !== 'levels';
  B[start] = initial.shortRate;
  let BD = inLogs ? Math.log(C[start] / B[start]) : C[start] - B[start]; // (1.10)
  for (let t = start + 1; t <= end; t++) {
    const BE = BSD * BZ[t];
    BD = BA * BD + (BMU * (1 - BA) + BI * BInt[t - start] + BE); // (1.11), with BInt from section 1.9.1
    B[t] = inLogs ? C[t] * exp(-BD) : Math.max(C[t] - BD, BMIN); // (1.10)
  }
}

/** Section 1.10: the index-linked yield R. */
export function writeRealYield(part: Part<'realYield'>, initial: State, path: WilkiePath): void {
  const { form, RMU, RA, RBC, RSD } = part;
  const { start, end, shocks, values } = path;
  const { RZ } = shocks;
  const { realYield, CE } = values;
  realYield[start] = initial.realYield;
  if (form === 'logs') {
    const lnRMU = Math.log(RMU);
    let lnR = Math.log(realYield[start]);
    for (let t = start + 1; t <= end; t++) {
      const RE = RSD * RZ[t];
      lnR = RA * lnR + (lnRMU * (1 - RA) + RBC * CE[t] + RE); // (1.12)
      realYield[t] = exp(lnR);
    }
  } else {
    let R = realYield[start];
    for (let t = start + 1; t <= end; t++) {
      const RE = RSD * RZ[t];
      R = RA * R + (RMU * (1 - RA) + RBC * CE[t] + RE); // section 1.10.1
      realYield[t] = R;
    }
  }
}
