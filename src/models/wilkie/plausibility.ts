// Sets a fit's own projection beside the history that it came from. The limits are wide: a model is meant to go
// beyond its data, and histories simulated from the presets seldom pass them.
import { type Warning, unlessRefused } from '../../core/error.js';
import { type ScenarioSet, columnOf } from '../../scenarios/scenario-set.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import { type Evidence, causeOf } from './causes.js';
import { EQUATIONS, known, logChanges } from './equations.js';
import type { PartEstimation } from './estimate-part.js';
import type { History } from './history.js';
import type { WilkieModel } from './model.js';
import type { WilkiePart } from './parameters.js';
import { IMPLAUSIBLE, percent, startWarnings, wideLogSpread } from './run-warnings.js';
import type { WilkieState } from './state.js';

const PATHS = 4000;
const YEARS = 30;
/** Next year's 99% band may reach this many times the largest yearly move, and must span this share of a usual one. */
const [MOST_MOVES, LEAST_MOVES] = [3, 0.5];
/** A later band may pass history's extreme by this many times its range; the median, by this share of it. */
const [MOST_RANGES, MOST_DRIFT] = [2, 0.25];
/** Nor may a band go this many times as far from history's median as history did on that side, or as one point. */
const [MOST_REACHES, LEAST_REACH] = [6, 0.01];

/** The variable by which each part is judged. Dividends are judged by their growth. */
const VARIABLES = {
  inflation: 'inflation',
  wages: 'wageInflation',
  dividendYield: 'dividendYield',
  dividends: 'dividendIndex',
  longRate: 'longRate',
  shortRate: 'shortRate',
  realYield: 'realYield',
} as const;

/** The 0.5% point, the median and the 99.5% point in one year. */
type Band = (year: number) => number[];

interface Fault extends Pick<Evidence, 'kind'> {
  readonly finding: string;
}

function bandOf(scenarios: ScenarioSet, part: WilkiePart): Band {
  const column = columnOf('WilkieModel.fit', scenarios, VARIABLES[part]);
  return (year) => {
    const values = new Float64Array(PATHS);
    for (let path = 0, i = year; path < PATHS; path++, i += YEARS + 1)
      values[path] = part === 'dividends' ? Math.log(column[i] / column[i - 1]) : column[i];
    values.sort();
    return [0.005, 0.5, 0.995].map((probability) => quantileOfSorted(values, probability));
  };
}

function nextYearFault(band: Band, past: Float64Array, start: number): Fault | undefined {
  const moves = known(past.map((value, t) => Math.abs(value - past[t - 1])));
  const largest = moves.reduce((a, b) => Math.max(a, b));
  const usual = Math.sqrt(moves.reduce((sum, move) => sum + move * move, 0) / moves.length);
  const [low, , high] = band(1);
  const span = `from ${percent(start)}, next year's 99% band is ${percent(low)} to ${percent(high)}`;
  if (Math.max(high - start, start - low) > MOST_MOVES * largest)
    return { kind: 'jumps', finding: `${span}, and the largest yearly move in the data is ${percent(largest)}` };
  if (high - low < LEAST_MOVES * usual)
    return { kind: 'sticks', finding: `${span}, and a usual yearly move in the data is ${percent(usual)}` };
  return undefined;
}

function longRunFault(band: Band, past: Float64Array): Fault | undefined {
  const sorted = known(past).sort();
  const [least, middle, most] = [0, 0.5, 1].map((probability) => quantileOfSorted(sorted, probability));
  const range = most - least;
  const allowed = (reach: number): number =>
    Math.min(reach + MOST_RANGES * range, MOST_REACHES * Math.max(reach, LEAST_REACH));
  const [low, median, high] = band(YEARS);
  const data = `and the data lie between ${percent(least)} and ${percent(most)}`;
  if (Math.max(median - most, least - median) > MOST_DRIFT * range)
    return { kind: 'drifts', finding: `its median after ${YEARS} years is ${percent(median)}, ${data}` };
  if (high - middle > allowed(most - middle) || middle - low > allowed(middle - least))
    return {
      kind: 'spreads',
      finding: `its 99% band after ${YEARS} years is ${percent(low)} to ${percent(high)}, ${data}`,
    };
  return undefined;
}

/** Warnings for each series whose projection from `state`, at position `end` of the history, is past belief. */
export function projectionWarnings(
  model: WilkieModel,
  state: WilkieState,
  parts: readonly PartEstimation[],
  history: History,
  end: number,
): Warning[] {
  const variables = parts.map(({ part }) => VARIABLES[part]);
  const scenarios = unlessRefused<ScenarioSet | string>(
    () => model.simulate({ paths: PATHS, steps: YEARS, initial: state, variables }),
    (reason) => reason,
  );
  if (typeof scenarios === 'string')
    return [{ code: IMPLAUSIBLE, message: `A trial projection of ${YEARS} years failed. ${scenarios}` }];

  const warnings = startWarnings(model.parameters, state, true);
  const isHeldAtStart = warnings.length > 0;
  const faulty: WilkiePart[] = [];
  for (const estimation of parts) {
    const { part } = estimation;
    const [name] = EQUATIONS[part];
    const given = history.series[name] as Float64Array;
    const past = name.endsWith('Index') ? logChanges(given) : given;
    const band = bandOf(scenarios, part);
    const first = nextYearFault(band, past, past[end]);
    const isTold = first?.kind === 'sticks' && part === 'longRate' && isHeldAtStart;
    const fault = longRunFault(band, past) ?? (isTold ? undefined : first);
    if (!fault) continue;
    const findings = first && first !== fault && !isTold ? `${first.finding}; ${fault.finding}` : fault.finding;
    const { shortRate, realYield } = model.parameters;
    const isLogged =
      part === 'shortRate' ? shortRate?.form !== 'levels' : part === 'realYield' && realYield?.form === 'logs';
    const cause = causeOf({ kind: fault.kind, estimation, history, past, state, isLogged, faulty });
    const subject = part === 'dividends' ? 'The growth of dividendIndex' : VARIABLES[part];
    warnings.push({
      code: IMPLAUSIBLE,
      message: `${subject} is implausible beside its history: ${findings}. ${cause}`,
    });
    faulty.push(part);
  }
  return faulty.includes('shortRate') ? warnings : [...warnings, ...wideLogSpread(model.parameters)];
}
