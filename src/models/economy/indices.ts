// Tells an index from a rate or a return, since either would fit and give nonsense.
import { fail } from '../../core/error.js';
import { checkPositive } from '../../series/positive.js';
import { refuseRate } from '../../series/refuse-rate.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean, standardDeviation } from '../../statistics/moments.js';

/** Consumer prices have not fallen by this much within a year, even in the Depression. */
const LARGEST_FALL = 0.25;
const MOST_LOG_RISE = 1;

/** Whether values scatter about 1 or 100 with little memory, as 1 + return does. An index wanders. */
function hasNoMemory(series: TimeSeries): boolean {
  const logs = series.values.filter(Number.isFinite).map(Math.log);
  const changes = logs.subarray(1).map((value, t) => value - logs[t]);
  // With no memory the changes are √2 times as large as the values, give or take the error of a correlation.
  const memory = 1 - standardDeviation(changes) ** 2 / (2 * standardDeviation(logs) ** 2);
  const isNearPar = [0, Math.log(100)].some((par) => Math.abs(mean(logs) - par) < 0.15);
  // A short stretch of a true index can seem to have little memory, so a long series is held to more.
  return isNearPar && logs.length > 10 && memory < Math.max(0.3, Math.min(0.75, 1 - 40 / logs.length));
}

/** Refuses what cannot be an index of consumer prices. */
export function checkPriceIndex(where: string, series: TimeSeries): TimeSeries {
  const remedy = 'Give the index itself, not a rate of inflation; splice() joins two bases.';
  refuseRate(where, 'priceIndex', series.measure, remedy);
  const { values, dt } = checkPositive(where, 'priceIndex', series, remedy);
  const perYear = Math.round(1 / dt);
  for (let t = 1; t < values.length; t++) {
    const change = Math.log(values[t] / values[Math.max(0, t - perYear)]);
    if (change >= Math.log(1 - LARGEST_FALL) && change < MOST_LOG_RISE) continue;
    const size = `${change < 0 ? 'falls' : 'rises'} by ${Math.round(100 * Math.abs(Math.expm1(change)))}%`;
    fail(
      'invalid-data',
      where,
      `priceIndex ${size} in the year to ${series.label(t)}, which this model cannot take. ${remedy}`,
    );
  }
  if (hasNoMemory(series))
    fail('invalid-data', where, `priceIndex scatters about one level, as a rate does. ${remedy}`);
  return series;
}

/** Refuses returns that were given as an index. */
export function checkEquityIndex(where: string, series: TimeSeries): TimeSeries {
  const remedy = 'If these are returns, give them as equityReturns, in decimals: 0.02 for a gain of 2%.';
  refuseRate(where, 'equityIndex', series.measure, remedy);
  checkPositive(where, 'equityIndex', series, remedy);
  if (hasNoMemory(series))
    fail('invalid-data', where, `equityIndex scatters about one level, as returns do. ${remedy}`);
  return series;
}

/** The total return index that some returns make. */
export function indexOfReturns(where: string, returns: TimeSeries): TimeSeries {
  const { values } = returns;
  const gap = values.findIndex(Number.isNaN);
  if (gap >= 0) {
    const remedy = 'Give that return, or cut the data with between().';
    fail('missing-value', where, `equityReturns is missing at ${returns.label(gap)}. ${remedy}`);
  }
  if (values.every((value) => value > 0)) {
    const remedy = 'Give an index as equityIndex, and subtract 1 from growth factors.';
    fail('invalid-data', where, `equityReturns holds no loss, so it is no history of returns. ${remedy}`);
  }
  const odd = values.findIndex((value) => value <= -1 || value > 3);
  if (odd >= 0) {
    const fault = `equityReturns is ${values[odd]} at ${returns.label(odd)}, which looks like percent`;
    fail('invalid-data', where, `${fault}. Returns are decimals: give equityReturns.divide(100).`);
  }
  let index = 1;
  return returns.map((value) => (index *= 1 + value));
}
