import type { RandomStream } from '../../random/stream.js';
import type { BootstrapOptions } from '../../statistics/confidence-intervals.js';
import { mean } from '../../statistics/moments.js';
import { rankCriticalValue } from '../../statistics/rank-test.js';
import { simulateHistory } from '../autoregression/experiment.js';
import { type Experiment, checkReplications, replicator } from '../../estimation/bootstrap/replicas.js';
import { type Estimation, estimateOrnsteinUhlenbeck, estimatesOf } from './estimate.js';
import { type OrnsteinUhlenbeckParameters, type Transition, transition } from './transition.js';

/** The fit, made as the data's was, of a history that takes these steps. */
function refit({ data, clock, biasCorrection }: Estimation, step: Transition, random: RandomStream): Estimation {
  const equation = { intercept: step.intercept, lags: [1], coefficients: [step.slope], sigma: step.shockSize };
  const history = simulateHistory(equation, data.values, 1, random);
  return estimateOrnsteinUhlenbeck(history, { dt: clock.spacing, biasCorrection });
}

const costOf = ({ data }: Estimation): number => 100 * data.length;

/** A fit of the process, for the bootstrap. */
export function processExperiment(estimation: Estimation): Experiment<OrnsteinUhlenbeckParameters> {
  const { parameters, uncertainty, clock } = estimation;
  return {
    parameters,
    estimates: estimatesOf(estimation),
    locations: uncertainty.parameters,
    uncorrected: 'mean',
    cost: costOf(estimation),
    isStable: ({ speed }) => speed > 0,
    repeat(truth, random) {
      const found = refit(estimation, transition(truth, clock.spacing), random);
      return { parameters: found.parameters, estimates: estimatesOf(found), latest: [[found.data.values.at(-1)!]] };
    },
  };
}

/** Each round moves an end by a fraction of the last move. */
const ROUNDS = 3;

/**
 * The slopes that a t test would not reject, when its critical values are simulated at the slope under test. They vary
 * near a unit root, so each end is found by simulating at the last guess of it.
 */
export function bootstrapSlopes(
  where: string,
  estimation: Estimation,
  level: number,
  options: BootstrapOptions,
): number[] {
  const tail = (1 - level) / 2;
  const replications = checkReplications(where, options, tail);
  const { shockSize } = transition(estimation.parameters, estimation.clock.spacing);
  const centre = mean(estimation.data.values);
  const repeat = (slope: number, random: RandomStream): number => {
    const found = refit(estimation, { intercept: centre * (1 - slope), slope, shockSize }, random);
    return (found.slope - slope) / found.slopeError;
  };
  const round = replicator(where, { cost: costOf(estimation), repeat }, options, 2 * ROUNDS * replications);
  return (['upper', 'lower'] as const).map((side) => {
    let end = side === 'lower' ? 1 : estimation.slope;
    for (let i = 0; i < ROUNDS; i++) {
      const statistics = Float64Array.from(round(Math.min(1, Math.max(0, end)), replications)).sort();
      end = estimation.slope - rankCriticalValue(statistics, tail, side) * estimation.slopeError;
    }
    return end;
  });
}
