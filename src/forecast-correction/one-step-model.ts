import { checkFunction, checkInteger, checkNumber, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { DEGREES_OF_FREEDOM } from '../random/student.js';
import { LONGEST_LAG } from '../models/autoregression/equation.js';
import { type Law, NORMAL_SHOCK, type Shock, observedLaw, studentShock } from '../estimation/one-step-law.js';

/** A model of your own: the next value is mean(latest) + scale·Z. */
export interface OneStepModel {
  /** How many of the latest values the functions are handed, oldest first. Default 1. */
  readonly order?: number;
  /** The mean of the next value. */
  readonly mean: (latest: readonly number[]) => number;
  /** The multiplier of Z, above 0, in the data's units. For a normal Z it is the standard deviation. */
  readonly scale: number | ((latest: readonly number[]) => number);
  /** Makes Z a Student t, not rescaled to unit variance; above 1. Default: Z is standard normal. */
  readonly degreesOfFreedom?: number;
  /** Any other Z, with a mean of 0 and a spread of about 1. */
  readonly shock?: {
    /** Up to a constant; −Infinity where Z cannot be. */
    readonly logDensity: (z: number) => number;
    /** The inverse of the distribution function, from which Z is drawn. */
    readonly quantile: (probability: number) => number;
  };
}

/** A user's log density, refusing what no density gives. */
export function guardedLogDensity(where: string, name: string, f: (x: number) => number): (x: number) => number {
  checkFunction(where, name, f);
  return (x) => {
    const value = f(x);
    if (typeof value === 'number' && value < Infinity) return value;
    const remedy = 'It must give a number, and -Infinity where the density is 0.';
    return fail('invalid-argument', where, `${name}(${x}) gave ${show(value)}. ${remedy}`);
  };
}

function shockOf(where: string, { degreesOfFreedom, shock }: OneStepModel): Shock {
  if (shock === undefined) {
    if (degreesOfFreedom === undefined) return NORMAL_SHOCK;
    const { max, hint } = DEGREES_OF_FREEDOM;
    return studentShock(checkNumber(where, 'degreesOfFreedom', degreesOfFreedom, { above: 1, max, hint }));
  }
  if (degreesOfFreedom !== undefined) fail('invalid-argument', where, 'give degreesOfFreedom or shock, but not both.');
  const { logDensity, quantile } = checkOptions(where, shock, ['logDensity', 'quantile'], 'shock');
  checkFunction(where, 'shock.quantile', quantile);
  return {
    isNormal: false,
    logDensity: guardedLogDensity(where, 'shock.logDensity', logDensity),
    fill(random, out) {
      for (let i = 0; i < out.length; i++) {
        const probability = random.uniform();
        const z = quantile(probability);
        out[i] = Number.isFinite(z) ? z : checkNumber(where, `shock.quantile(${probability})`, z);
      }
    },
  };
}

/** `latestOf` gives that many of the last values of the history. */
export function userLaw(where: string, model: OneStepModel, latestOf: (count: number) => number[]): Law {
  const { mean, scale } = checkOptions(
    where,
    model,
    ['order', 'mean', 'scale', 'degreesOfFreedom', 'shock'],
    'the one-step model',
  );
  const order = checkInteger(where, 'order', model.order ?? 1, { min: 1, max: LONGEST_LAG });
  checkFunction(where, 'mean', mean);
  if (typeof scale !== 'function') checkNumber(where, 'scale', scale, { above: 0 });
  /** A fresh array for each call, which the user's function is free to change. */
  const before = (values: Float64Array, t: number): number[] => {
    const latest = new Array<number>(order);
    for (let k = 0; k < order; k++) latest[k] = values[t - order + k];
    return latest;
  };
  const refuse = (name: string, latest: number[], value: unknown, wanted: string): never => {
    const call = `${name}([${order > 5 ? '…, ' : ''}${latest.slice(-5).join(', ')}])`;
    const remedy = `It must give ${wanted} wherever shocks can lead. It is handed order (${order}) values, oldest first.`;
    return fail('invalid-argument', where, `${call} gave ${show(value)}. ${remedy}`);
  };
  return observedLaw(shockOf(where, model), latestOf(order), (values, t, _regime, { centres, scales }) => {
    const centre = mean(before(values, t));
    if (typeof centre !== 'number' || Number.isNaN(centre)) refuse('mean', before(values, t), centre, 'a number');
    const size = typeof scale === 'function' ? scale(before(values, t)) : scale;
    if (typeof size !== 'number' || !(size > 0)) refuse('scale', before(values, t), size, 'a number above 0');
    centres[0] = centre;
    scales[0] = size;
  });
}
