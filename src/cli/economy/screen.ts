// The results of an economy, on one screen.
import type { ScenarioSummary } from '../../index.js';
import { PERCENTILES, PROBABILITIES, horizons, inPercent, row } from '../tables.js';
import { SHOWN_RATES } from './scenarios.js';

const LABELS: readonly (readonly [string, string])[] = [
  ['inflation', 'Inflation in the year'],
  ...SHOWN_RATES.map(({ name }) => [name, name] as const),
  ['cashIndex', 'Cash return to date'],
  ['equityIndex', 'Equity return to date'],
];
const WIDTH = { name: 23, all: 32 };

/** Percentiles at a few horizons. An index is shown as its log return a year, whose percentiles are those of the index. */
export function percentileLines(summary: ScenarioSummary): string[] {
  const { dates, dt, variables } = summary;
  const lines = LABELS.filter(([name]) => variables.includes(name)).flatMap(([name, label]) => {
    const columns = summary.quantiles(name, PROBABILITIES);
    return horizons(summary, [1, 10, 30]).map((step, k) => {
      const rates = columns.map((column) =>
        name.endsWith('Index') ? Math.log(column[step]) / (step * dt) : column[step],
      );
      const cells = rates.map((rate) => inPercent(rate).toFixed(2));
      return row((k === 0 ? label : '').padEnd(WIDTH.name) + dates![step], cells, WIDTH.all);
    });
  });
  return [row('% a year, continuous', PERCENTILES, WIDTH.all), ...lines];
}
