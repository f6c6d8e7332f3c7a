import {
  checkBoolean,
  checkInteger,
  checkNumber,
  checkNumbers,
  checkOptions,
  checkString,
  isList,
} from '../../core/check.js';
import { fail } from '../../core/error.js';
import { type BondStrategy, type NamedStrategy, resolveStrategy } from './bond-strategy.js';

/** A defined-contribution plan: yearly contributions from today, and at retirement an annuity bought with the fund. */
export interface PensionPlanParameters {
  /** The bonds that the fund holds. */
  readonly strategy: NamedStrategy | BondStrategy;
  /** The part of the fund held in `sharesIndex`, reset each year: one number, or one for each year. Default 0. */
  readonly shares?: number | readonly number[];
  /** The total return index that `shares` follow, such as 'portfolioIndex'. Default 'equityIndex'. */
  readonly sharesIndex?: string;
  /** Whole years until retirement, up to 100. Default 35. */
  readonly years?: number;
  /** Today's salary a year. Default 10,000. */
  readonly salary?: number;
  /** The variable that the salary follows, such as 'wageIndex'. Default 'priceIndex'. */
  readonly salaryIndex?: string;
  /** The salary's growth a year on top of that index. Default 0. */
  readonly salaryGrowth?: number;
  /** The part of the salary that is paid in at the start of each year. Default 0.1. */
  readonly contributionRate?: number;
  /** What the fund holds today, before the first contribution. Default 0. */
  readonly initialFund?: number;
  /** The most yearly payments, up to 120, the first at retirement. Default: the length of `survival`, or else 25. */
  readonly annuityYears?: number;
  /** The probability of being alive 0, 1, 2, … years after retirement, so starting with 1. Default: certain. */
  readonly survival?: readonly number[];
  /** The pension rises with prices, and is priced on the real curve. Default false. */
  readonly indexedAnnuity?: boolean;
}

type Optional = 'sharesIndex' | 'annuityYears' | 'survival';
export type CheckedPlan = Required<Omit<PensionPlanParameters, Optional>> & Pick<PensionPlanParameters, Optional>;

const WHERE = 'PensionPlan';
const LONGEST_ANNUITY = 120;
const SHARE = { min: 0, max: 1, hint: 'For 10% give 0.1.' };
const DEFAULTS = {
  shares: 0,
  years: 35,
  salary: 10_000,
  salaryIndex: 'priceIndex',
  salaryGrowth: 0,
  contributionRate: 0.1,
  initialFund: 0,
  indexedAnnuity: false,
};

function checkSurvival(given: unknown): number[] {
  const survival = checkNumbers(WHERE, 'survival', given, SHARE);
  const meaning = 'survival[m] is the probability of being alive m years after retirement';
  if (survival[0] !== 1) fail('invalid-argument', WHERE, `survival must start with 1, not ${survival[0]}: ${meaning}.`);
  const rise = survival.findIndex((probability, m) => probability > survival[m - 1]);
  if (rise >= 0) fail('invalid-argument', WHERE, `survival rises at position ${rise}, which it cannot: ${meaning}.`);
  if (survival.length > LONGEST_ANNUITY)
    fail('too-large', WHERE, `survival has ${survival.length} values, past the limit of ${LONGEST_ANNUITY} years.`);
  return survival;
}

export function checkPlan(parameters: PensionPlanParameters): CheckedPlan {
  const known = ['strategy', ...Object.keys(DEFAULTS), 'sharesIndex', 'annuityYears', 'survival'];
  const { strategy, sharesIndex, annuityYears } = checkOptions(WHERE, parameters, known, 'parameters');
  const given = (name: keyof typeof DEFAULTS): unknown =>
    parameters[name] === undefined ? DEFAULTS[name] : parameters[name];
  const resolved = resolveStrategy(WHERE, strategy);
  const years = checkInteger(WHERE, 'years', given('years'), { min: 1, max: 100 });
  const survival = parameters.survival === undefined ? undefined : checkSurvival(parameters.survival);
  const payments = { min: 1, max: survival?.length ?? LONGEST_ANNUITY };
  const growth = { above: -1, below: 1, hint: 'Rates are decimals: 0.01, not 1.' };
  if (sharesIndex !== undefined && parameters.shares === undefined)
    fail(
      'invalid-argument',
      WHERE,
      'sharesIndex needs shares, the part of the fund held in it. For all give shares: 1.',
    );
  return {
    strategy: typeof strategy === 'string' ? strategy : resolved,
    shares: isList(given('shares'))
      ? checkNumbers(WHERE, 'shares', given('shares'), { ...SHARE, length: years })
      : checkNumber(WHERE, 'shares', given('shares'), SHARE),
    ...(sharesIndex !== undefined && { sharesIndex: checkString(WHERE, 'sharesIndex', sharesIndex) }),
    years,
    salary: checkNumber(WHERE, 'salary', given('salary'), { above: 0 }),
    salaryIndex: checkString(WHERE, 'salaryIndex', given('salaryIndex')),
    salaryGrowth: checkNumber(WHERE, 'salaryGrowth', given('salaryGrowth'), growth),
    contributionRate: checkNumber(WHERE, 'contributionRate', given('contributionRate'), SHARE),
    initialFund: checkNumber(WHERE, 'initialFund', given('initialFund'), { min: 0 }),
    ...(annuityYears !== undefined && { annuityYears: checkInteger(WHERE, 'annuityYears', annuityYears, payments) }),
    ...(survival && { survival }),
    indexedAnnuity: checkBoolean(WHERE, 'indexedAnnuity', given('indexedAnnuity')),
  };
}
