import { checkChoice, checkInteger, checkOptions } from '../../core/check.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { type Criteria, informationCriteria } from '../../estimation/criteria.js';
import { type System, estimateSystem, rowsNeeded } from './estimate.js';
import { checkSystemSize } from './parameters.js';
import { type NamedSeries, vectorSample } from './sample.js';

/** The options of `VectorAutoregression.select`. */
export interface VectorAutoregressionSelectOptions extends ProgressOptions {
  /** Every order from 1 to this is tried, as far as the data allow. */
  readonly maxOrder: number;
  /** What to minimise. Default 'bic'. */
  readonly criterion?: keyof Criteria;
  /** Series that enter every equation in the same period. */
  readonly exogenous?: NamedSeries;
}

/** One order that `select` compared. */
export interface VectorOrderCandidate extends Criteria {
  readonly order: number;
}

/** The system of the best order, and the criteria of all the orders on the rows that the highest leaves. */
export function selectOrder(
  data: NamedSeries,
  options: VectorAutoregressionSelectOptions,
): { system: System; candidates: VectorOrderCandidate[] } {
  const where = 'VectorAutoregression.select';
  checkOptions(where, options, ['maxOrder', 'criterion', 'exogenous', ...PROGRESS_OPTIONS]);
  const maxOrder = checkInteger(where, 'maxOrder', options.maxOrder, { min: 1 });
  const criterion = checkChoice(where, 'criterion', options.criterion ?? 'bic', ['aic', 'aicc', 'bic', 'hq']);
  const sample = vectorSample(where, data, options.exogenous);
  const series = Object.values(sample.own);
  const fixedTerms = 1 + Object.keys(sample.exogenous).length;
  const isPossible = (order: number): boolean =>
    rowsNeeded(series.length, fixedTerms + order * series.length, order) <= series[0].length;
  let highest = 1;
  while (highest < maxOrder && isPossible(highest + 1)) highest++;
  checkSystemSize(where, series.length, highest);

  const report = trackProgress(where, options, highest);
  const candidates = Array.from({ length: highest }, (_, k) => {
    const trial = estimateSystem(where, sample, { order: k + 1, holdBack: highest });
    report(k + 1);
    return { order: k + 1, ...informationCriteria(trial.logLikelihood, trial.parameterCount, trial.observations) };
  });
  const { order } = candidates.reduce((best, candidate) => (candidate[criterion] < best[criterion] ? candidate : best));
  const system = estimateSystem(where, sample, { order });
  const message = `Orders above ${highest} were skipped: ${series[0].length} observations are too few for them.`;
  const skipped = highest < maxOrder ? [{ code: 'skipped-orders', message }] : [];
  return { system: { ...system, warnings: [...system.warnings, ...skipped] }, candidates };
}
