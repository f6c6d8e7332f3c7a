// The inverse Gaussian hazard starts at 0, peaks and falls. Fitted to any other shape, it can pass near the data and
// still be far out beyond them, which is where it is used.
import type { Warning } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import { maximiseLikelihood } from '../estimation/maximum-likelihood.js';
import { type DefaultRates, logLikelihoodOf } from './default-rates.js';

/** A miss of less than this share of all the defaults does not matter. */
const LEAST_MISS = 0.03;
/** Counted on D defaults of a true model, the largest miss passes this over √D about once in 100 samples. */
const NOISE = 1.25;

const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

function fitsNoBetterThanConstantHazard(data: DefaultRates, cumulative: (month: number) => number): boolean {
  const { rates, months } = data;
  const height = ([hazard]: Iterable<number>): number => logLikelihoodOf(data, (month) => -Math.expm1(-hazard * month));
  const start = rates[rates.length - 1] / months[months.length - 1];
  const { values } = maximiseLikelihood(height, [{ start, scale: 1, range: 'positive' }], 1);
  return height(values) >= logLikelihoodOf(data, cumulative) - 1e-9;
}

/** Cumulative default at a later month, if the hazard of the last third of the data goes on. */
function carriedOn({ rates, months }: DefaultRates, horizon: number): number {
  const last = rates.length - 1;
  const from = Math.max(
    0,
    months.findLastIndex((month) => month <= (2 * months[last]) / 3),
  );
  const survival = (1 - rates[last]) / (1 - rates[from]) || 0;
  return 1 - (1 - rates[last]) * survival ** ((horizon - months[last]) / (months[last] - months[from]));
}

/** Warns when the curve misses the rates by more than noise explains, or does no better than a constant hazard. */
export function lackOfFit(
  data: DefaultRates,
  cumulative: (month: number) => number,
  loans: number | undefined,
): Warning[] {
  const { rates, months } = data;
  const defaulted = rates[rates.length - 1];
  const misses = months.map((month, i) => Math.abs(cumulative(month) - rates[i]) / defaulted);
  const worst = misses.reduce((most, miss, i) => (miss > misses[most] ? i : most), 0);
  const isMissed = misses[worst] > Math.max(LEAST_MISS, loans ? NOISE / Math.sqrt(loans * defaulted) : 0);
  if (!isMissed && !fitsNoBetterThanConstantHazard(data, cumulative)) return [];

  const end = months[months.length - 1];
  const horizon = Math.max(120, Math.round(2 * end));
  const finding = isMissed
    ? `At month ${months[worst]} the fit gives ${percent(cumulative(months[worst]))} for ${percent(rates[worst])}`
    : 'A constant hazard fits these rates as well or better';
  const noise = isMissed && !loans ? ' If the rates count few defaults, give loans, so that noise is allowed for.' : '';
  const message = `${finding}, so the model's shape is in doubt. Do not rely on it past month ${end}: at month ${horizon} it gives ${percent(cumulative(horizon))}, where the data's latest hazard, carried on, gives ${percent(carriedOn(data, horizon))}.${noise}`;
  return [{ code: 'lack-of-fit', message }];
}
