import { checkBoolean, checkChoice } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { PROGRESS_OPTIONS, trackProgress } from '../core/progress.js';
import { formatNumber } from '../core/text-table.js';
import { type ForecastOptions, checkForecastOptions } from '../estimation/forecast.js';
import { type Linear, linearLaw } from '../estimation/one-step-law.js';
import { normalQuantile } from '../numerics/distributions.js';
import type { SeriesLike } from '../series/time-series.js';
import { forecastMoments } from '../models/autoregression/simulate.js';
import { CorrectedForecast } from './corrected-forecast.js';
import { closedForm, exactRatio } from './linear.js';
import { type MonteCarloOptions, checkMonteCarlo, simulatedRatio } from './monte-carlo.js';
import { type Measure, type NaturalMeasure, centreOf, readMeasure, shortRecordWarnings } from './natural-measure.js';
import { type Corrected, reweight } from './reweight.js';
import { type CorrectableModel, readSource } from './source.js';
import { recentred, unitRootWarnings } from './unit-root.js';

/** The options of {@link correctForecast}. */
export interface CorrectForecastOptions extends ForecastOptions, MonteCarloOptions {
  /** The long-run distribution that the forecast ends at. Default 'historical'. */
  readonly naturalMeasure?: NaturalMeasure;
  /** The series that the forecast continues. Default: a fit's data. */
  readonly history?: SeriesLike;
  /** Default: 'exact' for an OrnsteinUhlenbeck or an Autoregression, and 'monte-carlo' for the rest. */
  readonly method?: 'exact' | 'monte-carlo';
  /** Years a step, for an OrnsteinUhlenbeck alone. Default: the fit's or the history's; 1 for plain numbers. */
  readonly dt?: number;
  /**
   * For an OrnsteinUhlenbeck or an Autoregression: correct the model whose intercept holds it at the natural measure's
   * mean. That takes out a drift, which near a unit root makes the result jump. Default false.
   */
  readonly recentre?: boolean;
}

const WHERE = 'correctForecast';
const OPTIONS = [
  'naturalMeasure',
  'history',
  'method',
  'dt',
  'recentre',
  'paths',
  'seed',
  'limit',
  ...PROGRESS_OPTIONS,
];

function correctExactly(linear: Linear, measure: Measure, steps: number): Corrected {
  if (measure.kind !== 'normal') return reweight(WHERE, exactRatio(linear, steps), measure, steps);
  const { mean, variance, uncorrected } = closedForm(linear, steps, measure);
  if (!mean.every(Number.isFinite))
    fail('numerical-failure', WHERE, 'the variances are too small or too far apart to combine. Rescale the data.');
  const quantile = (probability: number): Float64Array => {
    const z = normalQuantile(probability);
    return mean.map((centre, i) => centre + z * Math.sqrt(variance[i]));
  };
  return { mean, variance, uncorrected, quantile, warnings: [] };
}

/** What the model's own forecast says about the correction. */
function modelWarnings(uncorrected: Float64Array, { lower, upper }: Measure): Warning[] {
  const warnings: Warning[] = [];
  if (uncorrected[0] < lower || uncorrected[0] > upper) {
    const [next, from, to] = [uncorrected[0], lower, upper].map((value) => formatNumber(value));
    const message = `The model expects ${next} next, but the natural measure lies from ${from} to ${to}, so even the first step is pulled toward that range. Check the units, or give a wider naturalMeasure.`;
    warnings.push({ code: 'outside-measure', message });
  }
  const overflow = uncorrected.findIndex((value) => !Number.isFinite(value));
  if (overflow >= 0) {
    const message = `The model's own forecast overflows at step ${overflow + 1}, so uncorrected has missing values from there.`;
    warnings.push({ code: 'model-overflows', message });
  }
  return warnings;
}

/**
 * Blends a short-term model's forecast with the series' long-run distribution, after Kadeřábek (2009, chapter 3).
 * The density t steps ahead is proportional to sₜ(x)·m(x) / s∞(x): the model's forecast, times the natural measure,
 * over the density at which the model's own forecasts end up.
 */
export function correctForecast(model: CorrectableModel, options: CorrectForecastOptions): CorrectedForecast {
  const { steps, level } = checkForecastOptions(WHERE, options, OPTIONS);
  const { history, ...own } = readSource(WHERE, model, options);
  const measure = readMeasure(WHERE, history, options.naturalMeasure);
  const recentre = checkBoolean(WHERE, 'recentre', options.recentre ?? false);
  if (recentre && !own.linear)
    fail('invalid-argument', WHERE, 'recentre needs an OrnsteinUhlenbeck or an Autoregression. Leave it out.');
  const linear = own.linear && recentre ? recentred(own.linear, centreOf(measure)) : own.linear;
  const finish = (corrected: Corrected, limit?: number | 'flat'): CorrectedForecast => {
    const uncorrected =
      own.linear && recentre
        ? forecastMoments(own.linear.equation, own.linear.latest, steps).mean
        : corrected.uncorrected;
    const warnings = [
      ...(own.warnings ?? []),
      ...modelWarnings(uncorrected, measure),
      ...corrected.warnings,
      ...(linear ? unitRootWarnings(linear.equation, centreOf(measure), corrected.variance) : []),
      ...shortRecordWarnings(history, options.naturalMeasure),
    ];
    return new CorrectedForecast(history, level, { ...corrected, uncorrected, warnings }, limit);
  };
  const { method = linear ? 'exact' : 'monte-carlo' } = options;
  if (checkChoice(WHERE, 'method', method, ['exact', 'monte-carlo']) === 'monte-carlo') {
    const law = linear ? linearLaw(linear) : own.law;
    const ratio = simulatedRatio(WHERE, law, steps, options);
    return finish(reweight(WHERE, ratio, measure, steps), ratio.limit);
  }
  if (!linear)
    fail('invalid-argument', WHERE, "method 'exact' needs an OrnsteinUhlenbeck or an Autoregression. Leave it out.");
  if (checkMonteCarlo(WHERE, options).limit !== undefined)
    fail(
      'invalid-argument',
      WHERE,
      "this model's limit is known exactly. Leave limit out, or give method 'monte-carlo'.",
    );
  const report = trackProgress(WHERE, options, steps);
  const corrected = correctExactly(linear, measure, steps);
  report(steps);
  return finish(corrected);
}
