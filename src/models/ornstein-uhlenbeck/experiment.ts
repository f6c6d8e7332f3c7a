import type { SeriesFacts } from '../../estimation/fit.js';
import type { RandomStream } from '../../random/stream.js';
import type { BootstrapOptions } from '../../statistics/confidence-intervals.js';
import { mean } from '../../statistics/moments.js';
import { rankCriticalValue } from '../../statistics/rank-test.js';
import { simulateHistory } from '../autoregression/experiment.js';
import { type Experiment, checkReplications, replicator } from '../../estimation/bootstrap/replicas.js';
import { type Estimation, estimateOrnsteinUhlenbeck, estimatesOf } from './estimate.js';
import { type OrnsteinUhlenbeckParameters, type Transition, transition } from './transition.js';

/** The facts of a fit of the process. */
export interface ProcessFacts extends SeriesFacts<number>, Pick<Estimation, 'slope' | 'slopeError' | 'biasCorrection'> {
  readonly dt: number;
  /** Mean years between the values. */
  readonly spacing: number;
}

/** The fit, made as the data's was, of a history that takes these steps. */
function refit({ data, spacing, biasCorrection }: ProcessFacts, step: Transition, random: RandomStream): Estimation {
  const equation = { intercept: step.intercept, lags: [1], coefficients: [step.slope], sigma: step.shockSize };
  const history = simulateHistory(equation, data.values, 1, random);
  return estimateOrnsteinUhlenbeck(history, { dt: spacing, biasCorrection });
}

const costOf = ({ data }: ProcessFacts): number => 100 * data.length;

/** A fit of the process, for the bootstrap. */
export function processExperiment(
  parameters: OrnsteinUhlenbeckParameters,
  facts: ProcessFacts,
): Experiment<OrnsteinUhlenbeckParameters> {
  const { estimates, uncertainty, spacing } = facts;
  return {
    parameters,
    estimates,
    locations: uncertainty!.parameters,
    uncorrected: 'mean',
    cost: costOf(facts),
    isStable: ({ speed }) => speed > 0,
    repeat(truth, random) {
      const found = refit(facts, transition(truth, spacing), random);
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
  parameters: OrnsteinUhlenbeckParameters,
  facts: ProcessFacts,
  level: number,
  options: BootstrapOptions,
): number[] {
  const tail = (1 - level) / 2;
  const replications = checkReplications(where, options, tail);
  const { shockSize } = transition(parameters, facts.spacing);
  const centre = mean(facts.data.values);
  const repeat = (slope: number, random: RandomStream): number => {
    const found = refit(facts, { intercept: centre * (1 - slope), slope, shockSize }, random);
    return (found.slope - slope) / found.slopeError;
  };
  const round = replicator(where, { cost: costOf(facts), repeat }, options, 2 * ROUNDS * replications);
  return (['upper', 'lower'] as const).map((side) => {
    let end = side === 'lower' ? 1 : facts.slope;
    for (let i = 0; i < ROUNDS; i++) {
      const statistics = Float64Array.from(round(Math.min(1, Math.max(0, end)), replications)).sort();
      end = facts.slope - rankCriticalValue(statistics, tail, side) * facts.slopeError;
    }
    return end;
  });
}
