import { checkInteger, checkOptions } from '../../core/check.js';
import type { Warning } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { addMonths, formatDay, yearsBetween } from '../days.js';
import { type Claim, type Instrument, claimOf } from './claim.js';
import { VALUATION_OPTIONS, type ValuationOptions, marketOf } from './market.js';
import { type Valuation, valueClaim } from './valuation.js';

export interface BucketOptions extends ValuationOptions {
  /** The width of a bucket, in calendar months from `date`. Default 6. */
  readonly bucketMonths?: number;
}

/** Changes in value when continuously compounded spot rates rise by 0.0001: negative for money received. */
export interface ValuePerBasisPoint {
  /** When only the rates for payments after `from`, up to and including `to`, rise. */
  readonly buckets: readonly { readonly from: string; readonly to: string; readonly value: number }[];
  /** When the whole curve rises. It is the sum of the buckets. */
  readonly parallel: number;
  readonly warnings: readonly Warning[];
}

export function checkBucketMonths(where: string, months: unknown = 6): number {
  return checkInteger(where, 'bucketMonths', months, { min: 1, max: 12_000 });
}

/** Equal spans of months from the valuation day, enough to hold every payment of some claims. */
export class Buckets {
  /** Bucket b runs from after `edges[b]` to `edges[b + 1]`. */
  readonly edges: readonly number[];

  constructor(day: number, months: number, claims: readonly Claim[]) {
    const last = Math.max(day + 1, ...claims.map(({ payments }) => payments.at(-1)?.day ?? day));
    const edges = [day];
    while (edges[edges.length - 1] < last) edges.push(addMonths(day, months * edges.length));
    this.edges = edges;
  }

  datesOf(bucket: number): { from: string; to: string } {
    return { from: formatDay(this.edges[bucket]), to: formatDay(this.edges[bucket + 1]) };
  }

  /** A rise of 0.0001 in the spot rate at t years multiplies a payment's value by exactly exp(−0.0001·t). */
  sensitivity({ claim, values }: Pick<Valuation, 'claim' | 'values'>): Float64Array {
    const { edges } = this;
    const changes = new Float64Array(edges.length - 1);
    let bucket = 0;
    claim.payments.forEach(({ day }, k) => {
      while (day > edges[bucket + 1]) bucket++;
      changes[bucket] += values[k] * Math.expm1(-1e-4 * yearsBetween(edges[0], day));
    });
    return changes;
  }
}

export const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** What a basis point on the given curve does to real cash flows or to 100 of a bond, bucket by bucket. */
export function valuePerBasisPoint(instrument: Instrument, options: BucketOptions): ValuePerBasisPoint {
  const where = 'valuePerBasisPoint';
  const market = marketOf(where, checkOptions(where, options, [...VALUATION_OPTIONS, 'bucketMonths']));
  const months = checkBucketMonths(where, options.bucketMonths);
  const valuation = valueClaim(where, claimOf(where, instrument, market.day, 'the first argument'), market);
  const buckets = new Buckets(market.day, months, [valuation.claim]);
  const changes = buckets.sensitivity(valuation);
  return deepFreeze({
    buckets: Array.from(changes, (value, b) => ({ ...buckets.datesOf(b), value })),
    parallel: sumOf(changes),
    warnings: valuation.warnings,
  });
}
