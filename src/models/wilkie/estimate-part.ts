import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { type MaximumLikelihood, maximiseLikelihood } from '../../estimation/maximum-likelihood.js';
import { isConstant } from '../../series/sample.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import { standardDeviation } from '../../statistics/moments.js';
import { type Context, EQUATIONS, type Equation, type Values, known, logChanges } from './equations.js';
import type { Settings } from './fit-options.js';
import type { History } from './history.js';
import { PARTS, RANGES, type WilkiePart } from './parameters.js';

/** One part of the cascade, estimated. */
export interface PartEstimation {
  readonly part: WilkiePart;
  readonly equation: Equation;
  /** Every parameter of the part: estimated, held or tied. */
  readonly values: Values;
  readonly estimates: readonly Estimate[];
  /** The covariance of the estimates, in their order. */
  readonly covariance: readonly (readonly number[])[];
  readonly logLikelihood: number;
  readonly converged: boolean;
  /** The shocks on the years of the price index, `NaN` outside the positions `first` to `last`. */
  readonly errors: Float64Array;
  readonly first: number;
  readonly last: number;
  readonly warnings: readonly Warning[];
}

/** Beyond this carry-over the data do not locate a mean. */
const UNIT_ROOT = 0.995;
/** Where Şahin holds the index-linked yield's carry-over, for the same reason. */
const HELD_CARRY_OVER = 0.95;
/** Observations needed beyond the number of estimates. */
const SPARE_OBSERVATIONS = 2;

function logLikelihoodOf(equation: Equation, values: Values, first: number, last: number): number {
  const errors = equation.errors(values);
  const count = last - first + 1;
  let sum = equation.deviationAt ? 0 : count * Math.log(values[equation.deviation]);
  for (let t = first; t <= last; t++) {
    const deviation = equation.deviationAt?.(values, t) ?? values[equation.deviation];
    sum += 0.5 * (errors[t] / deviation) ** 2 + (equation.deviationAt ? Math.log(deviation) : 0);
  }
  return -sum - 0.5 * count * Math.log(2 * Math.PI);
}

function describeDoubts(part: WilkiePart, names: readonly string[], found: MaximumLikelihood): Warning[] {
  const warnings: Warning[] = [];
  if (!found.converged)
    warnings.push({
      code: 'not-converged',
      message: `The search for the ${part} part did not converge. Hold a parameter fixed, or fit more years.`,
    });
  names.forEach((name, k) => {
    if (found.atBound[k])
      warnings.push({
        code: 'at-bound',
        message: `${name} rests on ${found.values[k]}, the end of its range, so its standard error is only a guide.`,
      });
  });
  const undetermined = names.filter((_, k) => found.covariance[k][k] === Infinity);
  if (undetermined.length > 0) {
    warnings.push({
      code: 'no-standard-error',
      message: `The data do not determine ${undetermined.join(', ')}. Draws of the parameters leave these as they are.`,
    });
  }
  return warnings;
}

function maximise(where: string, part: WilkiePart, equation: Equation, fixed: Values): PartEstimation {
  const names = Object.keys(equation.unknowns).filter((name) => !(name in fixed));
  const own = Object.entries(fixed).filter(([name]) => name in equation.unknowns || name in (equation.held ?? {}));
  const held = { ...equation.held, ...Object.fromEntries(own) };
  const complete = (point: ArrayLike<number>): Values => {
    const values: Record<string, number> = { ...held };
    names.forEach((name, k) => (values[name] = point[k]));
    return Object.assign(values, equation.tied?.(values));
  };

  const firstErrors = equation.errors(complete(names.map((name) => equation.unknowns[name].start)));
  const first = firstErrors.findIndex(Number.isFinite);
  const count = known(firstErrors).length;
  const [series] = EQUATIONS[part];
  if (count < names.length + SPARE_OBSERVATIONS) {
    fail(
      'too-few-observations',
      where,
      `too few observations for the ${part} part: ${series} leaves ${count} years after its lags and beside priceIndex, where at least ${names.length + SPARE_OBSERVATIONS} are needed.`,
    );
  }
  const last = first + count - 1;
  const size = Math.sqrt(known(firstErrors).reduce((sum, error) => sum + error * error, 0) / count);
  const found = [{}, ...(equation.otherStarts ?? [])]
    .map((changes: Values) => {
      const starts: Values = { [equation.deviation]: size, ...changes };
      const unknowns = names.map((name) => ({
        ...equation.unknowns[name],
        start: starts[name] ?? equation.unknowns[name].start,
      }));
      return maximiseLikelihood((point) => logLikelihoodOf(equation, complete(point), first, last), unknowns, count);
    })
    .reduce((best, next) => (next.logLikelihood > best.logLikelihood + 1e-6 ? next : best));

  const values = complete(found.values);
  const errors = equation.errors(values);
  if (!(size > 1e-12 && standardDeviation(known(errors)) > 1e-6 * size && Number.isFinite(found.logLikelihood))) {
    fail(
      'degenerate-data',
      where,
      `the ${part} part is an exact fit to ${series}, which leaves no random variation to estimate. Check that the series is observed, not computed from another.`,
    );
  }
  const estimates = names.map((name, k) => estimate(name, values[name], Math.sqrt(found.covariance[k][k])));
  const { covariance, logLikelihood, converged } = found;
  return {
    part,
    equation,
    values,
    estimates,
    covariance,
    logLikelihood,
    converged,
    errors,
    first,
    last,
    warnings: describeDoubts(part, names, found),
  };
}

function estimatePart(where: string, part: WilkiePart, equation: Equation, fixed: Values): PartEstimation {
  const free = maximise(where, part, equation, fixed);
  const name = equation.carryOver;
  if (name === undefined || name in fixed) return free;
  const carryOver = free.values[name];
  const hasWildMean = free.estimates.some(
    (row) => row.name.endsWith('MU') && RANGES[part][row.name].below && Math.abs(row.value) >= 1,
  );
  if (Math.abs(carryOver) < UNIT_ROOT && !(hasWildMean && carryOver > HELD_CARRY_OVER)) return free;

  const value = Math.sign(carryOver) * HELD_CARRY_OVER;
  const held = maximise(where, part, equation, { ...fixed, [name]: value });
  const message = `Left free, ${name} goes to ${formatNumber(carryOver, 4)}: in these years the ${part} part does not return to a mean. It is held at ${value}; choose another value with fixed: { ${name} }.`;
  return { ...held, warnings: [{ code: 'not-mean-reverting', message }, ...held.warnings] };
}

/**
 * Estimates the parts from the top down, each given the shocks of those above it.
 * `attempt` wraps the work on each part, and may give `undefined` to go on without it.
 */
export function estimateParts(
  where: string,
  history: History,
  settings: Settings,
  attempt = (work: () => PartEstimation): PartEstimation | undefined => work(),
): PartEstimation[] {
  const inflation = logChanges(history.prices.values);
  if (inflation.length > 3 && isConstant(inflation.subarray(1).map(Math.exp))) {
    fail(
      'degenerate-data',
      where,
      'priceIndex grows at a constant rate. With no variation in inflation there is nothing to estimate.',
    );
  }
  const done: PartEstimation[] = [];
  for (const part of PARTS) {
    const [name, makeEquation] = EQUATIONS[part];
    const series = history.series[name];
    if (!series) continue;
    const shocks = Object.fromEntries(done.map((above) => [above.part, above.errors]));
    const context: Context = { history, settings, inflation, meanInflation: done[0]?.values.QMU, shocks };
    const estimation = attempt(() => estimatePart(where, part, makeEquation(context, series), settings.fixed));
    if (estimation) done.push(estimation);
    else if (part === 'inflation') break;
  }
  return done;
}
