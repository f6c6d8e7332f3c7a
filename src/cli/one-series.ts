import { OrnsteinUhlenbeck, TimeSeries } from '../index.js';
import type { Table } from '../io/index.js';
import { type Flags, choice, runSize } from './flags.js';
import { prepare, selection } from './input.js';
import { showProgress } from './progress.js';
import type { StoredPart } from './projection.js';
import { counted, heading, percentileTable } from './tables.js';
import type { Terminal } from './terminal.js';
import { projectWilkie } from './wilkie.js';

/** Rates in percent seldom pass this; indices seldom end below it. */
const SMALLEST_INDEX = 40;

const looksLikePrices = (series: TimeSeries): boolean =>
  series.values.every((value) => !(value <= 0)) && series.at(series.end) > SMALLEST_INDEX;

/** One value a year, in the month or quarter in which the series ends, so that the projection starts from there. */
function yearly(prices: TimeSeries): TimeSeries {
  if (prices.frequency === 'annual') return prices;
  const regular = prices.frequency === 'daily' ? prices.resample('monthly', 'last') : prices;
  const season = regular.end.slice(4);
  return TimeSeries.fromEntries(
    regular
      .entries()
      .filter(([date]) => date.endsWith(season))
      .map(([date, value]) => [date.slice(0, 4), value] as const),
    { name: prices.name },
  );
}

function projectRate(terminal: Terminal, series: TimeSeries, flags: Flags): StoredPart {
  const { paths, years, seed } = runSize(flags);
  // Holidays leave gaps in daily rates, and fifty years of days would not fit in memory.
  const isDaily = series.frequency === 'daily';
  if (isDaily) terminal.print("The fit uses each month's last value.");
  const fit = OrnsteinUhlenbeck.fit(isDaily ? series.resample('monthly', 'last') : series);
  terminal.print(heading('Estimates'));
  terminal.print(fit.summary());
  const onProgress = showProgress(terminal, 'Simulating');
  const scenarios = fit.simulate({ paths, steps: Math.round(years / fit.dt), seed, onProgress });
  terminal.print(heading(`Projection: ${counted(paths)} paths over ${years} years`));
  terminal.print(percentileTable(`${series.name}, in the file's units`, scenarios, 'value', (value) => value));
  const notes = [`Figures are in the file's own units.${isDaily ? " The fit uses each month's last value." : ''}`];
  return { fit, scenarios, notes, percent: false };
}

/** Fits one column of a table: as a price index, or as a rate in the file's own units. */
export function projectSeries(terminal: Terminal, table: Table, flags: Flags): StoredPart {
  const series = prepare(table.series(flags.column, selection(flags)), flags).trim();
  const kind = choice(flags, 'as', ['prices', 'rate']) ?? (looksLikePrices(series) ? 'prices' : 'rate');
  terminal.print(
    `\n${series.name}, ${series.start} to ${series.end}, is taken as ${kind === 'prices' ? 'a price index' : 'a rate'}; --as changes that.`,
  );
  if (kind === 'rate') return projectRate(terminal, series, flags);
  const { paths, years, seed } = flags;
  return projectWilkie(terminal, { priceIndex: yearly(series) }, { paths, years, seed });
}
