import type { ScenarioSet, ScenarioSummary } from '../index.js';

/** The percentiles that every table shows. */
export const PROBABILITIES = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];

/** Their headings. */
export const PERCENTILES = PROBABILITIES.map((p) => `${Number((100 * p).toFixed(1))}%`);

/** A decimal as a figure in percent. */
export const inPercent = (rate: number): number => 100 * rate;

/** A count with its thousands marked. */
export const counted = (count: number): string => count.toLocaleString('en');

/** An underlined heading, after a blank line. */
export const heading = (text: string): string => `\n${text}\n${'─'.repeat(text.length)}`;

/** One line of a table. */
export function row(label: string, cells: readonly string[], labelWidth = 10): string {
  return label.padEnd(labelWidth) + cells.map((cell) => ` ${cell}`.padStart(8)).join('');
}

/** The steps at those `years` that lie within the run, and its last. */
export function horizons({ dt, steps }: ScenarioSet | ScenarioSummary, years: readonly number[]): number[] {
  return [...years.map((each) => Math.round(each / dt)).filter((step) => step < steps), steps];
}

/** The mean and percentiles at a few horizons. `show` turns a value at a horizon in years into the figure printed. */
export function percentileTable(
  title: string,
  scenarios: ScenarioSet,
  variable: string,
  show: (value: number, years: number) => number,
): string {
  const { dt, dates } = scenarios;
  const shown = scenarios.derive(variable, (path) =>
    path(variable).map((value, step) => (step > 0 ? show(value, step * dt) : 0)),
  );
  const columns = [shown.mean(variable), ...shown.quantiles(variable, PROBABILITIES)];
  const rows = horizons(scenarios, [1, 5, 10, 25]).map((step) =>
    row(
      dates?.[step] ?? `year ${Math.round(step * dt)}`,
      columns.map((column) => column[step].toFixed(2)),
    ),
  );
  return [`\n${title}`, row('', ['mean', ...PERCENTILES]), ...rows].join('\n');
}
