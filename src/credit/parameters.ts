import { checkBoolean, checkInteger, checkNumber, checkOptions } from '../core/check.js';
import { DEGREES_OF_FREEDOM } from '../random/student.js';

/** A loan whose instalment is set afresh, at the going rate, every so many months. */
export interface Mortgage {
  /** The loan's rate now: a decimal a year, charged at a twelfth a month. */
  readonly rate: number;
  /** The months left to pay. After them the instalment is 0. */
  readonly months: number;
  /** The months between re-fixings. */
  readonly refixMonths: number;
}

/** One client. Amounts are in one currency, and flows are a month's. */
export interface HouseholdParameters {
  /** Mean income now; above 0. It grows with the economy's `wageIndex`. */
  readonly income: number;
  /** All loan payments now. */
  readonly instalment: number;
  /** Liquid savings now. */
  readonly savings: number;
  /** Necessary spending now. It grows with the economy's `priceIndex`. */
  readonly subsistence: number;
  /** The shares, from 0 to 1, of income after instalments and of savings that are spent each month. */
  readonly propensity: { readonly income: number; readonly savings: number };
  /** The monthly shock is income × scale × t, with no rescaling of t; normal if the degrees of freedom are left out. */
  readonly shock: { readonly scale: number; readonly degreesOfFreedom?: number };
  /** Interest on savings: a decimal a year, paid at a twelfth a month. Default 0. */
  readonly savingsRate?: number;
  /** Let necessary spending grow with income, not prices. Default false. */
  readonly habit?: boolean;
  /** Default: the instalment never changes. */
  readonly mortgage?: Mortgage;
}

const WHERE = 'HouseholdDefaultModel';
const RATE = { above: -1, below: 1, hint: 'Rates are decimals: 0.055, not 5.5.' };

function checkMortgage(mortgage: Mortgage): Mortgage {
  const { rate, months, refixMonths } = checkOptions(WHERE, mortgage, ['rate', 'months', 'refixMonths'], 'mortgage');
  return {
    rate: checkNumber(WHERE, 'mortgage.rate', rate, RATE),
    months: checkInteger(WHERE, 'mortgage.months', months, { min: 1, max: 1200 }),
    refixMonths: checkInteger(WHERE, 'mortgage.refixMonths', refixMonths, { min: 1 }),
  };
}

/** A checked copy, with defaults filled in. */
export function checkParameters(parameters: HouseholdParameters): HouseholdParameters {
  const known = [
    'income',
    'instalment',
    'savings',
    'subsistence',
    'propensity',
    'shock',
    'savingsRate',
    'habit',
    'mortgage',
  ];
  const {
    income,
    instalment,
    savings,
    subsistence,
    savingsRate = 0,
    habit = false,
    mortgage,
  } = checkOptions(WHERE, parameters, known, 'parameters');
  const propensity = checkOptions(WHERE, parameters.propensity, ['income', 'savings'], 'propensity');
  const { scale, degreesOfFreedom = Infinity } = checkOptions(
    WHERE,
    parameters.shock,
    ['scale', 'degreesOfFreedom'],
    'shock',
  );
  return {
    income: checkNumber(WHERE, 'income', income, { above: 0 }),
    instalment: checkNumber(WHERE, 'instalment', instalment, { min: 0 }),
    savings: checkNumber(WHERE, 'savings', savings, { min: 0 }),
    subsistence: checkNumber(WHERE, 'subsistence', subsistence, { min: 0 }),
    propensity: {
      income: checkNumber(WHERE, 'propensity.income', propensity.income, { min: 0, max: 1 }),
      savings: checkNumber(WHERE, 'propensity.savings', propensity.savings, { min: 0, max: 1 }),
    },
    shock: {
      scale: checkNumber(WHERE, 'shock.scale', scale, {
        min: 0,
        max: 1,
        hint: 'It is a share of income: 0.025, not 2.5.',
      }),
      // A t with infinite degrees of freedom is the normal, and JSON could not hold the number.
      ...(degreesOfFreedom === Infinity
        ? {}
        : { degreesOfFreedom: checkNumber(WHERE, 'shock.degreesOfFreedom', degreesOfFreedom, DEGREES_OF_FREEDOM) }),
    },
    savingsRate: checkNumber(WHERE, 'savingsRate', savingsRate, RATE),
    habit: checkBoolean(WHERE, 'habit', habit),
    ...(mortgage === undefined ? {} : { mortgage: checkMortgage(mortgage) }),
  };
}
