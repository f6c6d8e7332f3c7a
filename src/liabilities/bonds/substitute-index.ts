import { checkNumber, checkOptions, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import type { TimeSeries } from '../../series/time-series.js';
import { formatMonth } from '../days.js';
import { IndexHistory } from './index-history.js';

/** The options of {@link substituteIndex}. */
export interface SubstituteIndexOptions {
  /** Substitutes as an issuer announced them, by month, as in `{ '2025-10': 325.604 }`. They replace any value there. */
  readonly announced?: Readonly<Record<string, number>>;
}

const WHERE = 'substituteIndex';
/** As many as the US CPI is published with. Unlike a count of decimals, it suits an index on any base. */
const DIGITS = 6;

/**
 * A monthly price index with its inner gaps filled by the US Treasury's rule for a month that is not reported (31 CFR
 * 356, Appendix B): the last reported month grows at its own rate of the twelve months before. No later month is used.
 */
export function substituteIndex(cpi: TimeSeries, options: SubstituteIndexOptions = {}): TimeSeries {
  const { announced = {} } = checkOptions(WHERE, options, ['announced']);
  const history = new IndexHistory(WHERE, cpi);
  const [first, values] = [cpi.periods[0], cpi.values.slice()];
  if (!isRecord(announced))
    fail('invalid-argument', WHERE, `announced must be like { '2025-10': 325.604 }; got ${show(announced)}.`);
  for (const [month, value] of Object.entries(announced)) {
    const i = cpi.dates.indexOf(month);
    if (i < 0) fail('invalid-date', WHERE, `${show(month)} is not a month from ${cpi.start} to ${cpi.end}.`);
    values[i] = checkNumber(WHERE, `the announced index of ${month}`, value, { above: 0 });
  }
  for (let i = 0, reported = -1; first + i < history.lastMonth; i++) {
    if (!Number.isNaN(cpi.values[i])) reported = i;
    if (reported < 0 || !Number.isNaN(values[i])) continue;
    const month = formatMonth(first + i);
    // The rule's inputs are the reported figures, even where a substitute stands in for one in payments.
    const [latest, yearBefore] = [reported, reported - 12].map((k) => cpi.values[k] || values[k]);
    if (!(latest > 0 && yearBefore > 0)) {
      const [from, to] = [reported - 12, reported].map((k) => formatMonth(first + k));
      const remedy = `Give cpi back to ${from}, or the official figure as announced: { '${month}': figure }.`;
      fail(
        'missing-value',
        WHERE,
        `the substitute for ${month} needs a positive index in ${from} and ${to}. ${remedy}`,
      );
    }
    values[i] = Number((latest * (latest / yearBefore) ** ((i - reported) / 12)).toPrecision(DIGITS));
  }
  return cpi.withValues(values);
}
