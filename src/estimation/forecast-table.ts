import { formatWarning } from '../core/error.js';
import { textTable } from '../core/text-table.js';
import type { Forecast } from './forecast.js';

const MOST_ROWS = 24;

/**
 * Forecasts by name as one table: each one's first step, its last and some between, then every warning once. The
 * forecast of a lone variable has the name ''.
 */
export function forecastTable(named: readonly (readonly [string, Forecast])[]): string {
  const { length } = named[0][1].mean;
  const each = Math.floor(MOST_ROWS / named.length);
  const stride = length <= each ? 1 : Math.ceil(length / Math.max(1, each - 1));
  const width = Math.max(...named.map(([name]) => name.length));
  const doubted = new Map<string, string[]>();
  const rows = named.flatMap(([name, { mean, standardDeviation, lower, upper, warnings = [] }]) => {
    for (const text of warnings.map(formatWarning)) doubted.set(text, [...(doubted.get(text) ?? []), name]);
    return [...mean.values.keys()]
      .filter((i) => i === length - 1 || (each > 1 && (i === 0 || (i + 1) % stride === 0)))
      .map((i) => [
        (name && name.padEnd(width + 2)) + (mean.isDated ? mean.label(i) : `step ${i + 1}`),
        ...[mean, standardDeviation, lower, upper].map(({ values }) => values[i]),
      ]);
  });
  return [
    `Forecast to step ${length}, with ${Number((100 * named[0][1].level).toPrecision(10))}% intervals`,
    textTable(['', 'mean', 'std. deviation', 'lower', 'upper'], rows),
    ...Array.from(doubted, ([text, names]) => (names.length < named.length ? `${text} (${names.join(', ')})` : text)),
  ].join('\n\n');
}
