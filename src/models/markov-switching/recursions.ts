// The inner loops of the filter and smoother. Each has a general form, and the same sums written out for two states,
// the usual case.
import type { HamiltonFilter } from './hamilton-filter.js';

/** A product of two numbers above this cannot underflow. */
const SMALL = 1e-140;
/** An impossible state has a probability of 0 before and after smoothing. Adding this makes their ratio 0. */
const GUARD = 1e-305;

/** One row's update for a value so far out that its densities underflow. Gives the logarithm of their sum. */
function weighInLogarithms(filter: HamiltonFilter, row: number): number {
  const logs = filter.predicted
    .subarray(row, row + filter.states.count)
    .map((probability, state) => Math.log(probability) + filter.logDensity(row + state));
  const top = logs.reduce((a, b) => Math.max(a, b));
  const logTotal = Math.log(logs.reduce((total, log) => total + Math.exp(log - top), 0));
  logs.forEach((log, state) => (filter.filtered[row + state] = Math.exp(log - top - logTotal)));
  return top + logTotal;
}

/**
 * Hamilton's recursion. `filtered` arrives holding densities relative to the peak of a normal with deviation `least`,
 * and the result is the log likelihood in those units. One logarithm serves a whole run of rows.
 */
export function filterStates(filter: HamiltonFilter, least: number): number {
  const { predicted, filtered, weights } = filter;
  const { count, regimes, sources } = filter.states;
  let logLikelihood = 0;
  let product = 1;
  for (let row = 0; row < filtered.length; row += count) {
    let density = 0;
    for (let i = row; i < row + count; i++) density += filtered[i] *= predicted[i];
    if (!(density > SMALL)) {
      logLikelihood += weighInLogarithms(filter, row) + Math.log(least);
      density = 1;
    }
    const scale = 1 / density;
    for (let i = row; i < row + count; i++) filtered[i] *= scale;
    if ((product *= density) < SMALL) {
      logLikelihood += Math.log(product);
      product = 1;
    }
    if (row + count === filtered.length) break;
    for (let state = 0, arc = 0; state < count; state++) {
      let probability = 0;
      for (const end = arc + regimes; arc < end; arc++) probability += weights[arc] * filtered[row + sources[arc]];
      predicted[row + count + state] = probability;
    }
  }
  return logLikelihood + Math.log(product);
}

/** {@link filterStates} for two states. It gives up, with `NaN`, if a row's densities underflow. */
export function filterPair({ predicted, filtered, weights }: HamiltonFilter): number {
  const [stayLow, fall, rise, stayHigh] = [weights[0], weights[1], weights[2], weights[3]];
  let low = predicted[0];
  let high = predicted[1];
  let logLikelihood = 0;
  let product = 1;
  for (let i = 0; i < filtered.length; i += 2) {
    predicted[i] = low;
    predicted[i + 1] = high;
    const a = low * filtered[i];
    const b = high * filtered[i + 1];
    if (!(a + b > SMALL)) return NaN;
    const scale = 1 / (a + b);
    filtered[i] = a * scale;
    filtered[i + 1] = b * scale;
    low = (stayLow * a + fall * b) * scale;
    high = (rise * a + stayHigh * b) * scale;
    if ((product *= a + b) < SMALL) {
      logLikelihood += Math.log(product);
      product = 1;
    }
  }
  return logLikelihood + Math.log(product);
}

/** Kim's recursion, which also sums the flow along each arc. */
export function smoothStates({ predicted, filtered, smoothed, weights, flows, states }: HamiltonFilter): void {
  const { count, regimes, sources } = states;
  const last = filtered.length - count;
  smoothed.fill(0);
  flows.fill(0);
  for (let i = last; i < filtered.length; i++) smoothed[i] = filtered[i];
  for (let row = last - count; row >= 0; row -= count) {
    for (let state = 0, arc = 0; state < count; state++) {
      const ratio = smoothed[row + count + state] / (predicted[row + count + state] + GUARD);
      for (const end = arc + regimes; arc < end; arc++) {
        const source = row + sources[arc];
        const flow = filtered[source] * weights[arc] * ratio;
        smoothed[source] += flow;
        flows[arc] += flow;
      }
    }
  }
}

/** {@link smoothStates} for two states. */
export function smoothPair({ predicted, filtered, smoothed, weights, flows }: HamiltonFilter): void {
  const last = filtered.length - 2;
  let low = (smoothed[last] = filtered[last]);
  let high = (smoothed[last + 1] = filtered[last + 1]);
  flows.fill(0);
  for (let i = last - 2; i >= 0; i -= 2) {
    // The reciprocals do not wait for the row before, which keeps the division off the critical path.
    const intoLow = low * (1 / (predicted[i + 2] + GUARD));
    const intoHigh = high * (1 / (predicted[i + 3] + GUARD));
    const stayLow = filtered[i] * weights[0] * intoLow;
    const fall = filtered[i + 1] * weights[1] * intoLow;
    const rise = filtered[i] * weights[2] * intoHigh;
    const stayHigh = filtered[i + 1] * weights[3] * intoHigh;
    smoothed[i] = low = stayLow + rise;
    smoothed[i + 1] = high = fall + stayHigh;
    flows[0] += stayLow;
    flows[1] += fall;
    flows[2] += rise;
    flows[3] += stayHigh;
  }
}
