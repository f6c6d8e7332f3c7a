import { checkInteger } from '../../../core/check.js';
import { type Warning, fail } from '../../../core/error.js';
import { trackProgress } from '../../../core/progress.js';
import { checkWorkload } from '../../../core/workload.js';
import { gaussianLogLikelihood } from '../../../numerics/distributions.js';
import { leastSquares } from '../../../numerics/least-squares.js';
import { ones } from '../../../numerics/vector.js';
import type { ParameterUncertainty } from '../../../scenarios/plan.js';
import { completeSample } from '../../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../../series/time-series.js';
import type { Estimate } from '../../../statistics/estimates.js';
import { lagColumns } from '../../../statistics/lags.js';
import { mean } from '../../../statistics/moments.js';
import { checkHoldBack } from '../../autoregression/lagged-sample.js';
import { normalise, sum } from '../chain.js';
import { type RegimeInference, inferRegimes } from '../inference.js';
import { checkStateSpace } from '../joint-states.js';
import { type MarkovSwitchingParameters, checkTransitions } from '../parameters.js';
import { type Problem, nestedIn, search, sortRegimes, workloadOf } from './search.js';
import {
  type MarkovSwitchingFitOptions,
  type Specification,
  WHERE,
  checkSpecification,
  copiesOf,
  countCrossings,
  isCountingRule,
  memoryFor,
} from './specification.js';
import { tabulate } from './standard-errors.js';
import { signalsOf } from './starts.js';
import { warningsFor } from './warnings.js';

/** All that a fit is made from. */
export interface Estimation {
  readonly data: TimeSeries;
  readonly parameters: MarkovSwitchingParameters;
  readonly inference: RegimeInference;
  readonly estimates: readonly Estimate[];
  readonly uncertainty: ParameterUncertainty | undefined;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  readonly search: { readonly starts: number; readonly collapsed: number };
  readonly transitionSource: 'estimated' | 'counted' | 'given';
}

function checkSampleSize(specification: Specification, length: number, holdBack: number, isView: boolean): void {
  const { regimes, order } = specification;
  const count =
    copiesOf(specification, 'intercept') +
    copiesOf(specification, 'coefficients') * order +
    copiesOf(specification, 'variance') +
    (isView ? 0 : regimes * (regimes - 1));
  if (length - holdBack < 2 * count) {
    fail(
      'too-few-observations',
      WHERE,
      `too few observations: ${regimes} regimes of order ${order} have ${count} parameters, which need ${2 * count + holdBack} values, and the series has ${length}. Give more data, or use fewer regimes or lags.`,
    );
  }
}

/** The single autoregression, which sets the units of the search and suggests its starts. */
function poseProblem(values: Float64Array, { order, form, switching }: Specification, extraStarts: number): Problem {
  const centre = mean(values);
  const spread = values.reduce((most, value) => Math.max(most, Math.abs(value - centre)), 0);
  if (!(spread > 1e-100 && spread < 1e100))
    fail('invalid-data', WHERE, `the values vary by ${spread}, which is past what can be squared. Rescale them.`);
  const centred = values.map((value) => (value - centre) / spread);
  const rows = values.length - order;
  const regression = leastSquares(WHERE, [ones(rows), ...lagColumns(centred, order, order)], centred.subarray(order));
  const [constant, ...coefficients] = regression.coefficients;
  const scale = spread * Math.sqrt(regression.sumOfSquares / rows);
  const pull = 1 - sum(coefficients);
  const intercept = form === 'mean' ? centre + (spread * constant) / (pull || 1e-9) : spread * constant + centre * pull;
  return {
    values,
    units: { centre, scale },
    single: { intercept, coefficients, sigma: scale },
    signals: signalsOf(centred, regression.residuals, switching),
    extraStarts,
  };
}

/** The maximum-likelihood parameters with all that is known about them, before they become a model. */
export function estimateMarkovSwitching(series: SeriesLike, options: MarkovSwitchingFitOptions): Estimation {
  const free = checkSpecification(options);
  const extraStarts = checkInteger(WHERE, 'extraStarts', options.extraStarts ?? 0, { min: 0, max: 10_000 });
  const data = completeSample(WHERE, series, { atLeast: 2 });
  const given = options.transitions;
  const isView = given !== undefined && !isCountingRule(given);
  checkStateSpace(WHERE, free.regimes, memoryFor(free), data.length);
  const holdBack = checkHoldBack(WHERE, options.holdBack, free.order);
  checkSampleSize(free, data.length, holdBack, isView);
  const sample = completeSample(WHERE, data.slice(holdBack - free.order));
  const counts = isCountingRule(given) ? countCrossings(sample.values, given, free.regimes) : undefined;
  const transitions = isView ? checkTransitions(WHERE, given, free.regimes) : counts?.map(normalise);

  const specifications = nestedIn({ ...free, transitions });
  const remedy = 'Use fewer regimes, lags, switching parts or extraStarts, or a shorter series.';
  checkWorkload(WHERE, workloadOf(specifications, sample.length, extraStarts), remedy);
  const report = trackProgress(WHERE, options, specifications.length);
  const problem = poseProblem(sample.values, free, extraStarts);
  const solution = search(problem, specifications, report);
  const { likelihood, collapsed } = solution;
  const { centre: typical, scale } = problem.units;
  if (solution.peak.holdsSigmas && !free.switching.includes('variance')) {
    fail(
      'degenerate-data',
      WHERE,
      'the regimes are an exact fit to the data, which leaves no random variation to estimate. Check that the series is observed, and takes more than a few values.',
    );
  }
  const peak = transitions ? solution.peak : { ...solution.peak, ...sortRegimes(likelihood, solution.peak, typical) };
  const parameters = likelihood.toParameters(peak);
  const inference = inferRegimes(WHERE, parameters, sample);
  const { estimates, uncertainty } = tabulate(likelihood, peak, counts);
  const rows = inference.observations;
  const warnings = warningsFor({
    solution,
    parameters,
    inference,
    singleLogLikelihood: gaussianLogLikelihood(rows * scale ** 2, rows),
    typical,
    hasCovariance: uncertainty !== undefined,
    isView,
  });
  report(specifications.length);
  return {
    data,
    parameters,
    inference,
    estimates,
    uncertainty,
    converged: peak.converged && !peak.holdsSigmas,
    warnings,
    search: { starts: solution.starts, collapsed: collapsed.length },
    transitionSource: isView ? 'given' : counts ? 'counted' : 'estimated',
  };
}
