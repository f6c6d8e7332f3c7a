import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { checkDay } from '../days.js';
import { MARKET_RULES } from './conventions.js';
import type { IndexHistory, IndexLag } from './index-history.js';
import type { FixedRateBondParameters } from './parameters.js';
import { roundIndex } from './reference-index.js';

/** The terms of an inflation-linked bond. `coupon` is real. Give `issueDate`, `baseIndex` or both. */
export interface InflationLinkedBondParameters extends FixedRateBondParameters {
  /** The reference index at which the ratio is 1, on the scale of your `cpi`. Default: that of the `issueDate`. */
  readonly baseIndex?: number;
  /** Default 4 for 'za', and 3 for 'us' and 'uk'. */
  readonly lagMonths?: number;
  /** The principal is at least 100, whatever prices do. Default true for 'za' and 'us', false for 'uk'. */
  readonly floor?: boolean;
}

/** Rounding and revisions move an index by less than this share, and a change of base by more. */
const SAME_SCALE = 0.01;

export function lagOf({ lagMonths, convention }: InflationLinkedBondParameters): IndexLag {
  return { lagMonths: lagMonths ?? MARKET_RULES[convention].lagMonths, interpolate: true };
}

export function hasFloor({ floor, convention }: InflationLinkedBondParameters): boolean {
  return floor ?? MARKET_RULES[convention].floor;
}

/** A day's reference index under the bond's lag and rounding. */
export function referenceOf(terms: InflationLinkedBondParameters, history: IndexHistory, day: number): number {
  return roundIndex(history.reference(day, lagOf(terms)), terms.convention);
}

export function baseOf(where: string, terms: InflationLinkedBondParameters, history: IndexHistory | undefined): number {
  if (terms.baseIndex !== undefined) return terms.baseIndex;
  if (!history) fail('invalid-argument', where, 'the bond has no baseIndex, so give cpi, back to its issueDate.');
  return referenceOf(terms, history, checkDay(where, 'issueDate', terms.issueDate));
}

/** Warns when the bond's own base is not what the index gives for its issue date, as after a rebasing. */
export function baseWarnings(where: string, terms: InflationLinkedBondParameters, history: IndexHistory): Warning[] {
  const { baseIndex, issueDate } = terms;
  if (baseIndex === undefined || issueDate === undefined) return [];
  const issue = checkDay(where, 'issueDate', issueDate);
  const own = history.covers(issue, lagOf(terms)) ? referenceOf(terms, history, issue) : baseIndex;
  if (Math.abs(own / baseIndex - 1) <= SAME_SCALE) return [];
  const message = `The baseIndex of ${baseIndex} is used, but cpi gives ${formatNumber(own)} on the issueDate, ${issueDate}. Unless the bond is indexed from another day, the two are on different scales: leave baseIndex out.`;
  return [{ code: 'other-base', message }];
}
