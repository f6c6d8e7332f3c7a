import { checkBoolean, checkNumber, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { Parameterised } from '../../core/parameterised.js';
import { cashFlowsOf } from '../bonds/coupon-bond.js';
import { hasFloor, lagOf } from '../bonds/indexation.js';
import { InflationLinkedBond } from '../bonds/inflation-linked-bond.js';
import { checkLagMonths } from '../bonds/reference-index.js';
import { CouponSchedule } from '../bonds/schedule.js';
import { checkDay } from '../days.js';

/** One payment of `amount` × reference index ÷ base index. */
export interface RealCashFlow {
  readonly date: string;
  /** In money of the base date. */
  readonly amount: number;
  /** The least that is paid, in money of the day. Default: no floor. */
  readonly floor?: number;
}

/** Payments that follow a price index. Give `baseDate` or `baseIndex`. */
export interface RealCashFlowsParameters {
  /** In any order, up to 100,000. A bond's `real.cashFlows()` will do. */
  readonly flows: readonly RealCashFlow[];
  /** The day in whose money the amounts are stated. */
  readonly baseDate?: string;
  /** The reference index at which the amounts are paid as stated, on the scale of your `cpi`. */
  readonly baseIndex?: number;
  /** The lag of the reference index, as in `referenceIndex`. */
  readonly lagMonths: number;
  /** False holds the reference index level through each month. Default true. */
  readonly interpolate?: boolean;
}

const WHERE = 'RealCashFlows';
const MOST_FLOWS = 100_000;
const AMOUNT = { min: -1e100, max: 1e100 };

function checkFlow(flow: RealCashFlow, i: number): RealCashFlow {
  const name = `flows[${i}]`;
  const { date, amount, floor } = checkOptions(WHERE, flow, ['date', 'amount', 'floor', 'coupon', 'principal'], name);
  checkDay(WHERE, `${name}.date`, date);
  return {
    date,
    amount: checkNumber(WHERE, `${name}.amount`, amount, AMOUNT),
    ...(floor !== undefined && { floor: checkNumber(WHERE, `${name}.floor`, floor, AMOUNT) }),
  };
}

function checkParameters(parameters: RealCashFlowsParameters): RealCashFlowsParameters {
  const known = ['flows', 'baseDate', 'baseIndex', 'lagMonths', 'interpolate'];
  const { flows, baseDate, baseIndex, interpolate = true } = checkOptions(WHERE, parameters, known, 'parameters');
  if (!Array.isArray(flows) || flows.length === 0)
    fail('invalid-argument', WHERE, `flows must be an array of one or more { date, amount }; got ${show(flows)}.`);
  if (flows.length > MOST_FLOWS)
    fail('too-large', WHERE, `${flows.length} flows are past the limit of ${MOST_FLOWS}. Add up those of one day.`);
  if ((baseDate === undefined) === (baseIndex === undefined))
    fail('invalid-argument', WHERE, 'give one of baseDate and baseIndex, to say in what money the amounts are.');
  if (baseDate !== undefined) checkDay(WHERE, 'baseDate', baseDate);
  return {
    flows: Array.from(flows, checkFlow),
    ...(baseDate === undefined
      ? { baseIndex: checkNumber(WHERE, 'baseIndex', baseIndex, { above: 0 }) }
      : { baseDate }),
    lagMonths: checkLagMonths(WHERE, parameters.lagMonths),
    interpolate: checkBoolean(WHERE, 'interpolate', interpolate),
  };
}

/** Dated payments in real terms, such as pensions: the liability that a hedge is built for. */
export class RealCashFlows extends Parameterised<RealCashFlowsParameters> {
  static readonly kind = 'RealCashFlows';

  constructor(parameters: RealCashFlowsParameters) {
    super(checkParameters(parameters));
  }

  /** What a face value of `nominal` (default 100) pays to a buyer on `settlement` (default: since the issue). */
  static ofBond(
    bond: InflationLinkedBond,
    options: { readonly nominal?: number; readonly settlement?: string } = {},
  ): RealCashFlows {
    const where = 'RealCashFlows.ofBond';
    if (!(bond instanceof InflationLinkedBond))
      fail('invalid-argument', where, `bond must be an InflationLinkedBond; got ${show(bond)}.`);
    const { nominal = 100, settlement } = checkOptions(where, options, ['nominal', 'settlement']);
    checkNumber(where, 'nominal', nominal, { above: 0 });
    const terms = bond.parameters;
    const floor = hasFloor(terms) ? nominal : undefined;
    const flows = cashFlowsOf(where, new CouponSchedule(where, terms), settlement).flatMap(
      ({ date, coupon, principal }) => [
        ...(coupon ? [{ date, amount: (coupon * nominal) / 100 }] : []),
        ...(principal ? [{ date, amount: nominal, floor }] : []),
      ],
    );
    const base = terms.baseIndex === undefined ? { baseDate: terms.issueDate } : { baseIndex: terms.baseIndex };
    return new RealCashFlows({ flows, ...base, ...lagOf(terms) });
  }
}
