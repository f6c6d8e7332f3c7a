import { checkBoolean, checkNumber, checkOptions } from '../core/check.js';
import { type Warning, fail, formatWarning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../core/progress.js';
import { formatNumber } from '../core/text-table.js';
import type { CairnsCurve, CairnsFitOptions } from './cairns-curve.js';
import { DECAY_SEARCHES, cairnsTerms, checkDecay, optimiseDecay } from './cairns-decay.js';
import { type ErrorSummary, summariseErrors } from './error-summary.js';
import { combine } from './exponential-terms.js';
import { type GapPattern, type PanelSolution, gapPatterns, solvePanel } from './panel-least-squares.js';
import { checkMaturities, checkRootWeights } from './quotes.js';
import { YieldPanel, checkPanel, emptyRows } from './yield-panel.js';

/** The options of `CairnsCurve.fitPanel`. */
export interface CairnsPanelOptions extends CairnsFitOptions, ProgressOptions {
  /** Search, from `decay`, for the rates that suit the whole panel best. Default false. */
  readonly optimise?: boolean;
  /** In that search, the weight of the penalty that keeps the rates apart. Default 0.0001. */
  readonly penalty?: number;
}

interface PanelEstimation extends PanelSolution {
  readonly panel: YieldPanel;
  readonly decay: readonly number[];
  readonly patterns: readonly GapPattern[];
  readonly converged: boolean;
}

/** The decay rates and each date's coefficients. */
export function estimateCairnsPanel(where: string, panel: YieldPanel, options: CairnsPanelOptions): PanelEstimation {
  checkPanel(where, panel);
  const { optimise = false } = checkOptions(where, options, [
    'decay',
    'weights',
    'optimise',
    'penalty',
    ...PROGRESS_OPTIONS,
  ]);
  if (!checkBoolean(where, 'optimise', optimise) && options.penalty !== undefined)
    fail('invalid-argument', where, 'penalty acts only on the search for decay rates. Add optimise: true.');
  const penalty = checkNumber(where, 'penalty', options.penalty ?? 1e-4, { above: 0 });
  const start = checkDecay(where, options.decay);
  const rootWeights = checkRootWeights(where, options.weights, panel.maturities.length);
  const report = trackProgress(where, options, optimise ? DECAY_SEARCHES : panel.length);
  const patterns = gapPatterns(panel, rootWeights);
  const solve = (decay: readonly number[], onRows?: typeof report): PanelSolution =>
    solvePanel(panel, patterns, rootWeights, cairnsTerms(decay), onRows);

  const first = solve(start, optimise ? undefined : report);
  if (first.fittedRows === 0) {
    const isShort = patterns.every(({ columns }) => columns.length <= start.length);
    fail(
      isShort ? 'too-few-observations' : 'degenerate-data',
      where,
      `no date has the ${start.length + 1} well-spread points that these decay rates need. Give more maturities, or fewer rates that lie further apart.`,
    );
  }
  if (!optimise) return { ...first, panel, patterns, decay: start, converged: true };
  const sumOfSquares = (decay: readonly number[]): number => {
    const solution = solve(decay);
    // Rates that lose a row must not gain by losing its error.
    return solution.fittedRows < first.fittedRows ? Infinity : solution.sumOfSquares;
  };
  const { decay, converged } = optimiseDecay(sumOfSquares, start, penalty, report);
  return { ...solve(decay), panel, patterns, decay, converged };
}

/** A fit for its rates alone. Without its curves it leaves `CairnsCurve` and its own fitting out of a bundle. */
export function fitCairnsRates(
  where: string,
  panel: YieldPanel,
  options: CairnsPanelOptions,
): Omit<CairnsPanelFit, 'curves'> {
  return new CairnsPanelFit(estimateCairnsPanel(where, panel, options), undefined as never);
}

/** One Cairns curve for each date of a panel, all with the same decay rates. */
export class CairnsPanelFit {
  /** @internal */
  static get name(): string {
    return 'CairnsPanelFit';
  }

  /** The panel that was fitted. */
  readonly panel: YieldPanel;
  readonly decay: readonly number[];
  /** The root mean square error of each date, unweighted; `NaN` for a skipped one. 0.0001 is a basis point. */
  readonly rmse: Float64Array;
  /** The mean of `rmse` over the dates that were fitted. */
  readonly meanRmse: number;
  /** The dates whose points are too few, or too close together, for a curve. */
  readonly skipped: readonly string[];
  /** False if the search for decay rates did not settle. */
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  readonly #estimation: PanelEstimation;
  readonly #toCurve: (coefficients: Float64Array) => CairnsCurve;
  #curves: readonly (CairnsCurve | undefined)[] | undefined;

  /** @internal */
  constructor(estimation: PanelEstimation, toCurve: (coefficients: Float64Array) => CairnsCurve) {
    const { panel, decay, rmse, fittedRows, converged } = estimation;
    const skipped: string[] = [];
    let total = 0;
    rmse.forEach((error, i) => (Number.isNaN(error) ? skipped.push(panel.timeline.label(i)) : (total += error)));
    const warnings = [...panel.warnings];
    if (skipped.length > 0) {
      const listed = skipped.slice(0, 5).join(', ') + (skipped.length > 5 ? ', …' : '');
      const message = `${skipped.length} of ${panel.length} dates lack the ${decay.length + 1} well-spread points that a curve needs, and have none: ${listed}. See skipped.`;
      warnings.push({ code: 'too-few-points', message });
    }
    if (!converged)
      warnings.push({ code: 'not-converged', message: 'The search for decay rates did not settle. Raise penalty.' });
    this.panel = panel;
    this.decay = deepFreeze(decay);
    this.rmse = rmse;
    this.meanRmse = total / fittedRows;
    this.skipped = deepFreeze(skipped);
    this.converged = converged;
    this.warnings = deepFreeze(warnings);
    this.#estimation = estimation;
    this.#toCurve = toCurve;
    // Bound, so that `const { curves, fitted } = fit` works.
    this.fitted = this.fitted.bind(this);
    Object.freeze(this);
  }

  #coefficients(row: number): Float64Array {
    const count = this.decay.length + 1;
    return this.#estimation.coefficients.subarray(row * count, (row + 1) * count);
  }

  /** One curve a date; `undefined` for a skipped one. */
  get curves(): readonly (CairnsCurve | undefined)[] {
    return (this.#curves ??= Object.freeze(
      Array.from(this.rmse, (error, i) => (Number.isNaN(error) ? undefined : this.#toCurve(this.#coefficients(i)))),
    ));
  }

  #maturities(method: string, maturities: ArrayLike<number>): number[] {
    return checkMaturities(`CairnsPanelFit.${method}`, maturities).sort((a, b) => a - b);
  }

  /** The curves' spot rates at any maturities; by default the panel's own. A skipped date stays empty. */
  fitted(maturities: ArrayLike<number> = this.panel.maturities): YieldPanel {
    const sorted = this.#maturities('fitted', maturities);
    const table = sorted.map(cairnsTerms(this.decay));
    const rows = emptyRows(this.panel.length, sorted.length);
    rows.forEach((row, i) => {
      const coefficients = this.#coefficients(i);
      table.forEach((terms, j) => (row[j] = combine(coefficients, terms)));
    });
    return new YieldPanel(this.panel.timeline, sorted, rows);
  }

  #merge(f: (observed: number, fitted: number) => number): YieldPanel {
    const { timeline, maturities, rates } = this.panel;
    const rows = this.fitted().rates.map((row, i) => row.map((rate, j) => f(rates[i][j], rate)));
    return new YieldPanel(timeline, maturities, rows);
  }

  /** The panel with its own rates kept, and its gaps filled from the curves. */
  filled(): YieldPanel {
    return this.#merge((observed, fitted) => (Number.isNaN(observed) ? fitted : observed));
  }

  /** Observed less fitted, wherever there are both. */
  get residuals(): YieldPanel {
    return this.#merge((observed, fitted) => observed - fitted);
  }

  /** In the shape of `fitted(maturities).rates`: true where a maturity lies outside those fitted on that date. */
  extrapolated(maturities: ArrayLike<number> = this.panel.maturities): boolean[][] {
    const sorted = this.#maturities('extrapolated', maturities);
    const marks = new Array<boolean[]>(this.panel.length);
    for (const { columns, rows } of this.#estimation.patterns) {
      const [shortest, longest] = [0, columns.length - 1].map((j) => this.panel.maturities[columns[j]]);
      for (const i of rows) marks[i] = sorted.map((maturity) => !(maturity >= shortest && maturity <= longest));
    }
    return marks;
  }

  /** The errors of each date that has any, over all maturities or over those from `min` to `max` years. */
  errorsByDate(range: { readonly min?: number; readonly max?: number } = {}): ({ date: string } & ErrorSummary)[] {
    return this.residuals.select(range).rates.flatMap((row, i) => {
      const errors = summariseErrors(row);
      return errors ? { date: this.panel.dates[i], ...errors } : [];
    });
  }

  /** The errors of each maturity that has any. */
  errorsByMaturity(): ({ maturity: number } & ErrorSummary)[] {
    const { rates, maturities } = this.residuals;
    return maturities.flatMap((maturity, j) => {
      const errors = summariseErrors(rates.map((row) => row[j]));
      return errors ? { maturity, ...errors } : [];
    });
  }

  /** The span of the fit, its decay rates and errors, and any warnings, as text. */
  summary(): string {
    const { length, timeline } = this.panel;
    const worst = this.rmse.reduce((most, error, i) => (Number.isNaN(error) || error <= this.rmse[most] ? most : i), 0);
    const [mean, most] = [this.meanRmse, this.rmse[worst]].map((error) => formatNumber(1e4 * error, 3));
    return [
      `CairnsCurve on ${length - this.skipped.length} of ${length} dates, ${timeline.start} to ${timeline.end}`,
      `Decay rates ${this.decay.map((rate) => formatNumber(rate, 3)).join(', ')}`,
      `Mean RMSE ${mean} basis points; the worst is ${most}, on ${timeline.label(worst)}`,
      ...this.warnings.map(formatWarning),
    ].join('\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
