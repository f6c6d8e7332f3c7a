// From the user's ragged panels and series to complete ones on the same dates.
import { type Warning, fail } from '../../core/error.js';
import type { CairnsDecay } from '../../curves/cairns-decay.js';
import { fitCairnsRates } from '../../curves/cairns-panel-fit.js';
import { YieldPanel, checkPanel } from '../../curves/yield-panel.js';
import { FREQUENCIES, type Frequency, PERIODS_PER_YEAR, formatDate } from '../../series/dates.js';
import { TimeSeries } from '../../series/time-series.js';
import { CURVE_NAMES, type CurveName, type SpotRates } from '../../curves/factor-curves.js';

/** Histories of continuous spot curves: one, two or all three. `inflation` is the implied inflation curve. */
export type CurvePanels = Readonly<Partial<Record<CurveName, YieldPanel>>>;

/** The dates that a model reads: the end of each period, or for years the end of one month in each. */
export interface Sampling {
  readonly frequency: Frequency;
  /** From 1 to 12. Default 12. */
  readonly month?: number;
}

/** Complete curves and series on the same dates. */
export interface History {
  readonly panels: CurvePanels;
  readonly series: Readonly<Record<string, TimeSeries>>;
  /** Each panel's known rates on the last date, before any were filled or left out. */
  readonly observed?: Readonly<Partial<Record<CurveName, SpotRates>>>;
  /** The panels that go on after the last date. */
  readonly longer?: readonly CurveName[];
  readonly warnings: readonly Warning[];
}

const FILLING_DECAY: Readonly<Record<CurveName, CairnsDecay>> = {
  nominal: 'uk-nominal',
  inflation: 'uk-inflation',
  real: 'C2',
};
const FILLING_POINTS = 5;
/** The named decay rates suit maturities up to this, so a longer one is kept only if it needs little filling. */
const LONGEST_FILLED = 25;
const DOUBTFUL_EXTRAPOLATION = 0.2;

/** The panels that are given, checked, with their names. */
export function givenPanels(where: string, panels: CurvePanels): [CurveName, YieldPanel][] {
  const names = CURVE_NAMES.filter((name) => panels[name] !== undefined);
  if (names.length === 0) fail('invalid-argument', where, 'give at least one panel: nominal, inflation or real.');
  return names.map((name) => [name, checkPanel(where, panels[name], name)]);
}

/** The series at the sampled dates. */
export function atPeriodEnds(where: string, name: string, series: TimeSeries, sampling: Sampling): TimeSeries {
  const { frequency, month = 12 } = sampling;
  if (FREQUENCIES.indexOf(series.frequency) < FREQUENCIES.indexOf(frequency))
    fail('incompatible', where, `${name} is ${series.frequency}, but this model needs ${frequency} or finer data.`);
  const regular = series.frequency === 'daily' ? series.resample('monthly', 'last') : series;
  if (frequency !== 'annual' || regular.frequency === 'annual') return regular.resample(frequency, 'last');
  const perYear = PERIODS_PER_YEAR[regular.frequency];
  const place = (month * perYear) / 12 - 1;
  if (!Number.isInteger(place))
    fail('incompatible', where, `${name} is quarterly, so month must be 3, 6, 9 or 12; got ${month}.`);
  const first = regular.periods.findIndex((period) => period % perYear === place);
  if (first < 0) fail('too-few-observations', where, `${name} does not reach month ${month} of any year.`);
  const values = regular.values.subarray(first).filter((_, i) => i % perYear === 0);
  return TimeSeries.from(values, { start: formatDate('annual', Math.floor(regular.periods[first] / perYear)) });
}

/** The row of the panel that stands for each sampled date; `NaN` where it has none with any rates. */
function sampledRows(where: string, name: string, panel: YieldPanel, sampling: Sampling): TimeSeries {
  const rows = panel.timeline.map((i) => (panel.rates[i].every(Number.isNaN) ? NaN : i));
  return atPeriodEnds(where, name, rows, sampling);
}

/** The series cut to the span that all have. A gap within it is refused. */
function onSharedDates(where: string, all: readonly (readonly [string, TimeSeries])[]): TimeSeries[] {
  const known = all.map(([name, series]) =>
    series.values.every(Number.isNaN)
      ? fail('too-few-observations', where, `${name} has no usable values.`)
      : series.trim(),
  );
  const first = Math.max(...known.map(({ periods }) => periods[0]));
  const last = Math.min(...known.map(({ periods }) => periods[periods.length - 1]));
  if (first >= last) {
    const spans = known.map(({ start, end }, k) => `${all[k][0]} runs from ${start} to ${end}`).join('; ');
    fail(first > last ? 'incompatible' : 'too-few-observations', where, `the data share too few dates: ${spans}.`);
  }
  return known.map((whole, k) => {
    const series = whole.slice(first - whole.periods[0], last - whole.periods[0] + 1);
    const [gap] = series.gaps;
    if (gap !== undefined)
      fail(
        'missing-value',
        where,
        `${all[k][0]} is missing at ${gap}. Fill that date, or cut the data with between().`,
      );
    return series;
  });
}

/** The panel without its rarely quoted maturities, and, if it still has gaps, replaced by fitted Cairns curves. */
function complete(where: string, name: CurveName, whole: YieldPanel, warnings: Warning[]): YieldPanel {
  const kept = whole.maturities.filter((maturity, j) => {
    const share = whole.rates.filter((row) => !Number.isNaN(row[j])).length / whole.length;
    return share >= (maturity <= LONGEST_FILLED ? 1 / 3 : 0.9);
  });
  const remedy = 'Fill the panel first, or cut it with between() or select().';
  if (kept.length === 0)
    fail('missing-value', where, `${name} has no maturity that is quoted on enough dates. ${remedy}`);
  const panel = whole.select(kept);
  if (!panel.rates.some((row) => row.some(Number.isNaN))) return panel;
  const short = panel.rates.findIndex(
    (row) => row.filter(Number.isFinite).length < FILLING_POINTS && row.some(Number.isNaN),
  );
  const fit = short < 0 ? fitCairnsRates(where, panel, { decay: FILLING_DECAY[name] }) : undefined;
  if (!fit || fit.skipped.length > 0) {
    const date = fit?.skipped[0] ?? panel.dates[short];
    fail('missing-value', where, `${name} has too few points on ${date} to fill its gaps from a curve. ${remedy}`);
  }
  const share = fit.extrapolated().flat().filter(Boolean).length / (panel.length * kept.length);
  if (share > DOUBTFUL_EXTRAPOLATION) {
    const message = `${Math.round(100 * share)}% of the ${name} rates are extrapolated. Keep better quoted maturities with select().`;
    warnings.push({ code: 'much-extrapolated', message });
  }
  return fit.fitted();
}

/** Samples the panels, cuts them and the sampled `series` to their shared dates, and fills the panels' gaps. */
export function readHistory(
  where: string,
  panels: readonly [CurveName, YieldPanel][],
  sampling: Sampling,
  series: Readonly<Record<string, TimeSeries>> = {},
): History {
  const rows = panels.map(([name, panel]) => [name, sampledRows(where, name, panel, sampling)] as const);
  const shared = onSharedDates(where, [...rows, ...Object.entries(series)]);
  const warnings = panels.flatMap(([, panel]) => panel.warnings);
  const filled = panels.map(([name, { maturities, rates }], k) => {
    const sampled = Array.from(shared[k].values, (i) => rates[i]);
    return [name, complete(where, name, new YieldPanel(shared[k], maturities, sampled), warnings)];
  });
  return {
    panels: Object.fromEntries(filled),
    series: Object.fromEntries(Object.keys(series).map((name, k) => [name, shared[panels.length + k]])),
    observed: Object.fromEntries(
      panels.map(([name, panel], k) => [name, panel.at(panel.timeline.label(shared[k].values.at(-1)!))]),
    ),
    longer: rows.flatMap(([name, own], k) => (own.trim().end === shared[k].end ? [] : name)),
    warnings,
  };
}
