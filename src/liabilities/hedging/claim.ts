// Liabilities and bonds in one form, so that they are valued by the same code.
import { type Warning, fail, show } from '../../core/error.js';
import { LONGEST_QUERY } from '../../curves/yield-curve.js';
import { FixedRateBond } from '../bonds/fixed-rate-bond.js';
import type { IndexHistory, IndexLag } from '../bonds/index-history.js';
import { baseOf, baseWarnings, hasFloor, lagOf } from '../bonds/indexation.js';
import { InflationLinkedBond } from '../bonds/inflation-linked-bond.js';
import { CouponSchedule } from '../bonds/schedule.js';
import { checkDay, formatDay, yearsBetween } from '../days.js';
import { RealCashFlows } from './real-cash-flows.js';

/** A bond counts for 100 of face value. */
export type Instrument = RealCashFlows | InflationLinkedBond | FixedRateBond;

export interface Payment {
  readonly day: number;
  /** Before indexing. */
  readonly amount: number;
  /** −Infinity when there is none. */
  readonly floor: number;
  /** The first day on which a buyer no longer gets it. */
  readonly exDay: number;
}

export interface Claim {
  /** What messages and tables call it. */
  readonly label: string;
  /** By day. */
  readonly payments: readonly Payment[];
  /** Absent when the amounts are fixed in money. */
  readonly indexation?: IndexLag & { base(history: IndexHistory): number; doubts?(history: IndexHistory): Warning[] };
}

export function labelOf({ parameters }: InflationLinkedBond | FixedRateBond): string {
  return `${Number((100 * parameters.coupon).toPrecision(10))}% ${parameters.maturity}`;
}

function liabilityClaim(where: string, { parameters }: RealCashFlows, day: number): Claim {
  const { flows, baseDate, baseIndex, lagMonths, interpolate = true } = parameters;
  const all = flows.map(({ date, amount, floor = -Infinity }) => {
    const due = checkDay(where, 'date', date);
    return { day: due, amount, floor, exDay: due };
  });
  all.sort((a, b) => a.day - b.day);
  const last = all[all.length - 1].day;
  if (last <= day)
    fail('invalid-date', where, `no cash flow falls after ${formatDay(day)}: the last is on ${formatDay(last)}.`);
  if (yearsBetween(day, last) > LONGEST_QUERY)
    fail('too-large', where, `the cash flow of ${formatDay(last)} is past the limit of ${LONGEST_QUERY} years ahead.`);
  const lag = { lagMonths, interpolate };
  return {
    label: 'the cash flows',
    payments: all.filter((payment) => payment.day > day),
    indexation: {
      ...lag,
      base: (history) => baseIndex ?? history.reference(checkDay(where, 'baseDate', baseDate), lag),
    },
  };
}

/** The payments of a bond to whoever buys it on `day`. Its coupons and principal are kept apart. */
function bondClaim(where: string, bond: InflationLinkedBond | FixedRateBond, day: number): Claim {
  const label = `the bond ${labelOf(bond)}`;
  const schedule = new CouponSchedule(where, bond.parameters);
  schedule.checkSettlement(where, formatDay(day), `for ${label}, the date`);
  const payments: Payment[] = [];
  for (let number = schedule.nextAfter(day); number <= 0; number++) {
    const [amount, exDay] = [schedule.couponOf(number), schedule.exCouponDay(number)];
    if (amount > 0 && exDay > day) payments.push({ day: schedule.dayOf(number), amount, floor: -Infinity, exDay });
  }
  const terms = bond instanceof InflationLinkedBond ? bond.parameters : undefined;
  const floor = terms && hasFloor(terms) ? 100 : -Infinity;
  payments.push({ day: schedule.maturity, amount: 100, floor, exDay: schedule.maturity });
  return {
    label,
    payments,
    indexation: terms && {
      ...lagOf(terms),
      base: (history) => baseOf(where, terms, history),
      doubts: (history) => baseWarnings(where, terms, history),
    },
  };
}

/** What an instrument pays after `day`. `name` is what a refusal calls the argument. */
export function claimOf(where: string, instrument: unknown, day: number, name: string): Claim {
  if (instrument instanceof RealCashFlows) return liabilityClaim(where, instrument, day);
  if (instrument instanceof InflationLinkedBond || instrument instanceof FixedRateBond)
    return bondClaim(where, instrument, day);
  const remedy = Array.isArray(instrument) ? ' Wrap a list: new RealCashFlows({ flows, baseDate, lagMonths }).' : '';
  return fail(
    'invalid-argument',
    where,
    `${name} must be RealCashFlows, an InflationLinkedBond or a FixedRateBond; got ${show(instrument)}.${remedy}`,
  );
}
