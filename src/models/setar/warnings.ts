import type { Warning } from '../../core/error.js';
import { NOT_CONVERGED } from '../autoregression/estimate.js';
import { hasStableRoots } from '../autoregression/roots.js';
import type { Estimation } from './estimate.js';
import type { SETAR } from './model.js';
import { memoryOf, regimeNames } from './parameters.js';
import { isContracting } from './stationarity.js';

/** With fewer rows to spare, a regime's sigma is out by a quarter or more. */
const FEWEST_SPARE_ROWS = 10;

/** An unstable regime alone is no cause for doubt: the others may pull the series back, as they do for the lynx. */
function stationarityWarnings(model: SETAR, { data }: Estimation): Warning[] {
  const { parameters } = model;
  if (isContracting(parameters)) return [];
  const unstable = regimeNames(parameters.regimes.length).filter((_, j) => !hasStableRoots(parameters.regimes[j]));
  if (parameters.outside) {
    const message = `Shocks do not die away in the ${unstable.join(' or ')} regime, so paths explode if the outside variable keeps them there.`;
    return unstable.length > 0 ? [{ code: 'unstable-regime', message }] : [];
  }
  const steps = Math.max(2000, 100 * memoryOf(parameters));
  const { explodedShare, returnsFromAfar } = model.stationarity({ paths: 4, steps, initial: data.values });
  if (explodedShare === 0 && returnsFromAfar) return [];
  const message =
    'The fitted model is not pulled back from every level, so long simulations may explode. See stationarity() and model.dominantRoots.';
  return [{ code: 'not-stationary', message }];
}

/** The doubts about a fit. */
export function fitWarnings(model: SETAR, estimation: Estimation): Warning[] {
  const { equations } = estimation;
  const names = regimeNames(equations.length);
  const small = equations.flatMap(({ sample, estimates }, j) => {
    const coefficients = estimates.length - 1;
    const message = `The ${names[j]} regime has ${sample.rows} observations for ${coefficients} coefficients, so its estimates are poor and its sigma is too low.`;
    return sample.rows - coefficients < FEWEST_SPARE_ROWS ? [{ code: 'small-regime', message }] : [];
  });
  return [
    ...estimation.warnings,
    ...(equations.every(({ converged }) => converged) ? [] : [NOT_CONVERGED]),
    ...small,
    ...stationarityWarnings(model, estimation),
  ];
}
