// The process runs in continuous time, so its step is a choice, where other models have theirs from their data.
import { checkNumber } from '../../core/check.js';
import type { Warning } from '../../core/error.js';
import { type DataTraits, traitsOf } from '../../scenarios/data-traits.js';
import type { SimulationPlan } from '../../scenarios/plan.js';
import { meanSpacing } from '../../series/gaps.js';
import { describeStep, isSameStep } from '../../series/step.js';
import type { TimeSeries } from '../../series/time-series.js';

/** How a fit tells the time. */
export interface Clock {
  /** Years in a step of its forecasts and scenarios. */
  readonly dt: number;
  /** Mean years between the values, which holidays make a little longer than `dt`. */
  readonly spacing: number;
  /** What the model remembers. */
  readonly traits: DataTraits;
  readonly warnings: readonly Warning[];
}

/** The clock of some data, or of the `dt` given with them. */
export function readClock(where: string, data: TimeSeries, given: number | undefined): Clock {
  const dt = checkNumber(where, 'dt', given ?? data.dt, { above: 0 });
  const warnings: Warning[] = [];
  if (!data.isDated && given === undefined) {
    const message = 'The values have no dates, so they were taken as a year apart. Give dt if they are not.';
    warnings.push({ code: 'assumed-yearly', message });
  } else if (data.isDated && !isSameStep(dt, data.dt) && !isSameStep(dt, meanSpacing(data))) {
    const message = `dt is ${describeStep(dt)}, but the dates are ${describeStep(data.dt)} apart, so the parameters are not by the year and scenarios are misdated. Leave dt out.`;
    warnings.push({ code: 'other-step', message });
  }
  const { weekdays, measure } = traitsOf(data);
  return {
    dt,
    spacing: given ?? meanSpacing(data),
    traits: { dt: dt === 1 && !measure ? undefined : dt, weekdays, measure },
    warnings,
  };
}

/** The clock of a run. Inflation by the period is tied to its period, so it alone keeps its step by default. */
export function planClock(
  where: string,
  { dt: own, weekdays, measure }: DataTraits,
  given: number | undefined,
): Pick<SimulationPlan, 'dt' | 'weekdays' | 'measures' | 'warnings'> {
  const isByPeriod = measure?.over === 'period';
  const dt = checkNumber(where, 'dt', given ?? (isByPeriod ? own : undefined) ?? 1, { above: 0 });
  const measures = measure && { value: measure };
  if (own === undefined || isSameStep(dt, own)) return { dt, weekdays, measures };
  const steps = `The model was fitted to steps of ${describeStep(own)}, and this run takes steps of ${describeStep(dt)}.`;
  const warn = (message: string): Warning[] => [{ code: 'other-step', message: `${steps} ${message}` }];
  // The values stay rates over the data's period, so they do not add up to a change of prices over the run's.
  if (isByPeriod) {
    const message = `Each value is still the inflation of ${describeStep(own)}. For a price index, leave dt out.`;
    return { dt, weekdays, measures: measure.annualise ? measures : undefined, warnings: warn(message) };
  }
  const remedy = 'Give dt: model.parameters.dt to continue the data, or dt: 1 for yearly steps.';
  return { dt, weekdays, measures, warnings: given === undefined ? warn(remedy) : [] };
}
