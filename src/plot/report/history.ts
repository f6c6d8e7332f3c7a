import { isList, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { suggest } from '../../core/nearest.js';
import type { Fit } from '../../estimation/fit.js';
import { historyOf, observedBy } from '../../estimation/observed.js';
import type { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { drawableSeries } from '../inputs/named.js';
import { chooseVariable } from '../inputs/projection.js';
import { rateHistories } from './rates.js';

/** The past of a run's only or main variable, or of several under their variables' names. */
export type ReportHistory = SeriesLike | Readonly<Record<string, SeriesLike | undefined>>;

function readGiven(where: string, run: DistributionByStep, history: ReportHistory): Map<string, TimeSeries> {
  if (history instanceof TimeSeries || isList(history) || !isRecord(history)) {
    const series = drawableSeries(where, history as SeriesLike, 'history');
    const variable = chooseVariable(where, run, undefined, series.name);
    if (run.variables.length > 1 && variable !== 'value' && variable !== series.name)
      fail('ambiguous', where, `say which variable the history is of, as in history: { ${variable}: series }.`);
    return new Map([[variable, series]]);
  }
  const given = Object.entries(history).filter(([, series]) => series !== undefined);
  return new Map(given.map(([name, series]) => [name, drawableSeries(where, series as SeriesLike, `history.${name}`)]));
}

/** A fit's only series is its model's 'value'. Under another name, it is known by starting where the data end. */
function fittedVariable(run: DistributionByStep, { values }: TimeSeries): string {
  if (run.variables.includes('value')) return 'value';
  return run.variables.find((name) => run.mean(name)[0] === values[values.length - 1]) ?? 'value';
}

/** The history that a fit keeps, under the run's names. */
function fittedHistory(run: DistributionByStep, fit: Fit | undefined): Map<string, TimeSeries> {
  const kept = fit ? [...rateHistories(fit), ...observedBy(fit)] : [];
  return new Map(kept.map(([name, series]) => [name === 'value' ? fittedVariable(run, series) : name, series]));
}

/** The history of each variable that has one: as given, or else what the fit keeps. */
export function historyByVariable(
  where: string,
  run: DistributionByStep,
  given: ReportHistory | undefined,
  fit: Fit | undefined,
): Map<string, TimeSeries> {
  const known = given === undefined ? fittedHistory(run, fit) : readGiven(where, run, given);
  const [first] = known.keys();
  const matched = run.variables.flatMap((name) => {
    const series = historyOf(name, known, run);
    return series ? [[name, series] as const] : [];
  });
  if (given !== undefined && first !== undefined && matched.length === 0)
    fail(
      'missing-variable',
      where,
      `history has ${show(first)}, but the scenarios do not. ${suggest(first, run.variables)}`,
    );
  return new Map(matched.map(([name, series]) => [name, series.trim()]));
}
