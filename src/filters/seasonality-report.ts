import { checkInteger, checkLevel, checkOptions } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { textTable } from '../core/text-table.js';
import { toSeries } from '../series/sample.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import { type Correlogram, autocorrelation } from '../statistics/autocorrelation.js';
import { ksTest } from '../statistics/ks-test.js';
import { standardDeviation } from '../statistics/moments.js';
import {
  type SeasonalMethodOptions,
  type SeasonalOptions,
  adjustSeasons,
  methodOptionNames,
} from './seasonal-adjustment.js';

/** The options of {@link seasonalityReport}. Those of `seasonallyAdjust` choose the adjustment shown as "after". */
export interface SeasonalityReportOptions extends SeasonalOptions {
  /** Other adjustments to set beside it, such as `[{ method: 'stl' }, { order: 8, range: 2 }]`. Default none. */
  readonly compare?: readonly SeasonalMethodOptions[];
  /** The last lag of the autocorrelations; a year or more. Default: two years, if the series is longer. */
  readonly lags?: number;
  /** The coverage of the bands. The tests between quarters reject below 1 − level. Default 0.95. */
  readonly level?: number;
}

/** A Kolmogorov-Smirnov test of whether the values of two quarters of the year share a distribution. */
export interface QuarterTest {
  /** From 1 to 4. */
  readonly quarters: readonly [number, number];
  readonly statistic: number;
  readonly pValue: number;
}

/** The signs of seasonality in one series. */
export interface SeasonalityEvidence {
  /** 'unadjusted', or the method with the settings given. */
  readonly label: string;
  /** The rate examined; for an index, its log change. */
  readonly series: TimeSeries;
  readonly autocorrelation: Correlogram;
  /** The autocorrelation at a lag of one year. */
  readonly seasonalAutocorrelation: number;
  /** The lags outside the white-noise band. */
  readonly significantLags: readonly number[];
  /** One for each of the six pairs of quarters. */
  readonly quarterTests: readonly QuarterTest[];
  /** How many of those reject. */
  readonly rejections: number;
}

const WHERE = 'seasonalityReport';
const PAIRS = [
  [1, 2],
  [1, 3],
  [1, 4],
  [2, 3],
  [2, 4],
  [3, 4],
] as const;
/** Variation this small beside the original values is rounding. */
const NOISE = 1e-11;

interface Examination {
  readonly period: number;
  readonly lags: number;
  readonly level: number;
  /** The size of the values from which the series was computed. */
  readonly scale: number;
}

function examine(label: string, series: TimeSeries, { period, lags, level, scale }: Examination): SeasonalityEvidence {
  const quarters = [0, 1, 2, 3].map((quarter) =>
    series.values.filter((_, t) => Math.floor((4 * (series.periods[t] % period)) / period) === quarter),
  );
  const flat = quarters.findIndex((values) => standardDeviation(values) <= NOISE * scale);
  if (flat >= 0) {
    fail(
      'degenerate-data',
      WHERE,
      `the series (${label}) has no variation in quarter ${flat + 1}: it is constant, or its pattern is an exact fit. There is nothing to test; give observed data, or more years.`,
    );
  }
  const correlations = autocorrelation(series, { lags, level });
  const quarterTests = PAIRS.map((pair) => {
    const { statistic, pValue } = ksTest(quarters[pair[0] - 1], quarters[pair[1] - 1]);
    return { quarters: pair, statistic, pValue };
  });
  return deepFreeze({
    label,
    series,
    autocorrelation: correlations,
    seasonalAutocorrelation: correlations[period],
    significantLags: [...correlations.keys()].filter(
      (lag) => lag > 0 && Math.abs(correlations[lag]) > correlations.band,
    ),
    quarterTests,
    rejections: quarterTests.filter(({ pValue }) => pValue < 1 - level).length,
  });
}

function labelOf({ method = 'moving-average', ...settings }: SeasonalMethodOptions): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return [method, ...given.map(([name, value]) => (value === true ? name : `${name} ${value}`))].join(', ');
}

/** Seasonality before and after adjustment. It prints as its summary. */
export class SeasonalityReport {
  /** @internal */
  static get name(): string {
    return 'SeasonalityReport';
  }

  readonly before: SeasonalityEvidence;
  readonly after: SeasonalityEvidence;
  /** One for each entry of `compare`, in that order. */
  readonly comparison: readonly SeasonalityEvidence[];
  /** Those of the adjustments. */
  readonly warnings: readonly Warning[];
  readonly #period: number;

  /** @internal */
  constructor([before, after, ...comparison]: SeasonalityEvidence[], period: number, warnings: Warning[]) {
    this.before = before;
    this.after = after;
    this.comparison = Object.freeze(comparison);
    this.warnings = deepFreeze(warnings);
    this.#period = period;
    Object.freeze(this);
  }

  /** Text tables: a line for each adjustment, then the autocorrelations and the tests before and after. */
  summary(): string {
    const { before, after } = this;
    const { band, level, observations } = before.autocorrelation;
    const overview = [before, after, ...this.comparison].map((row) => [
      row.label,
      row.seasonalAutocorrelation.toFixed(2),
      `${row.significantLags.length} of ${row.autocorrelation.length - 1}`,
      `${row.rejections} of ${PAIRS.length}`,
    ]);
    const byLag = [...before.autocorrelation.keys()]
      .slice(1)
      .map((lag) => [
        String(lag),
        ...[before, after].map(
          (row) => row.autocorrelation[lag].toFixed(2) + (row.significantLags.includes(lag) ? '*' : ' '),
        ),
      ]);
    const byPair = PAIRS.map(([a, b], k) => [
      `Q${a}, Q${b}`,
      ...[before, after].flatMap(({ quarterTests }) => [
        quarterTests[k].statistic.toFixed(2),
        quarterTests[k].pValue.toFixed(3),
      ]),
    ]);
    return [
      `Seasonality${before.series.name === undefined ? '' : ` of ${before.series.name}`}: ${observations} observations, band ±${band.toFixed(2)} (level ${level})`,
      textTable(['', `lag ${this.#period}`, 'lags outside the band', 'pairs of quarters that differ'], overview),
      textTable(['lag', 'before ', 'after '], byLag),
      textTable(['Kolmogorov-Smirnov', 'before', 'p-value', 'after', 'p-value'], byPair),
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}

/** Autocorrelations and tests between the quarters of the year, before and after one or more seasonal adjustments. */
export function seasonalityReport(series: SeriesLike, options: SeasonalityReportOptions = {}): SeasonalityReport {
  const known = ['compare', 'lags', 'level', 'kind', 'period', ...methodOptionNames()];
  const {
    compare = [],
    lags: givenLags,
    level,
    kind,
    period: givenPeriod,
    ...main
  } = checkOptions(WHERE, options, known);
  if (!Array.isArray(compare)) {
    fail('invalid-argument', WHERE, `compare must be an array such as [{ method: 'stl' }]; got ${show(compare)}.`);
  }
  const choices = [
    main,
    ...Array.from(compare, (choice, k) => checkOptions(WHERE, choice, methodOptionNames(), `compare[${k}]`)),
  ];
  const whole = toSeries(WHERE, series);
  const adjustments = choices.map((choice) => adjustSeasons(WHERE, whole, { ...choice, kind, period: givenPeriod }));
  const period = adjustments[0].pattern.length;
  if (period % 4 !== 0) {
    fail('invalid-argument', WHERE, `a period of ${period} does not divide into quarters. Give months or quarters.`);
  }
  const asRate = (values: TimeSeries): TimeSeries =>
    (kind === 'index' ? values.inflation({ over: 'period' }) : values).trim();
  const raw = asRate(whole);
  if (raw.length < 2 * period) {
    fail(
      'too-few-observations',
      WHERE,
      `the report needs 2 full years of changes, but has ${raw.length}. Give more data.`,
    );
  }
  const examination = {
    period,
    lags: checkInteger(WHERE, 'lags', givenLags ?? Math.min(2 * period, raw.length - 1), {
      min: period,
      below: raw.length,
    }),
    level: checkLevel(WHERE, level),
    scale: kind === 'index' ? 1 : raw.values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0),
  };
  const evidence = [
    examine('unadjusted', raw, examination),
    ...adjustments.map(({ adjusted }, k) => examine(labelOf(choices[k]), asRate(adjusted), examination)),
  ];
  const warnings = new Map(
    adjustments.flatMap((adjustment) => adjustment.warnings).map((warning) => [warning.code, warning]),
  );
  return new SeasonalityReport(evidence, period, [...warnings.values()]);
}
