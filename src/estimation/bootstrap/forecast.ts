import { fail } from '../../core/error.js';
import { type Forecast, type ForecastOptions, finishForecast } from '../forecast.js';
import { type Evidence, warnIfShort } from '../short-sample.js';
import { normalHalfWidth } from '../../numerics/distributions.js';
import type { Rows } from '../../numerics/matrix.js';
import { lowerQuantile } from '../../numerics/normal-mixture.js';
import { type BootstrapOptions, BOOTSTRAP_OPTIONS, asksForBootstrap } from '../../statistics/confidence-intervals.js';
import { type Experiment, bootstrap, checkReplications } from './replicas.js';

/** The options of the `forecast` of a linear model's fit. */
export interface LinearForecastOptions extends ForecastOptions, BootstrapOptions {
  /** Widen the interval for the error of the estimates, by a bootstrap. The mean stays. Default false. */
  readonly parameterUncertainty?: boolean;
}

/** The keys of {@link LinearForecastOptions} beyond `steps` and `level`. */
export const UNCERTAINTY_OPTIONS = ['parameterUncertainty', ...BOOTSTRAP_OPTIONS];

/** A forecast's moments, with step t at position t − 1. */
export type Moments = Record<'mean' | 'standardDeviation', Float64Array>;

/**
 * For each quantity and step, the factor by which an interval must grow to keep its level. It is the one that would
 * have served the replicas: each forecasts its own history, whose true future is known to be normal.
 */
function wideningFactors<P>(
  where: string,
  experiment: Experiment<P>,
  options: LinearForecastOptions & { readonly level: number },
  momentsOf: (parameters: P, latest: Rows) => readonly Moments[],
): Float64Array[] {
  const { steps, level } = options;
  const cost = experiment.cost + 1e3 * steps * (1 + experiment.estimates.length);
  const { truth, replicas } = bootstrap(where, { ...experiment, cost }, options, checkReplications(where, options));
  const pairs = replicas.map(({ parameters, latest }) => [momentsOf(parameters, latest), momentsOf(truth, latest)]);
  const weight = 0.5 / pairs.length;
  return pairs[0][0].map((_, k) =>
    new Float64Array(steps).map((_, t) => {
      // With its mirror image, each error has a lower quantile that bounds it on both sides.
      const errors = pairs.flatMap(([{ [k]: stated }, { [k]: actual }]) => {
        const mean = (actual.mean[t] - stated.mean[t]) / stated.standardDeviation[t];
        const variance = (actual.standardDeviation[t] / stated.standardDeviation[t]) ** 2;
        return [mean, -mean].map((centre) => ({ weight, mean: centre, variance }));
      });
      const factor = -lowerQuantile(errors, (1 - level) / 2) / normalHalfWidth(level);
      if (Number.isFinite(factor)) return factor;
      const cause = `some fits of simulated histories are explosive, and overflow at step ${t + 1}.`;
      return fail('numerical-failure', where, `${cause} Forecast fewer steps.`);
    }),
  );
}

function widen(forecast: Forecast, factors: Float64Array): Forecast {
  const { mean, lower, upper, standardDeviation } = forecast;
  const away = (limit: number, t: number): number => mean.values[t] + factors[t] * (limit - mean.values[t]);
  return finishForecast({
    ...forecast,
    lower: lower.withValues(lower.values.map(away)),
    upper: upper.withValues(upper.values.map(away)),
    standardDeviation: standardDeviation.withValues(standardDeviation.values.map((size, t) => size * factors[t])),
  });
}

/**
 * A fit's forecasts, which took its estimates as exact: widened if the options ask for it, and otherwise with a warning
 * where that matters. `momentsOf` makes the same forecasts, in the same order, from other parameters and values.
 */
export function allowForEstimates<P>(
  where: string,
  fit: Evidence,
  forecasts: readonly Forecast[],
  options: LinearForecastOptions,
  experiment: Experiment<P>,
  momentsOf: (parameters: P, latest: Rows) => readonly Moments[],
): Forecast[] {
  if (!asksForBootstrap(where, options, 'parameterUncertainty')) return forecasts.map((own) => warnIfShort(fit, own));
  const factors = wideningFactors(where, experiment, { ...options, level: forecasts[0].level }, momentsOf);
  return forecasts.map((forecast, k) => widen(forecast, factors[k]));
}
