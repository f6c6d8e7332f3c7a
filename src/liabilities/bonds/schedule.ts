import { fail, show } from '../../core/error.js';
import { checkDay, dayInMonth, daysIn, firstDayOf, formatDay, monthOf } from '../days.js';
import { MARKET_RULES, type MarketRules } from './conventions.js';
import type { FixedRateBondParameters } from './parameters.js';

const MOST_YEARS = 200;
const LONGEST_MONTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Reads '08-31' as a month from 0 and a day. */
function readCouponDate(where: string, text: unknown): { month: number; day: number } {
  const [month, day] = (typeof text === 'string' ? /^(\d\d)-(\d\d)$/.exec(text) : null)?.slice(1).map(Number) ?? [];
  if (!(day >= 1 && day <= LONGEST_MONTHS[month - 1]))
    fail('invalid-date', where, `${show(text)} in couponDates is not a month and a day, such as '08-31'.`);
  return { month: month - 1, day };
}

/** The day of the month of the coupon at maturity, and of the other one. A day past a month's end means its end. */
function couponDaysOfMonth(where: string, parameters: FixedRateBondParameters, maturity: number): [number, number] {
  const { couponDates, convention } = parameters;
  const month = monthOf(maturity);
  const day = maturity - firstDayOf(month) + 1;
  const isFebruary = month % 12 === 1;
  if (couponDates === undefined) {
    const both = day === daysIn(month) ? 31 : day;
    if (convention !== 'za') return [both, both];
    // The JSE's month-end bonds pay on 31 August and on 28 February, in leap years too.
    if (isFebruary && day >= 28) return [day, 31];
    return [both, month % 12 === 7 ? Math.min(both, 28) : both];
  }
  if (!Array.isArray(couponDates) || couponDates.length !== 2)
    fail(
      'invalid-argument',
      where,
      `couponDates must be two dates, as in ['02-28', '08-31']; got ${show(couponDates)}.`,
    );
  const dates = Array.from(couponDates, (text) => readCouponDate(where, text));
  if (Math.abs(dates[0].month - dates[1].month) !== 6 || Math.abs(dates[0].day - dates[1].day) > 3)
    fail('invalid-date', where, `couponDates must be six months apart; got ${couponDates.join(' and ')}.`);
  const [own, other] = dates[0].month === month % 12 ? dates : dates.reverse();
  // Elsewhere a bond that pays on 31 August pays on the last day of February.
  const days: [number, number] =
    convention !== 'za' && Math.max(own.day, other.day) === 31 && own.month % 6 === 1 ? [31, 31] : [own.day, other.day];
  if (own.month !== month % 12 || dayInMonth(month, days[0]) !== maturity) {
    const dates = couponDates.join(' and ');
    fail('invalid-date', where, `the maturity ${parameters.maturity} must fall on one of the couponDates, ${dates}.`);
  }
  return days;
}

/**
 * A bond's half-years. Coupon dates are numbered back from maturity, which is 0: …, −2, −1, 0.
 * Each is worked out from the maturity, so month ends cannot drift.
 */
export class CouponSchedule {
  readonly rules: MarketRules;
  readonly maturity: number;
  /** −Infinity when the issue date is not given. */
  readonly issue: number;
  /** The number of the first coupon that is paid. */
  readonly first: number;
  readonly #halfCoupon: number;
  readonly #booksClosedDays: number;
  readonly #daysOfMonth: readonly [number, number];

  constructor(where: string, parameters: FixedRateBondParameters) {
    const { issueDate, firstCoupon } = parameters;
    this.rules = MARKET_RULES[parameters.convention];
    this.maturity = checkDay(where, 'maturity', parameters.maturity);
    this.#halfCoupon = 50 * parameters.coupon;
    this.#booksClosedDays = parameters.booksClosedDays ?? this.rules.booksClosedDays;
    this.#daysOfMonth = couponDaysOfMonth(where, parameters, this.maturity);
    this.issue = this.first = -Infinity;
    if (issueDate !== undefined) {
      this.issue = this.checkSettlement(where, issueDate, 'issueDate');
      this.first = this.nextAfter(this.issue);
    }
    if (firstCoupon === undefined) return;
    if (issueDate === undefined || this.rules.accruesOver365)
      fail('invalid-argument', where, "firstCoupon needs an issueDate, and the convention 'us' or 'uk'.");
    const choices = [this.first, Math.min(0, this.first + 1)].map((number) => this.dayOf(number));
    const choice = choices.indexOf(checkDay(where, 'firstCoupon', firstCoupon));
    if (choice < 0)
      fail('invalid-date', where, `firstCoupon must be ${choices.map(formatDay).join(' or ')}; got ${firstCoupon}.`);
    this.first += choice;
  }

  /** The day number of a date within the bond's life. */
  checkSettlement(where: string, date: unknown, name = 'settlement'): number {
    const day = checkDay(where, name, date);
    const maturity = formatDay(this.maturity);
    if (day >= this.maturity) {
      const relation = day > this.maturity ? 'after' : 'on';
      fail('invalid-date', where, `${name} ${date} is ${relation} the maturity, ${maturity}. Give an earlier day.`);
    }
    if (day < this.issue)
      fail('invalid-date', where, `${name} ${date} is before the issueDate, ${formatDay(this.issue)}.`);
    if (this.maturity - day > MOST_YEARS * 366)
      fail('too-large', where, `${name} ${date} is over ${MOST_YEARS} years before the maturity, ${maturity}.`);
    return day;
  }

  /** The day of a coupon date. */
  dayOf(number: number): number {
    return dayInMonth(monthOf(this.maturity) + 6 * number, this.#daysOfMonth[number & 1]);
  }

  /** The number of the first coupon date after a day. */
  nextAfter(day: number): number {
    const number = Math.ceil((monthOf(day) - monthOf(this.maturity)) / 6) + 0;
    return this.dayOf(number) > day ? number : number + 1;
  }

  /** The first settlement day on which a buyer goes without this coupon. */
  exCouponDay(number: number): number {
    return this.rules.exCouponDay(this.dayOf(number), this.#booksClosedDays);
  }

  /** The day from which this coupon accrues. */
  accrualStart(number: number): number {
    return number === this.first && !this.rules.accruesOver365 ? this.issue : this.dayOf(number - 1);
  }

  /** Half-years from one day to another, each counted in its own length. */
  halfYears(from: number, to: number): number {
    const [start, end] = [from, to].map((day) => {
      const next = this.nextAfter(day);
      return { next, share: (this.dayOf(next) - day) / (this.dayOf(next) - this.dayOf(next - 1)) };
    });
    return end.next - start.next + (start.share - end.share);
  }

  /** The interest per 100 from one day to another; negative when `to` comes first. */
  interest(from: number, to: number): number {
    return this.#halfCoupon * (this.rules.accruesOver365 ? (2 * (to - from)) / 365 : this.halfYears(from, to)) + 0;
  }

  /** A coupon per 100. The first may be short or long, and a date before it pays nothing. */
  couponOf(number: number): number {
    if (number < this.first) return 0;
    if (number > this.first || this.rules.accruesOver365) return this.#halfCoupon;
    return this.interest(this.issue, this.dayOf(number));
  }
}
