// The equations of the cascade, one function a part. Each writes the years 0 to `steps` of one path, from the
// position `start` of its arrays. Logarithms are
// gathered and exponentiated together, which is much faster than one at a time. A unary + tells V8 that a
// running value starts as a number; without it, each turn of the loop allocates one.
import { exponentiate } from '../../numerics/exp.js';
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

/** The path being written. */
export interface Path {
  readonly steps: number;
  readonly initial: Required<WilkieState>;
  /** The shocks YE and CE that later parts take up, by year. They stay 0 when their part is absent. */
  readonly yieldShocks: Float64Array;
  readonly longRateShocks: Float64Array;
  /** 1 in the years of intervention in the short rate. */
  readonly interventions: Uint8Array;
  readonly shocks: Readonly<Record<string, Float64Array>>;
  readonly out: Record<WilkieVariable, Float64Array>;
  readonly start: number;
}

type Part<Name extends WilkiePart> = NonNullable<CheckedParameters[Name]>;

/** Turns an index's logarithms into the index. */
function finishIndex({ start, steps }: Path, index: Float64Array): void {
  index[start] = 1;
  exponentiate(index, start + 1, start + steps + 1);
}

export function writeInflation(parameters: Part<'inflation'>, path: Path): void {
  const { QMU, QA, QSD = 0, QSA = 0, QSB, QSC = QMU, QR = Infinity, QMU2 = QMU, QA2 = QA, QSD2 = QSD } = parameters;
  const {
    start,
    steps,
    out: { inflation, priceIndex },
  } = path;
  const { QZ } = path.shocks;
  let I = (inflation[start] = +path.initial.inflation);
  let logIndex = 0;
  for (let i = start + 1; i <= start + steps; i++) {
    if (QSB !== undefined) I = QMU + QA * (I - QMU) + Math.sqrt(QSA * QSA + QSB * (I - QSC) * (I - QSC)) * QZ[i];
    else if (I > QR) I = QMU2 + QA2 * (I - QMU2) + QSD2 * QZ[i];
    else I = QA * I + (QMU * (1 - QA) + QSD * QZ[i]);
    inflation[i] = I;
    priceIndex[i] = logIndex += I;
  }
  finishIndex(path, priceIndex);
}

/** Inflation from another model's price index, given year by year. */
export function copyInflation(index: Float64Array, path: Path): void {
  const {
    start,
    steps,
    out: { inflation, priceIndex },
  } = path;
  inflation[start] = path.initial.inflation;
  priceIndex[start] = 1;
  for (let t = 1; t <= steps; t++) {
    inflation[start + t] = Math.log(index[start + t] / index[start + t - 1]);
    priceIndex[start + t] = index[start + t] / index[start];
  }
}

export function writeWages({ WW1, WW2, WMU, WA, WSD }: Part<'wages'>, path: Path): void {
  const {
    start,
    steps,
    out: { inflation, wageInflation, wageIndex },
  } = path;
  const { WZ } = path.shocks;
  wageInflation[start] = path.initial.wageInflation;
  let WN = +path.initial.WN;
  let logIndex = 0;
  for (let i = start + 1; i <= start + steps; i++) {
    WN = WA * WN + WSD * WZ[i];
    const J = WW1 * inflation[i] + WW2 * inflation[i - 1] + WMU + WN;
    wageInflation[i] = J;
    wageIndex[i] = logIndex += J;
  }
  finishIndex(path, wageIndex);
}

export function writeDividendYield({ YW, YMU, YA, YSD }: Part<'dividendYield'>, path: Path): void {
  const {
    start,
    steps,
    initial,
    yieldShocks,
    out: { inflation, dividendYield },
  } = path;
  const { YZ } = path.shocks;
  dividendYield[start] = initial.dividendYield;
  yieldShocks[0] = initial.YE;
  const logMedian = Math.log(YMU);
  let YN = Math.log(initial.dividendYield) - logMedian - YW * initial.inflation;
  for (let t = 1, i = start + 1; t <= steps; t++, i++) {
    YN = YA * YN + (yieldShocks[t] = YSD * YZ[i]);
    dividendYield[i] = YW * inflation[i] + logMedian + YN;
  }
  exponentiate(dividendYield, start + 1, start + steps + 1);
}

export function writeDividends({ DW, DD, DMU, DY, DB, DSD }: Part<'dividends'>, path: Path): void {
  const {
    start,
    steps,
    yieldShocks,
    out: { inflation, dividendIndex },
  } = path;
  const { DZ } = path.shocks;
  let DM = +path.initial.DM;
  let DE = +path.initial.DE;
  let logIndex = 0;
  for (let t = 1, i = start + 1; t <= steps; t++, i++) {
    DM = DD * inflation[i] + (1 - DD) * DM;
    const carried = DY * yieldShocks[t - 1] + DB * DE;
    DE = DSD * DZ[i];
    dividendIndex[i] = logIndex += DW * DM + (1 - DW) * inflation[i] + DMU + carried + DE;
  }
  finishIndex(path, dividendIndex);
}

/** The price is dividends over yield. The total return reinvests each year's dividend at its end. */
export function writeShares(path: Path): void {
  const {
    start,
    steps,
    out: { dividendYield, dividendIndex, sharePrice, equityIndex },
  } = path;
  const firstYield = dividendYield[start];
  let shares = (sharePrice[start] = equityIndex[start] = 1);
  for (let i = start + 1; i <= start + steps; i++) {
    const price = (dividendIndex[i] * firstYield) / dividendYield[i];
    shares *= 1 + dividendYield[i];
    sharePrice[i] = price;
    equityIndex[i] = shares * price;
  }
}

/** The total return holds a perpetuity, whose price is 1/C, and reinvests its coupon. */
export function writeLongRate({ CW, CD, CMU, CA, CY, CSD, CMIN }: Part<'longRate'>, path: Path): void {
  const {
    start,
    steps,
    initial,
    yieldShocks,
    longRateShocks,
    out: { inflation, longRate, bondIndex },
  } = path;
  const { CZ } = path.shocks;
  let CN = Math.log((initial.longRate - CW * initial.CM) / CMU);
  for (let t = 1, i = start + 1; t <= steps; t++, i++) {
    longRate[i] = CN = CA * CN + (CY * yieldShocks[t] + (longRateShocks[t] = CSD * CZ[i]));
  }
  exponentiate(longRate, start + 1, start + steps + 1);

  let CM = +initial.CM;
  longRate[start] = initial.longRate;
  // A perpetuity has no price at a yield of zero or less, so from such a start it is bought at the floor.
  let coupon = initial.longRate > 0 ? +initial.longRate : +CMIN;
  bondIndex[start] = 1;
  for (let i = start + 1; i <= start + steps; i++) {
    const CR = CMU * longRate[i];
    CM = CD * inflation[i] + (1 - CD) * CM;
    let C = CW * CM + CR;
    if (C < CMIN) {
      C = +CMIN;
      CM = (CMIN - CR) / CW;
    }
    coupon *= 1 + C;
    longRate[i] = C;
    bondIndex[i] = coupon / C;
  }
}

/** Cash earns, over each year, the short rate at its beginning. */
export function writeShortRate({ form, BMU, BA, BSD, BI, BMIN = -Infinity }: Part<'shortRate'>, path: Path): void {
  const {
    start,
    steps,
    initial,
    interventions,
    out: { longRate, shortRate, cashIndex },
  } = path;
  const { BZ } = path.shocks;
  const isLogged = form !== 'levels';
  let BD = isLogged ? Math.log(initial.longRate / initial.shortRate) : initial.longRate - initial.shortRate;
  for (let t = 1, i = start + 1; t <= steps; t++, i++) {
    BD = BA * BD + (BMU * (1 - BA) + BI * interventions[t] + BSD * BZ[i]);
    shortRate[i] = -BD;
  }
  if (isLogged) exponentiate(shortRate, start + 1, start + steps + 1);

  let B = (shortRate[start] = +initial.shortRate);
  let cash = (cashIndex[start] = 1);
  for (let i = start + 1; i <= start + steps; i++) {
    cashIndex[i] = cash *= 1 + B;
    shortRate[i] = B = isLogged ? longRate[i] * shortRate[i] : Math.max(longRate[i] + shortRate[i], BMIN);
  }
}

export function writeRealYield({ form, RMU, RA, RBC, RSD }: Part<'realYield'>, path: Path): void {
  const {
    start,
    steps,
    initial,
    longRateShocks,
    out: { realYield },
  } = path;
  const { RZ } = path.shocks;
  const isLogged = form === 'logs';
  const pull = (isLogged ? Math.log(RMU) : RMU) * (1 - RA);
  let R = isLogged ? Math.log(initial.realYield) : +initial.realYield;
  for (let t = 1, i = start + 1; t <= steps; t++, i++)
    realYield[i] = R = RA * R + (pull + RBC * longRateShocks[t] + RSD * RZ[i]);
  if (isLogged) exponentiate(realYield, start + 1, start + steps + 1);
  realYield[start] = initial.realYield;
}

/** `base` to a whole power, by squaring: `**` takes ten times as long. A yield of −100% or less has no price. */
function compound(base: number, years: number): number {
  let product = base > 0 ? 1 : NaN;
  for (let rest = years, square = base; rest > 0; rest >>= 1, square *= square) if (rest & 1) product *= square;
  return product;
}

/** Each year buys a real zero-coupon bond of the given term, and sells it a year shorter. */
export function writeIndexLinked({ term }: Part<'realYield'>, path: Path): void {
  const {
    start,
    steps,
    out: { priceIndex, realYield, indexLinkedIndex },
  } = path;
  // The sale and the next purchase share a yield, so all but one year's interest cancels.
  let holding = compound(1 + realYield[start], term - 1);
  indexLinkedIndex[start] = 1;
  for (let i = start + 1; i <= start + steps; i++) {
    holding *= 1 + realYield[i - 1];
    indexLinkedIndex[i] = (priceIndex[i] * holding) / compound(1 + realYield[i], term - 1);
  }
}
