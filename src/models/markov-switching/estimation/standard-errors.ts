import { numericalHessian, numericalJacobian } from '../../../numerics/derivatives.js';
import { type Rows, invertPositiveDefinite, transformCovariance } from '../../../numerics/matrix.js';
import type { ParameterUncertainty } from '../../../scenarios/plan.js';
import { type Estimate, estimate } from '../../../statistics/estimates.js';
import { sum } from '../chain.js';
import type { MarkovSwitchingParameters } from '../parameters.js';
import type { Peak } from './climb.js';
import { Coordinates } from './coordinates.js';
import type { Likelihood } from './likelihood.js';
import type { Specification, SwitchingPart } from './specification.js';

/** One number among the parameters. */
interface Entry {
  /** Its name among the estimates. It has none if it repeats a shared one, or completes a row of transitions. */
  readonly name: string | undefined;
  readonly location: string;
  readonly value: number;
  /** A transition probability's row and column. */
  readonly cell?: readonly [number, number];
}

/** Nearer than this to 0 or 1, a probability is on the boundary, where the likelihood gives no standard error. */
const BOUNDARY = 1e-6;

export function isOnBoundary(probability: number): boolean {
  return probability < BOUNDARY || probability > 1 - BOUNDARY;
}

function entriesOf({ regimes, transitions }: MarkovSwitchingParameters, { switching, form }: Specification): Entry[] {
  const ofRegimes = (part: SwitchingPart, name: string, field: string, values: readonly number[]): Entry[] =>
    values.map((value, j) => ({
      name: switching.includes(part) ? `${name}[${j}]` : j === 0 ? name : undefined,
      location: `regimes.${j}.${field}`,
      value,
    }));
  const last = regimes.length - 1;
  return [
    ...ofRegimes(
      'intercept',
      form === 'mean' ? 'mean' : 'intercept',
      'intercept',
      regimes.map(({ intercept }) => intercept),
    ),
    ...regimes[0].coefficients.flatMap((_, k) =>
      ofRegimes(
        'coefficients',
        `lag${k + 1}`,
        `coefficients.${k}`,
        regimes.map(({ coefficients }) => coefficients[k]),
      ),
    ),
    ...ofRegimes(
      'variance',
      'sigma',
      'sigma',
      regimes.map(({ sigma }) => sigma),
    ),
    ...transitions.flatMap((row, from) =>
      row.map((value, to) => ({
        name: to === (from === last ? last - 1 : last) ? undefined : `transitions[${from}][${to}]`,
        location: `transitions.${from}.${to}`,
        value,
        cell: [from, to] as const,
      })),
    ),
  ];
}

/** The entries' covariance from the observed information, by the delta method; `undefined` where the peak is flat. */
function covarianceAt(likelihood: Likelihood, peak: Peak): number[][] | undefined {
  const coordinates = new Coordinates(likelihood, peak, peak.holdsSigmas);
  const origin = new Float64Array(coordinates.size);
  const hessian = numericalHessian((x) => (coordinates.objective(x), coordinates.gradient(x)), origin);
  const inverse = invertPositiveDefinite(hessian);
  // The curvature would be about 1 if the regimes were seen. A millionth of that is the differences' own error.
  if (!inverse?.every((row, i) => row[i] < 1e6)) return undefined;
  const jacobian = numericalJacobian(
    (x) =>
      entriesOf(likelihood.toParameters(coordinates.pointAt(x)), likelihood.specification).map(({ value }) => value),
    origin,
  );
  return transformCovariance(jacobian, inverse).map((row) => row.map((value) => value / likelihood.filter.rows));
}

/** The multinomial covariance of two frequencies that were counted. */
function countedCovariance(a: Entry, b: Entry, counts: Rows): number {
  if (!a.cell || !b.cell || a.cell[0] !== b.cell[0]) return 0;
  return (a.value * (Number(a === b) - b.value)) / sum(counts[a.cell[0]]);
}

/** The table of estimates, and their covariance if they have one. `counts` are given for counted transitions. */
export function tabulate(
  likelihood: Likelihood,
  peak: Peak,
  counts: Rows | undefined,
): { estimates: Estimate[]; uncertainty: ParameterUncertainty | undefined } {
  const { specification } = likelihood;
  const entries = entriesOf(likelihood.toParameters(peak), specification).filter(
    ({ cell }) => !cell || counts || !specification.transitions,
  );
  const estimated = covarianceAt(likelihood, peak);
  const between = (i: number, j: number): number =>
    (estimated?.[i][j] ?? Infinity) + (counts ? countedCovariance(entries[i], entries[j], counts) : 0);
  const isHeld = ({ cell, value, location }: Entry): boolean =>
    cell ? isOnBoundary(value) : peak.holdsSigmas && location.endsWith('sigma');
  const estimates = entries.flatMap((entry, i) =>
    entry.name ? [estimate(entry.name, entry.value, isHeld(entry) ? Infinity : Math.sqrt(between(i, i)))] : [],
  );
  if (!estimated) return { estimates, uncertainty: undefined };

  const drawn = entries.flatMap((entry, i) => (isHeld(entry) ? [] : [i]));
  // The last drawn probability in a row moves against the others, so that every draw of the row still sums to 1.
  const movers = drawn.map((i) => {
    const row = drawn.filter((k) => entries[i].cell && entries[k].cell?.[0] === entries[i].cell[0]);
    return row[row.length - 1] === i ? { sign: -1, of: row.slice(0, -1) } : { sign: 1, of: [i] };
  });
  const covariance = movers.map((a) =>
    movers.map((b) => a.sign * b.sign * sum(a.of.flatMap((i) => b.of.map((j) => between(i, j))))),
  );
  return { estimates, uncertainty: { parameters: drawn.map((i) => entries[i].location), covariance } };
}
