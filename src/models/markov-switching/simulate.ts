import type { RandomStream } from '../../random/stream.js';
import type { PathWriter } from '../../scenarios/plan.js';
import { exitProbabilities, normalise } from './chain.js';
import { type MarkovSwitchingParameters, constantsOf, orderOf } from './parameters.js';
import type { Start } from './start.js';

const REGIME_LANE = 1;

/** Returns a function that draws a position in proportion to its weight. A weight of 0 is never drawn. */
function drawer(weights: readonly number[]): (random: RandomStream) => number {
  const possible = weights.flatMap((weight, i) => (weight > 0 ? [i] : []));
  if (possible.length <= 1) return () => possible[0];
  const shares = normalise(possible.map((i) => weights[i]));
  return (random) => {
    let k = 0;
    for (let rest = random.uniform(); k < shares.length - 1 && (rest -= shares[k]) > 0;) k++;
    return possible[k];
  };
}

/** A regime's numbers, in the terms of `constantsOf`. */
interface Law {
  readonly regime: number;
  readonly coefficients: Float64Array;
  /** Drift, shift, sigma, and the first coefficient. */
  readonly constants: Float64Array;
}

/** Runs one regime's autoregression over positions `from` to `to − 1` of `centred`, which hold normals on entry. */
function runStay(
  law: Law,
  centred: Float64Array,
  from: number,
  to: number,
  columns: readonly Float64Array[],
  offset: number,
): void {
  const { regime, coefficients, constants } = law;
  const values = columns[0];
  const path = columns[1];
  const drift = constants[0];
  const shift = constants[1];
  const sigma = constants[2];
  const first = constants[3];
  let latest = centred[from - 1];
  for (let i = from; i < to; i++) {
    let rest = drift + sigma * centred[i];
    for (let k = 1; k < coefficients.length; k++) rest += coefficients[k] * centred[i - 1 - k];
    centred[i] = latest = first * latest + rest;
    values[offset + i] = shift + latest;
    path[offset + i] = regime;
  }
}

/**
 * Writes 'value' and 'regime'. The length of each stay in a regime is geometric, so it is drawn at once: that is the
 * same chain as a draw at every step, and leaves a plain autoregression to run between the switches.
 */
export function pathWriter(parameters: MarkovSwitchingParameters, start: Start, steps: number): PathWriter {
  const { regimes, transitions } = parameters;
  const { shifts, drifts } = constantsOf(parameters);
  const laws = regimes.map(({ coefficients, sigma }, regime) => ({
    regime,
    coefficients: Float64Array.from(coefficients),
    constants: Float64Array.of(drifts[regime], shifts[regime], sigma, coefficients[0] ?? 0),
  }));
  const stayScales = exitProbabilities(transitions).map((exit) => (exit > 0 ? 1 / Math.log1p(-exit) : -Infinity));
  const drawNext = transitions.map((row, from) => drawer(row.map((weight, to) => (to === from ? 0 : weight))));
  const drawStart = drawer(start.weights);
  const room = Math.max(1, orderOf(parameters));
  /** The lags, then each step's normal, which gives way to the step's value less its regime's shift. */
  const centred = new Float64Array(room + steps);

  return (random, columns, offset) => {
    random.fillNormal(centred, room, centred.length);
    random.startLane(REGIME_LANE);
    const possibility = drawStart(random);
    start.lags(possibility).forEach((value, k) => (centred[room - 1 - k] = value));
    let regime = possibility % regimes.length;
    columns[0][offset] = start.value;
    columns[1][offset] = regime;
    // The start counts as the first step of its stay.
    for (let began = room - 1; ; regime = drawNext[regime](random)) {
      const stay = 1 + Math.floor(Math.log(random.uniform()) * stayScales[regime]);
      const end = Math.min(began + stay, centred.length) | 0;
      runStay(laws[regime], centred, Math.max(began, room), end, columns, offset + 1 - room);
      if (end === centred.length) return;
      began = end;
    }
  };
}
