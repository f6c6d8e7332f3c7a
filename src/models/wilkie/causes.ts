// Why a part's projection is past belief, and what to do about it.
import { formatNumber } from '../../core/text-table.js';
import { known } from './equations.js';
import type { PartEstimation } from './estimate-part.js';
import type { History } from './history.js';
import type { WilkiePart } from './parameters.js';
import { IMPLY_EXPECTATION, IN_LEVELS, percent } from './run-warnings.js';
import type { WilkieState } from './state.js';

/** What is known of a part whose projection is past belief. */
export interface Evidence {
  /** Next year it moves too much or too little; or in the long run its median strays, or its band is too wide. */
  readonly kind: 'jumps' | 'sticks' | 'drifts' | 'spreads';
  readonly estimation: PartEstimation;
  readonly history: History;
  /** The rate that was judged, on the years of the price index. */
  readonly past: Float64Array;
  readonly state: WilkieState;
  /** Whether the part models a logarithm that has a form in levels. */
  readonly isLogged: boolean;
  /** The parts above it that are past belief too. */
  readonly faulty: readonly WilkiePart[];
}

type Cause = (evidence: Evidence) => string | undefined;

const NEAR_ZERO = 0.015;
/** Above this carry-over, a few decades say little about the mean and the spread. */
const SLOW = 0.9;

const named = ({ values }: PartEstimation, name: string): string => `${name} (${formatNumber(values[name], 3)})`;

const nearZero: Cause = ({ kind, estimation, history, past, isLogged }) => {
  const lowest = known(past).reduce((a, b) => Math.min(a, b));
  if (!isLogged || lowest > NEAR_ZERO) return undefined;
  const years = `years near zero, such as ${history.prices.label(past.indexOf(lowest))} at ${percent(lowest)}`;
  const deviation = named(estimation, estimation.equation.deviation);
  const isShort = estimation.part === 'shortRate';
  const reason =
    kind === 'sticks'
      ? 'In logs, a rate near zero stays near zero.'
      : `The ${years}, inflate the log ${isShort ? 'spread' : 'yield'}'s deviation ${deviation}.`;
  return `${reason} ${isShort ? IN_LEVELS : "Fit with { realYield: 'levels' }."}`;
};

const inherited: Cause = ({ estimation: { part }, faulty }) => {
  const drivers = part === 'realYield' ? [] : part === 'shortRate' ? ['inflation', 'longRate'] : ['inflation'];
  const driver = faulty.find((above) => drivers.includes(above));
  return driver && `It follows ${driver}, so mend that first.`;
};

const arch: Cause = ({ kind, estimation }) =>
  kind === 'spreads' && estimation.values.QSB > 0
    ? `Through ${named(estimation, 'QSB')}, each large shock makes the next larger. Fit with { inflation: 'ar1' }.`
    : undefined;

const slowReturn: Cause = ({ kind, estimation }) => {
  const name = estimation.equation.carryOver;
  if (kind === 'jumps' || kind === 'sticks' || !name || estimation.values[name] <= SLOW) return undefined;
  return `With ${named(estimation, name)} so near 1, the data hardly locate its mean or its spread. Fit with { fixed: { ${name}: ${SLOW} } }.`;
};

const highRealPart: Cause = ({ kind, estimation: { part, values }, state: { longRate = NaN, CM = NaN } }) => {
  const realPart = longRate - values.CW * CM;
  if (kind !== 'jumps' || part !== 'longRate' || realPart < 1.5 * values.CMU) return undefined;
  return `Its shocks are in proportion to its real part, which starts at ${percent(realPart)} where the median is ${percent(values.CMU)}. ${IMPLY_EXPECTATION}`;
};

const flooredRealPart: Cause = ({ kind, estimation, past }) => {
  const { part, values, equation, first, last } = estimation;
  if (part !== 'longRate' || kind === 'drifts' || kind === 'sticks') return undefined;
  const isFloored = (rate: number, t: number): boolean =>
    t >= first && t <= last && rate - values.CW * (equation.stateAt(values, t).CM ?? NaN) < values.CMIN + 1e-12;
  const count = past.filter(isFloored).length;
  if (count === 0) return undefined;
  return `Its real part lies on the floor CMIN in ${count} of the years, which inflates the log deviation ${named(estimation, 'CSD')}. Fit with a higher floor, such as { fixed: { CMIN: ${2 * values.CMIN} } }.`;
};

function otherCause({ kind, estimation, history }: Evidence): string {
  const { equation, values, errors } = estimation;
  if (kind === 'drifts') {
    const mean = Object.keys(values).find((name) => name.endsWith('MU')) as string;
    return `Its long-run level comes from ${named(estimation, mean)}. Hold that at another value with fixed, or fit more years.`;
  }
  const deviation = named(estimation, equation.deviation);
  if (kind === 'sticks') return `Its shocks come from ${deviation}. Hold that higher with fixed.`;
  const sizes = errors.map(Math.abs);
  const year = history.prices.label(sizes.indexOf(known(sizes).reduce((a, b) => Math.max(a, b))));
  return `Its shocks come from ${deviation}, and the largest is in ${year}. Check that year's data, fit more years, or hold ${equation.deviation} lower with fixed.`;
}

/** The likeliest cause, and its remedy. */
export function causeOf(evidence: Evidence): string {
  for (const cause of [nearZero, inherited, arch, slowReturn, highRealPart, flooredRealPart]) {
    const found = cause(evidence);
    if (found) return found;
  }
  return otherCause(evidence);
}
