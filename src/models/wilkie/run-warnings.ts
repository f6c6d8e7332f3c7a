// Doubts that follow from the parameters and the start alone, so a stored model raises them as its fit did.
import type { Warning } from '../../core/error.js';
import type { CheckedParameters } from './parameters.js';
import type { WilkieState } from './state.js';

/** The standard normal's 99.5% point. */
const ONE_IN_200 = 2.576;
/** A short rate of this many times the long rate is past belief. The presets' 99.5% points are 1.6 and 2.6 times. */
const MOST_TIMES_LONG_RATE = 5;

export const percent = (rate: number): string => `${(100 * rate).toFixed(2)}%`;

export const IMPLAUSIBLE = 'implausible-projection';
export const IMPLY_EXPECTATION = "Simulate with { expectedInflation: 'implied' }, which keeps the starting rate.";
export const IN_LEVELS = "Fit with { shortRate: 'levels' }.";

/**
 * The long rate's shocks are in proportion to its real part, so a small one stills it. A CM from history is doubted
 * only where the floor has cut it. One that was filled in is a guess, and is doubted sooner.
 */
function pinnedLongRate({ longRate }: CheckedParameters, state: WilkieState, isCMGiven: boolean): Warning[] {
  if (!longRate || state.longRate === undefined || state.CM === undefined) return [];
  const { CW, CMU, CMIN } = longRate;
  // Under the floor it is the floor that stills the rate, and no CM can help.
  if (state.longRate < CMIN) return [];
  const realPart = state.longRate - CW * state.CM;
  const rounding = 1e-12;
  const isPinned = realPart < CMIN + rounding;
  if (realPart > CMU - rounding || !(isPinned || (!isCMGiven && realPart < CMU / 2))) return [];
  const message =
    `The starting long rate of ${percent(state.longRate)} leaves a real part of ${percent(realPart)} beside expected inflation, ` +
    `${isPinned ? 'no more than' : 'near'} the floor CMIN, where the median is ${percent(CMU)}. Its shocks are in proportion to that part, ` +
    `so the long rate varies too little in the first years. ${IMPLY_EXPECTATION}`;
  return [{ code: 'pinned-long-rate', message }];
}

function belowFloor(name: string, rate: number | undefined, floorName: string, floor = -Infinity): Warning[] {
  if (rate === undefined || rate >= floor) return [];
  const remedy =
    floorName === 'CMIN' && rate <= 0
      ? 'The model has no long rates of zero or less, and bondIndex is bought at that floor.'
      : `Lower ${floorName} to let it stay there.`;
  const message = `${name} starts at ${percent(rate)}, under its floor ${floorName} of ${percent(floor)}, so it rises in the first year on every path. ${remedy}`;
  return [{ code: 'start-below-floor', message }];
}

/** Warns of a log spread whose upper tail is past belief from any start. */
export function wideLogSpread({ shortRate }: CheckedParameters): Warning[] {
  if (!shortRate || shortRate.form === 'levels') return [];
  const { BMU, BA, BSD } = shortRate;
  const times = Math.exp((ONE_IN_200 * BSD) / Math.sqrt(1 - BA * BA) - BMU);
  if (times < MOST_TIMES_LONG_RATE) return [];
  const message = `shortRate is implausible: in one year of 200 it is over ${times.toFixed(1)} times longRate. A log spread this wide comes from years with a short rate near zero. ${IN_LEVELS}`;
  return [{ code: IMPLAUSIBLE, message }];
}

/** Doubts about starting these parts from this state. */
export function startWarnings(parts: CheckedParameters, state: WilkieState, isCMGiven: boolean): Warning[] {
  return [
    ...pinnedLongRate(parts, state, isCMGiven),
    ...belowFloor('longRate', state.longRate, 'CMIN', parts.longRate?.CMIN),
    ...belowFloor('shortRate', state.shortRate, 'BMIN', parts.shortRate?.BMIN),
  ];
}

/** Every doubt about a run of these parts. */
export function runWarnings(parts: CheckedParameters, state: WilkieState, isCMGiven: boolean): Warning[] {
  return [...startWarnings(parts, state, isCMGiven), ...wideLogSpread(parts)];
}
