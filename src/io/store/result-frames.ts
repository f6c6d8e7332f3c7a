// Series, panels, estimates and verdicts as frames.
import { isList, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { distinctWarnings } from '../../core/warnings.js';
import { YieldPanel } from '../../curves/yield-panel.js';
import type { Forecast } from '../../estimation/forecast.js';
import { type Forecasts, isForecast, namedForecasts } from '../../estimation/is-forecast.js';
import { formatDate } from '../../series/dates.js';
import { measuresOf } from '../../series/measure.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import type { Estimate } from '../../statistics/estimates.js';
import {
  type Batch,
  FILE_VERSION,
  type Field,
  type FileLayout,
  type Frame,
  type Metadata,
  withUniqueNames,
} from './frame.js';

/** A series, several by name or in a list, a forecast, a panel, a fit or its estimates, or a table of verdicts. */
export type Results =
  | SeriesLike
  | readonly TimeSeries[]
  | Readonly<Record<string, SeriesLike>>
  | Forecast
  | Forecasts
  | YieldPanel
  | readonly Estimate[]
  | { readonly estimates: readonly Estimate[] }
  | { readonly passed: boolean; readonly rows: readonly object[] };

const ESTIMATE_FIGURES = ['value', 'standardError', 'statistic', 'pValue'] as const;
const FIT_FACTS = ['model', 'state', 'logLikelihood', 'observations', 'criteria', 'converged', 'warnings'];

function frameOf(fields: readonly Field[], columns: Batch, metadata: Metadata): Frame {
  return {
    fields: withUniqueNames(fields),
    metadata,
    rows: columns[0].length,
    batch: (first, stop) => columns.map((column) => column.slice(first, stop)),
  };
}

function estimatesFrame(where: string, estimates: readonly unknown[], facts: object): Frame {
  const rows = Array.from(estimates, (row, i) => {
    if (isRecord(row) && typeof row.name === 'string' && ESTIMATE_FIGURES.every((key) => typeof row[key] === 'number'))
      return row as unknown as Estimate;
    return fail(
      'invalid-argument',
      where,
      `estimate ${i} must have a name and the numbers ${ESTIMATE_FIGURES.join(', ')}; got ${show(row)}.`,
    );
  });
  return frameOf(
    [{ name: 'name', type: 'text' }, ...ESTIMATE_FIGURES.map((name): Field => ({ name, type: 'figure' }))],
    [rows.map(({ name }) => name), ...ESTIMATE_FIGURES.map((key) => Float64Array.from(rows, (row) => row[key]))],
    { kind: 'estimates', version: FILE_VERSION, ...facts },
  );
}

/** A column for each member of the rows. One that a row lacks is a gap. */
function verdictsFrame(where: string, { passed, rows: given, warnings }: Record<string, unknown>): Frame {
  const rows = given as readonly unknown[];
  if (rows.length === 0 || !rows.every(isRecord))
    fail('invalid-argument', where, `rows must hold one or more objects; got ${show(rows)}.`);
  const names = [...new Set(rows.flatMap(Object.keys))];
  const columns = names.map((name) => {
    const cells = rows.map((row) => row[name]);
    return cells.every((cell) => cell === undefined || typeof cell === 'number')
      ? Float64Array.from(cells, (cell) => cell ?? NaN)
      : cells.map((cell) => String(cell ?? ''));
  });
  return frameOf(
    names.map((name, j) => ({ name, type: Array.isArray(columns[j]) ? 'text' : 'figure' })),
    columns,
    { kind: 'verdicts', version: FILE_VERSION, passed, warnings },
  );
}

/** The series side by side over all their dates, each missing where it has none. */
function seriesFrame(
  where: string,
  named: readonly (readonly [string, TimeSeries])[],
  layout: FileLayout,
  facts: object,
): Frame {
  const [firstName, { frequency, isDated }] = named[0];
  const timing = (series: TimeSeries): string => (series.isDated ? series.frequency : 'undated');
  const odd = named.find(([, series]) => timing(series) !== timing(named[0][1]));
  if (odd)
    fail(
      'incompatible',
      where,
      `${show(firstName)} is ${timing(named[0][1])} but ${show(odd[0])} is ${timing(odd[1])}. Give them one frequency, or a file each.`,
    );
  const all = new Set<number>();
  for (const [, series] of named) for (const period of series.periods) all.add(period);
  const periods = Float64Array.from(all).sort();
  const columns = named.map(([, series]) => {
    let i = 0;
    return periods.map((period) => (series.periods[i] === period ? series.values[i++] : NaN));
  });
  const names = withUniqueNames(named.map(([name]) => ({ name, type: 'figure' })));
  const time: Field = isDated ? { name: 'date', type: 'text' } : { name: 'step', type: 'int32' };
  const label = (own: Float64Array): Batch[number] =>
    isDated ? Array.from(own, (period) => formatDate(frequency, period)) : own;
  const metadata: Metadata = {
    kind: 'series',
    version: FILE_VERSION,
    layout,
    frequency: isDated ? frequency : undefined,
    measures: measuresOf(named.map(([, series], k) => [names[k].name, series])),
    ...facts,
  };
  if (layout === 'wide') return frameOf([time, ...names], [label(periods), ...columns], metadata);
  const cells = new Float64Array(periods.length * names.length);
  return frameOf(
    [time, { name: 'variable', type: 'text' }, { name: 'value', type: 'figure' }],
    [
      label(cells.map((_, i) => periods[Math.floor(i / names.length)])),
      Array.from(cells, (_, i) => names[i % names.length].name),
      cells.map((_, i) => columns[i % names.length][Math.floor(i / names.length)]),
    ],
    metadata,
  );
}

/** Every series of a forecast. Those in a list, such as the regimes' probabilities, go by their own names. */
function forecastColumns(forecast: Forecast): (readonly [string, TimeSeries])[] {
  return Object.entries(forecast).flatMap(([key, value]) => {
    if (value instanceof TimeSeries) return [[key, value] as const];
    const list: unknown[] = Array.isArray(value) ? value : [];
    return list.flatMap((item, i) =>
      item instanceof TimeSeries ? [[item.name ?? `${key}${i + 1}`, item] as const] : [],
    );
  });
}

/** The level that several forecasts share, and each warning once, with the variables that have it. */
function forecastFacts(where: string, forecasts: readonly (readonly [string, Forecast])[]): object {
  const [[first, { level }]] = forecasts;
  const odd = forecasts.find(([, own]) => own.level !== level);
  if (odd) {
    const fault = `${show(first)} has the level ${level} but ${show(odd[0])} has ${odd[1].level}`;
    fail('incompatible', where, `${fault}. Give them one level, or a file each.`);
  }
  const warnings = distinctWarnings(...forecasts.map(([, own]) => own.warnings ?? [])).map((warning) => ({
    ...warning,
    variables: forecasts.flatMap(([name, own]) =>
      own.warnings?.some(({ message }) => message === warning.message) ? name : [],
    ),
  }));
  return { level, warnings: warnings.length > 0 ? warnings : undefined };
}

/** The frame of anything but scenarios. */
export function resultFrame(where: string, data: unknown, layout: FileLayout): Frame {
  const series = (named: readonly (readonly [string, TimeSeries])[], facts = {}): Frame =>
    seriesFrame(where, named, layout, facts);
  if (data instanceof TimeSeries) return series([[data.name ?? 'value', data]]);
  if (data instanceof YieldPanel)
    return series(
      data.maturities.map((years) => [`y${years}`, data.series(years)]),
      { kind: 'panel', maturities: data.maturities },
    );
  if (isList(data) && data.length > 0) {
    const items = Array.from(data);
    if (items.every((item) => item instanceof TimeSeries))
      return series(items.map((item, i) => [item.name ?? `series${i + 1}`, item]));
    if (isRecord(items[0])) return estimatesFrame(where, items, {});
    return series([['value', TimeSeries.from(items as number[])]]);
  }
  if (isRecord(data) && Array.isArray(data.estimates) && typeof data.estimates[0] !== 'number')
    return estimatesFrame(where, data.estimates, Object.fromEntries(FIT_FACTS.map((fact) => [fact, data[fact]])));
  if (isRecord(data) && typeof data.passed === 'boolean' && Array.isArray(data.rows)) return verdictsFrame(where, data);

  if (isForecast(data))
    return series(forecastColumns(data), {
      level: data.level,
      warnings: isList(data.warnings) && data.warnings.length > 0 ? data.warnings : undefined,
    });

  const forecasts = namedForecasts(data);
  if (forecasts) {
    const columns = forecasts.flatMap(([name, own]) =>
      forecastColumns(own).map(([key, column]) => [`${name}.${key}`, column] as const),
    );
    return series(columns, forecastFacts(where, forecasts));
  }

  const entries = isRecord(data) ? Object.entries(data) : [];
  const odd = entries.find(([, value]) => !(value instanceof TimeSeries || isList(value)));
  if (entries.length === 0 || odd) {
    const got = odd ? `an object whose ${show(odd[0])} is ${show(odd[1])}` : show(data);
    fail(
      'invalid-argument',
      where,
      `data must be a series, several by name, a forecast, a panel, a fit or scenarios; got ${got}.`,
    );
  }
  const named = entries.map(
    ([name, value]) => [name, value instanceof TimeSeries ? value : TimeSeries.from(value as number[])] as const,
  );
  return series(named);
}
