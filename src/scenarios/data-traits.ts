// What a fitted model remembers of its data, so that a stored model runs on the same clock and in the same units.
import { checkInteger, checkNumber, checkNumbers } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { type Measure, checkInflationOptions } from '../series/inflation-options.js';
import { describeMeasure, isSameMeasure } from '../series/measure.js';
import { describeStep, isSameStep } from '../series/step.js';
import type { TimeSeries } from '../series/time-series.js';
import { rhythmOf } from '../series/week.js';
import type { SimulationPlan } from './plan.js';

/** The step of the data that a model was fitted to. A fit to dated data fills it in. */
export interface DataStep {
  /** Years a step. It labels scenarios and does not enter the equations. */
  readonly dt?: number;
  /** For daily and weekly data, the days on which values fall, from 1 for Monday to 7 for Sunday. */
  readonly weekdays?: readonly number[];
}

/** The step of a model's data, and what they measure if they are a rate of inflation. */
export interface DataTraits extends DataStep {
  readonly measure?: Measure;
}

export const STEP_KEYS = ['dt', 'weekdays'] as const;
export const TRAIT_KEYS = [...STEP_KEYS, 'measure'] as const;
/** Fewer days than this do not show their rhythm: a Friday and a Monday are three days apart. */
const FEWEST_FOR_RHYTHM = 10;

/** The step of dated data. Plain numbers have none. */
export function stepOf({ isDated, frequency, periods, dt }: TimeSeries): DataStep {
  const weekdays = frequency === 'daily' ? rhythmOf(periods).weekdays : undefined;
  return { ...(isDated && { dt }), ...(weekdays && { weekdays }) };
}

/** All that a model of this series should remember. */
export function traitsOf(data: TimeSeries): DataTraits {
  return { ...stepOf(data), ...(data.measure && { measure: data.measure }) };
}

function checkWeekdays(where: string, given: unknown): number[] {
  const days = checkNumbers(where, 'weekdays', given).map((day, k) =>
    checkInteger(where, `weekdays[${k}]`, day, { min: 1, max: 7 }),
  );
  if (days.length === 0 || days.some((day, k) => day <= days[k - 1]))
    fail('invalid-argument', where, 'weekdays must be one or more rising numbers, such as [1, 2, 3, 4, 5].');
  return days;
}

/** A checked copy of the traits among some parameters. Those that are absent stay absent. */
export function checkTraits(where: string, { dt, weekdays, measure }: DataTraits): DataTraits {
  return {
    ...(dt !== undefined && { dt: checkNumber(where, 'dt', dt, { above: 0 }) }),
    ...(weekdays !== undefined && { weekdays: checkWeekdays(where, weekdays) }),
    ...(measure !== undefined && { measure: checkInflationOptions(where, measure) }),
  };
}

/** The clock of a run of a model that counts in steps: `given` if there is one, else its own, else a year. */
export function planStep(
  where: string,
  own: DataStep,
  given: number | undefined,
): Pick<SimulationPlan, 'dt' | 'weekdays'> & { readonly warnings: readonly Warning[] } {
  const dt = checkNumber(where, 'dt', given ?? own.dt ?? 1, { above: 0 });
  if (own.dt === undefined || isSameStep(dt, own.dt)) return { dt, weekdays: own.weekdays, warnings: [] };
  const message = `The model was fitted to steps of ${describeStep(own.dt)}, and dt labels them as ${describeStep(dt)} without changing the equations. Leave dt out, or fit data of that step.`;
  return { dt, warnings: [{ code: 'other-step', message }] };
}

/** As {@link planStep}, with the measure of the variable 'value'. */
export function planTraits(
  where: string,
  own: DataTraits,
  given: number | undefined,
): Pick<SimulationPlan, 'dt' | 'weekdays' | 'measures' | 'warnings'> {
  return { ...planStep(where, own, given), measures: own.measure && { value: own.measure } };
}

/** Refuses values that are known to measure something other than what is needed. */
export function checkMeasure(
  where: string,
  name: string,
  given: Measure | undefined,
  needed: Measure | undefined,
  dt: number,
): void {
  if (given && needed && !isSameMeasure(given, needed, dt)) {
    const options = `{ over: '${needed.over}', compounding: '${needed.compounding}'${needed.annualise ? ', annualise: true' : ''} }`;
    fail(
      'incompatible',
      where,
      `${name} is ${describeMeasure(given)}, but the model takes ${describeMeasure(needed)}. Make it with inflation(${options}).`,
    );
  }
}

/** Data for a model to continue or filter, with the model's measure. Another step or measure is refused. */
export function matchTraits(where: string, name: string, own: DataTraits, data: TimeSeries): TimeSeries {
  // Working weeks of five and six days are near enough.
  const slack = data.frequency !== 'daily' ? undefined : data.length < FEWEST_FOR_RHYTHM ? 3 : 0.25;
  if (own.dt !== undefined && data.isDated && !isSameStep(data.dt, own.dt, slack)) {
    fail(
      'incompatible',
      where,
      `${name} has steps of ${describeStep(data.dt)}, but the model was fitted to steps of ${describeStep(own.dt)}. Give data of that step, or fit again.`,
    );
  }
  checkMeasure(where, name, data.measure, own.measure, own.dt ?? data.dt);
  return own.measure && !data.measure ? data.withMeasure(own.measure) : data;
}
