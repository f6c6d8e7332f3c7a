import type { YieldCurve } from '../../curves/yield-curve.js';
import type { IndexHistory } from '../bonds/index-history.js';
import { yearsBetween } from '../days.js';
import type { Claim } from './claim.js';

/** The real market on one date of a backtest, as it could be seen on that day. */
export interface Snapshot {
  readonly day: number;
  readonly curve: YieldCurve;
  readonly index: IndexHistory;
}

/** A period's profit by its source. */
export interface ProfitSplit {
  inflation: number;
  realYield: number;
  carry: number;
}

/** A holding of an indexed claim through time. Each payment has its own count, since a seller keeps a closed coupon. */
export class Position {
  readonly #claim: Claim;
  readonly #units: Float64Array;

  constructor(claim: Claim, units = 0) {
    this.#claim = claim;
    this.#units = new Float64Array(claim.payments.length).fill(units);
  }

  /** The count of the last payment: hundreds of face value, for a bond. */
  get units(): number {
    return this.#units[this.#units.length - 1];
  }

  /** What a buyer on this day gets, for one unit. */
  tradable(day: number): Claim {
    return { ...this.#claim, payments: this.#claim.payments.filter(({ exDay }) => exDay > day) };
  }

  /** What is still due to this holder after the day. With `onlyClosed`, just the coupons that a sale leaves behind. */
  due(day: number, onlyClosed = false): Claim {
    const payments = this.#claim.payments.flatMap((payment, k) =>
      payment.day > day && this.#units[k] !== 0 && !(onlyClosed && payment.exDay > day)
        ? { ...payment, amount: payment.amount * this.#units[k], floor: -Infinity }
        : [],
    );
    return { ...this.#claim, payments };
  }

  trade(day: number, units: number): void {
    this.#claim.payments.forEach(({ exDay }, k) => {
      if (exDay > day) this.#units[k] = units;
    });
  }

  /**
   * The profit from one date to the next, over financing at the continuous `shortRate`. A payment is worth
   * amount × index ratio × real discount factor, and three steps lead from the old value to the new: time passes
   * on the old curve (carry), the index moves (inflation), and the curve moves (real yield).
   */
  profit(before: Snapshot, after: Snapshot, shortRate: number): ProfitSplit {
    const split = { inflation: 0, realYield: 0, carry: 0 };
    const { payments, indexation } = this.#claim;
    const held = payments.flatMap(({ day }, k) => (day > before.day && this.#units[k] !== 0 ? k : []));
    if (!indexation || held.length === 0) return split;
    const base = indexation.base(before.index);
    const ratioOn = (day: number): number => after.index.reference(day, indexation) / base;
    const growthFrom = (day: number): number => Math.exp(shortRate * yearsBetween(day, after.day));
    const oldRatio = before.index.reference(before.day, indexation) / base;
    for (const k of held) {
      const { day, amount, floor } = payments[k];
      const isPaid = day <= after.day;
      const oldAmount = amount * oldRatio;
      const newAmount = isPaid ? Math.max(floor, amount * ratioOn(day)) : amount * ratioOn(after.day);
      // Once paid, money earns the short rate, whatever the curve does.
      const [rolled, moved] = [before, after].map(({ curve }) =>
        isPaid ? growthFrom(day) : curve.discount(yearsBetween(after.day, day)),
      );
      const financed = before.curve.discount(yearsBetween(before.day, day)) * growthFrom(before.day);
      split.carry += this.#units[k] * oldAmount * (rolled - financed);
      split.inflation += this.#units[k] * (newAmount - oldAmount) * rolled;
      split.realYield += this.#units[k] * newAmount * (moved - rolled);
    }
    return split;
  }
}
