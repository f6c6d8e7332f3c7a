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

/**
 * Writes 'value' and 'regime'. The length of each stay in a regime is geometric, so it is drawn at once: that is the
 * same chain as a draw at every step, and leaves a plain autoregression to run between the switches.
 */
export function pathWriter(parameters: MarkovSwitchingParameters, start: Start, steps: number): PathWriter {
  const { regimes, transitions } = parameters;
  const order = orderOf(parameters);
  const { shifts, drifts } = constantsOf(parameters);
  const coefficients = regimes.map((regime) => Float64Array.from(regime.coefficients));
  const stayScales = exitProbabilities(transitions).map((exit) => (exit > 0 ? 1 / Math.log1p(-exit) : -Infinity));
  const drawNext = transitions.map((row, from) => drawer(row.map((weight, to) => (to === from ? 0 : weight))));
  const drawStart = drawer(start.weights);
  /** The lags, then each step's normal, which gives way to the step's value less its regime's shift. */
  const centred = new Float64Array(order + steps);

  return (random, [values, path], offset) => {
    random.fillNormal(centred, order, order + steps);
    random.startLane(REGIME_LANE);
    const possibility = drawStart(random);
    centred.set(start.lags(possibility).reverse());
    let regime = possibility % regimes.length;
    values[offset] = start.value;
    path[offset] = regime;
    const toColumn = offset + 1 - order;
    let latest = order > 0 ? centred[order - 1] : 0;
    // The start counts as the first step of its stay.
    for (let i = order, stayBegan = order - 1; ; stayBegan = i, regime = drawNext[regime](random)) {
      const stay = 1 + Math.floor(Math.log(random.uniform()) * stayScales[regime]);
      const end = Math.min(stayBegan + stay, order + steps) | 0;
      const weights = coefficients[regime];
      const first = order > 0 ? weights[0] : 0;
      const drift = drifts[regime];
      const shift = shifts[regime];
      const { sigma } = regimes[regime];
      for (; i < end; i++) {
        let rest = drift + sigma * centred[i];
        for (let k = 1; k < order; k++) rest += weights[k] * centred[i - 1 - k];
        centred[i] = latest = first * latest + rest;
        values[toColumn + i] = shift + latest;
        path[toColumn + i] = regime;
      }
      if (i === order + steps) return;
    }
  };
}
