import type { Warning } from '../../../core/error.js';
import { formatNumber } from '../../../core/text-table.js';
import { stationaryDistribution, sum } from '../chain.js';
import type { RegimeInference } from '../inference.js';
import { isStable } from '../long-run.js';
import type { MarkovSwitchingParameters } from '../parameters.js';
import { type Solution, isSorted } from './search.js';
import { isOnBoundary } from './standard-errors.js';

export interface Findings {
  readonly solution: Solution;
  readonly parameters: MarkovSwitchingParameters;
  readonly inference: RegimeInference;
  /** The log likelihood of one autoregression, in the data's units. */
  readonly singleLogLikelihood: number;
  readonly typical: number;
  readonly hasCovariance: boolean;
  /** The transitions are the user's own view. */
  readonly isView: boolean;
}

const FEW_OBSERVATIONS = 5;

function searchWarnings({ solution, hasCovariance }: Findings): (Warning | false)[] {
  const { peak, collapsed } = solution;
  const higher = collapsed.filter((logLikelihood) => logLikelihood > peak.logLikelihood).length;
  const ruledOut = `The likelihood rises as one regime's variance shrinks toward 0 on a few or equal values (${higher} of the climbs). Those were ruled out`;
  return [
    (higher > 0 || peak.holdsSigmas) && {
      code: 'collapsed-variance',
      message: peak.holdsSigmas
        ? `${ruledOut}, and no sound peak beats a simpler model, whose sigmas this fit keeps. Take 'variance' out of switching, or use fewer regimes.`
        : `${ruledOut}; this is the best peak with no such regime.`,
    },
    !peak.converged && {
      code: 'not-converged',
      message: 'The search stopped while the likelihood was still rising. Use fewer regimes, lags or switching parts.',
    },
    !hasCovariance && {
      code: 'no-standard-errors',
      message:
        'The likelihood is flat in some direction, so the data do not determine every parameter. Use fewer regimes, lags or switching parts.',
    },
  ];
}

function regimeWarnings(findings: Findings): (Warning | false)[] {
  const { parameters, inference, singleLogLikelihood, typical, isView } = findings;
  const rare = inference.smoothed.flatMap(({ values }, j) =>
    sum(values) < FEW_OBSERVATIONS ? [`regime ${j} holds about ${sum(values).toFixed(1)}`] : [],
  );
  const zeroes = parameters.transitions.flatMap((row, from) =>
    row.flatMap((probability, to) => (probability < 0.5 && isOnBoundary(probability) ? [`${from} to ${to}`] : [])),
  );
  return [
    inference.logLikelihood - singleLogLikelihood < 0.01 && {
      code: 'identical-regimes',
      message:
        'The regimes fit no better than one autoregression, so their probabilities mean nothing. Use Autoregression.',
    },
    rare.length > 0 && {
      code: 'rare-regime',
      message: `Of ${inference.observations} observations, ${rare.join(' and ')}: too few to estimate from. Look for outliers, or use fewer regimes.`,
    },
    zeroes.length > 0 &&
      !isView && {
        code: 'transition-at-boundary',
        message: `The probability of going from regime ${zeroes.join(', and from ')} is estimated as 0. It has no standard error, and simulations never take that step.`,
      },
    findings.solution.likelihood.specification.transitions !== undefined &&
      !isSorted(parameters, typical) && {
        code: 'regimes-out-of-order',
        message:
          'With these transitions no peak has the levels in rising order. The regimes follow the rows of the matrix, so check that it suits the data.',
      },
  ];
}

function persistenceWarning({ parameters, inference }: Findings): Warning | false {
  const remedy = 'Long-run levels and distant forecasts cannot be trusted. If the series trends, fit its changes.';
  if (!isStable(parameters))
    return { code: 'not-stationary', message: `The fitted model's variance grows without limit. ${remedy}` };
  const shares = stationaryDistribution(parameters.transitions);
  const persistence = sum(parameters.regimes.map(({ coefficients }, j) => shares[j] * sum(coefficients)));
  // Estimates from a true random walk mostly fall this near to 1.
  return (
    (1 - persistence) * inference.observations < 4 && {
      code: 'near-unit-root',
      message: `The coefficients sum to ${formatNumber(persistence)} on average, which this sample cannot tell from a random walk. ${remedy}`,
    }
  );
}

/** Every doubt about a fit. */
export function warningsFor(findings: Findings): Warning[] {
  return [...searchWarnings(findings), ...regimeWarnings(findings), persistenceWarning(findings)].filter(
    (warning) => warning !== false,
  );
}
