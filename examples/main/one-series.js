import { OrnsteinUhlenbeck, TimeSeries } from 'macrosim';
import { heading, printPercentiles } from './tables.js';
import { projectWilkie } from './wilkie-history.js';

/** Rates in percent seldom pass this; indices seldom end below it. */
const SMALLEST_INDEX = 40;

/** One value a year, in the month or quarter in which the series ends, so that the projection starts from there. */
function yearly(prices) {
  if (prices.frequency === 'annual') return prices;
  const regular = prices.frequency === 'daily' ? prices.resample('monthly', 'last') : prices;
  const season = regular.end.slice(4);
  return TimeSeries.fromEntries(
    regular
      .entries()
      .filter(([date]) => date.endsWith(season))
      .map(([date, value]) => [date.slice(0, 4), value]),
    { name: prices.name },
  );
}

/** Fits one column of a table: as a price index, or as a rate in the file's own units. */
export function projectSeries(table, { column, as, series: selection, prepare, run }) {
  const series = prepare(table.series(column, selection)).trim();
  const kind =
    as ?? (series.values.every((value) => !(value <= 0)) && series.at(series.end) > SMALLEST_INDEX ? 'prices' : 'rate');
  console.log(
    `\n${series.name}, ${series.start} to ${series.end}, is taken as ${kind === 'prices' ? 'a price index' : 'a rate'}; --as changes that.`,
  );
  if (kind === 'prices') return projectWilkie({ priceIndex: yearly(series) }, { prepare: (same) => same, run });

  // Holidays leave gaps in daily rates, and fifty years of days would not fit in memory.
  const isDaily = series.frequency === 'daily';
  if (isDaily) console.log("The fit uses each month's last value.");
  const fit = OrnsteinUhlenbeck.fit(isDaily ? series.resample('monthly', 'last') : series);
  heading('Estimates');
  console.log(fit.summary());
  const scenarios = fit.simulate({ paths: run.paths, steps: Math.round(run.years / fit.dt), seed: run.seed });
  heading(`Projection: ${run.paths.toLocaleString('en')} paths over ${run.years} years`);
  printPercentiles(`${series.name}, in the file's units`, scenarios, 'value', (value) => value);
  const notes = [`Figures are in the file's own units.${isDaily ? " The fit uses each month's last value." : ''}`];
  return { fit, scenarios, notes, percent: false };
}
