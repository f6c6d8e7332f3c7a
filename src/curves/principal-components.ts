import { checkChoice, checkInteger, checkNumbers, checkOptions } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { textTable } from '../core/text-table.js';
import { isConstant } from '../series/sample.js';
import type { TimeSeries } from '../series/time-series.js';
import { mean, standardDeviation } from '../statistics/moments.js';
import { principalAxes } from '../statistics/principal-axes.js';
import { YieldPanel, panelOfColumns } from './yield-panel.js';

/** The options of {@link principalComponents}. */
export interface PrincipalComponentsOptions {
  /** How many components to keep. Default 3, or the number of maturities if that is less. */
  readonly count?: number;
  /** 'correlation' first scales each maturity to a standard deviation of 1. Default 'covariance'. */
  readonly matrix?: 'covariance' | 'correlation';
}

const MOST_MATURITIES = 1000;
const NAMES = ['level', 'slope', 'curvature'];

/** What components are made from, and how a fit stores them. */
export type ComponentFacts = Pick<
  PrincipalComponents,
  'maturities' | 'mean' | 'scales' | 'standardDeviations' | 'explained' | 'loadings' | 'scores' | 'warnings'
>;

/** A panel as mean(T) + scale(T)·Σ score(k)·loading(k, T), with the components of greatest variance first. */
export class PrincipalComponents {
  /** @internal */
  static get name(): string {
    return 'PrincipalComponents';
  }

  readonly maturities: readonly number[];
  /** The mean rate at each maturity. */
  readonly mean: readonly number[];
  /** What each maturity was divided by: its standard deviation on the correlation matrix, otherwise 1. */
  readonly scales: readonly number[];
  /** Of each component's scores, with divisor n − 1. */
  readonly standardDeviations: readonly number[];
  /** Each component's share of the whole variance. */
  readonly explained: readonly number[];
  /** `loadings[k][j]` is component k at maturity j. Each has length 1. */
  readonly loadings: readonly (readonly number[])[];
  /** One series a component, with mean 0. */
  readonly scores: readonly TimeSeries[];
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(facts: ComponentFacts) {
    this.maturities = deepFreeze(facts).maturities;
    this.mean = facts.mean;
    this.scales = facts.scales;
    this.standardDeviations = facts.standardDeviations;
    this.explained = facts.explained;
    this.loadings = facts.loadings;
    this.scores = facts.scores;
    this.warnings = facts.warnings;
    Object.freeze(this);
  }

  #rate(j: number, count: number, score: (k: number) => number): number {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += score(k) * this.loadings[k][j];
    return this.mean[j] + this.scales[j] * sum;
  }

  /** The panel rebuilt from the first `count` components; by default, from all that were kept. */
  fitted(count: number = this.scores.length): YieldPanel {
    checkInteger('PrincipalComponents.fitted', 'count', count, { min: 0, max: this.scores.length });
    const columns = this.maturities.map((_, j) =>
      this.scores[0].map((_, i) => this.#rate(j, count, (k) => this.scores[k].values[i])),
    );
    return panelOfColumns(columns, this.maturities);
  }

  /** The rates that go with any scores, one a component, ready for `new InterpolatedCurve`. */
  rebuild(scores: ArrayLike<number>): { maturities: number[]; rates: number[] } {
    const checked = checkNumbers('PrincipalComponents.rebuild', 'scores', scores, { length: this.scores.length });
    const rates = this.maturities.map((_, j) => this.#rate(j, checked.length, (k) => checked[k]));
    return { maturities: [...this.maturities], rates };
  }

  /** A text table of the components' sizes. */
  summary(): string {
    let total = 0;
    const rows = this.explained.map((share, k) => [
      this.scores[k].name ?? '',
      this.standardDeviations[k],
      share,
      (total += share),
    ]);
    return [
      `Principal components of ${this.scores[0].length} curves at ${this.maturities.length} maturities`,
      textTable(['', 'standard deviation', 'share', 'cumulative'], rows),
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}

function decompose(where: string, panel: YieldPanel, count: number, isScaled: boolean): ComponentFacts {
  const { maturities, rates, timeline } = panel;
  const columns = maturities.map((_, j) => new Float64Array(rates.length).map((_, i) => rates[i][j]));
  if (isScaled ? columns.some(isConstant) : columns.every(isConstant)) {
    const maturity = maturities[columns.findIndex(isConstant)];
    fail('degenerate-data', where, `the rate at ${maturity} years is constant, so it has no variation to explain.`);
  }
  const means = columns.map(mean);
  const scales = columns.map((column) => (isScaled ? standardDeviation(column) : 1));
  const centred = columns.map((column, j) => column.map((rate) => (rate - means[j]) / scales[j]));
  const { variances, axes, scores, totalVariance } = principalAxes(centred, count);
  const real = variances.filter((variance) => variance > 0).length;
  const message = `Only ${real} of the ${count} components have any variance; the loadings of the rest mean nothing.`;
  return {
    maturities,
    mean: means,
    scales,
    standardDeviations: variances.map(Math.sqrt),
    explained: variances.map((variance) => variance / totalVariance),
    loadings: axes,
    scores: scores.map((values, k) => timeline.withValues(values, NAMES[k] ?? `component ${k + 1}`)),
    warnings: [...panel.warnings, ...(real < count ? [{ code: 'no-variance', message }] : [])],
  };
}

/** The panel without the empty rows at its ends. Any other gap is refused. */
function completePanel(where: string, panel: YieldPanel): YieldPanel {
  const hasRates = (row: Float64Array): boolean => !row.every(Number.isNaN);
  const [first, last] = [panel.rates.findIndex(hasRates), panel.rates.findLastIndex(hasRates)];
  if (first === last) fail('too-few-observations', where, 'the panel needs rates on at least 2 dates.');
  for (let i = first; i <= last; i++) {
    const j = panel.rates[i].findIndex(Number.isNaN);
    if (j < 0) continue;
    const remedy =
      'Fill the gaps with CairnsCurve.fitPanel(panel).fitted(), or cut them off with select() or between().';
    fail('missing-value', where, `the rate on ${panel.dates[i]} at ${panel.maturities[j]} years is missing. ${remedy}`);
  }
  return panel.between(panel.dates[first], panel.dates[last]);
}

/**
 * The principal components of a panel without gaps, in the panel's units. Signs are fixed: the level's loadings sum
 * to more than 0, the slope's are higher at the long end, and the curvature's are higher between the ends.
 */
export function principalComponents(panel: YieldPanel, options: PrincipalComponentsOptions = {}): PrincipalComponents {
  const where = 'principalComponents';
  if (!(panel instanceof YieldPanel))
    fail('invalid-argument', where, `panel must be a YieldPanel, from YieldPanel.from(); got ${show(panel)}.`);
  const width = panel.maturities.length;
  if (width > MOST_MATURITIES)
    fail('too-large', where, `${width} maturities are past the limit of ${MOST_MATURITIES}. Keep fewer with select().`);
  const { count = Math.min(3, width), matrix = 'covariance' } = checkOptions(where, options, ['count', 'matrix']);
  checkInteger(where, 'count', count, { min: 1, max: width, hint: 'There is at most one component a maturity.' });
  const isScaled = checkChoice(where, 'matrix', matrix, ['covariance', 'correlation']) === 'correlation';
  return new PrincipalComponents(decompose(where, completePanel(where, panel), count, isScaled));
}
