import { isList, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { suggest } from '../../core/nearest.js';
import type { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { drawableSeries } from '../inputs/named.js';
import { chooseVariable } from '../inputs/projection.js';

/** The past of a run's only or main variable, or of several under their variables' names. */
export type ReportHistory = SeriesLike | Readonly<Record<string, SeriesLike | undefined>>;

/** Wilkie's rates of inflation are yearly log changes of indices, so the data of a fit hold their history too. */
const WILKIE_RATES = { inflation: 'priceIndex', wageInflation: 'wageIndex' };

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

/** The history of each variable that has one: as given, or else from a fit's `data`. */
export function historyByVariable(
  where: string,
  run: DistributionByStep,
  given: ReportHistory | undefined,
  data: unknown,
): Map<string, TimeSeries> {
  const fitted = data instanceof TimeSeries ? { [fittedVariable(run, data)]: data } : data;
  const known = readGiven(where, run, given ?? (fitted as ReportHistory | undefined) ?? {});
  const [first] = known.keys();
  if (run.sources[0]?.model.kind === 'WilkieModel') {
    for (const [rate, name] of Object.entries(WILKIE_RATES)) {
      const index = known.get(name)?.trim();
      if (!known.has(rate) && index?.frequency === 'annual' && index.length > 1)
        known.set(rate, index.inflation({ over: 'period' }));
    }
  }
  const matched = [...known].filter(([name]) => run.variables.includes(name));
  if (given !== undefined && first !== undefined && matched.length === 0)
    fail(
      'missing-variable',
      where,
      `history has ${show(first)}, but the scenarios do not. ${suggest(first, run.variables)}`,
    );
  return new Map(matched.map(([name, series]) => [name, series.trim()]));
}
