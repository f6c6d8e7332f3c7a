import { checkNumber } from '../../core/check.js';
import type { Warning } from '../../core/error.js';
import { type LawRequest, type OneStep, linearStep } from '../../estimation/one-step-law.js';
import { describeStep, isSameStep } from '../../series/step.js';
import type { TimeSeries } from '../../series/time-series.js';
import { type OrnsteinUhlenbeckParameters, transition } from './transition.js';

function stepWarnings(history: TimeSeries, dt: number): Warning[] {
  if (!history.isDated || isSameStep(dt, history.dt)) return [];
  const message = `The forecast takes steps of ${describeStep(dt)}, but is dated in the history's steps of ${describeStep(history.dt)}. Leave dt out, here and in the fit.`;
  return [{ code: 'other-step', message }];
}

/** The exact transition over one step, which is a first-order autoregression. */
export function transitionStep(request: LawRequest, parameters: OrnsteinUhlenbeckParameters): OneStep {
  // A process in continuous time runs at any step, but inflation by the period is tied to its period.
  const traits = parameters.measure?.over === 'period' ? parameters : { measure: parameters.measure };
  const history = request.history(1, traits);
  const usual = request.fit?.dt ?? (history.isDated ? history.dt : (parameters.dt ?? 1));
  const dt = checkNumber(request.where, 'dt', request.dt ?? usual, { above: 0 });
  const { intercept, slope, shockSize } = transition(parameters, dt);
  const equation = { intercept, lags: [1], coefficients: [slope], sigma: shockSize };
  return { ...linearStep(request, equation, traits), dt, warnings: stepWarnings(history, dt) };
}
