// Inflation and the factors, which are linear in their shocks and drive all else.
import type { Arrays } from '../../random/shocks.js';
import type { CurveShapes } from './curve-shape.js';
import { type Span, writeFactors, writeInflation } from './equations.js';
import type { EconomyParameters, EconomyState } from './parameters.js';

const USUAL_HORIZON = 20;

/**
 * Writes adjusted inflation, its trend, the nominal factors and then any of implied inflation. The shocks are in the
 * model's order.
 */
export type DriverWriter = (shocks: Arrays, drivers: Arrays, span: Span) => void;

/** The log change in prices a year, in the long run. */
export const longRunInflation = ({ longRun, inflation }: EconomyParameters): number =>
  longRun.inflation ?? inflation.mean;

/** The years after which the views are met; `undefined` if there are none to approach. */
export function horizonOf({ longRun }: EconomyParameters): number | undefined {
  return longRun.inflation === undefined && longRun.nominal === undefined
    ? undefined
    : (longRun.horizon ?? USUAL_HORIZON);
}

/** The drivers as their equations alone give them. */
export function driverWriter(parameters: EconomyParameters, shapes: CurveShapes, state: EconomyState): DriverWriter {
  const { dt, inflation, nominal, impliedInflation } = parameters;
  const level = longRunInflation(parameters);
  const count = nominal.loadings.length;
  return (shocks, drivers, span) => {
    writeInflation(inflation, level + inflation.offset, dt, state, shocks[0], drivers, span);
    writeFactors(nominal, shapes.nominal, level, drivers[1], shocks.slice(1), drivers.slice(2, 2 + count), span);
    if (impliedInflation)
      writeFactors(
        impliedInflation,
        shapes.inflation!,
        level,
        drivers[1],
        shocks.slice(1 + count),
        drivers.slice(2 + count),
        span,
      );
  };
}

/** The drivers for `steps` steps, when the only shocks are these, in the first step. */
export function responseTo(write: DriverWriter, firstShocks: readonly number[], steps: number): Arrays {
  const shocks = firstShocks.map((shock) => new Float64Array(steps + 1).fill(shock, 1, 2));
  const drivers = Array.from({ length: shocks.length + 1 }, () => new Float64Array(steps + 1));
  write(shocks, drivers, { start: 0, end: steps });
  return drivers;
}

/** Where each driver settles. */
function settledDrivers(parameters: EconomyParameters, shapes: CurveShapes): number[] {
  const { inflation, nominal, impliedInflation } = parameters;
  const level = longRunInflation(parameters) + inflation.offset;
  const factors = [nominal, impliedInflation].flatMap((curve, i) => {
    const shape = i === 0 ? shapes.nominal : shapes.inflation!;
    return curve?.offsets.map((offset, k) => offset + curve.passThrough * shape.parallel[k] * inflation.offset) ?? [];
  });
  return [level, level, ...factors];
}

/**
 * The drivers of a run. Left alone they take decades to forget the start, so a view would not be met within a
 * projection. With views, what the start still adds is therefore taken away evenly until the horizon.
 */
export function driversOfRun(
  parameters: EconomyParameters,
  shapes: CurveShapes,
  state: EconomyState,
  steps: number,
): DriverWriter {
  const write = driverWriter(parameters, shapes, state);
  const horizon = horizonOf(parameters);
  if (horizon === undefined) return write;
  const settled = settledDrivers(parameters, shapes);
  const removed = responseTo(write, new Array(settled.length - 1).fill(0), steps).map((calm, k) =>
    calm.map((value, step) => (value - settled[k]) * Math.min(1, (step * parameters.dt) / horizon)),
  );
  return (shocks, drivers, span) => {
    write(shocks, drivers, span);
    for (let k = 0; k < removed.length; k++)
      for (let step = 1; step <= steps; step++) drivers[k][span.start + step] -= removed[k][step];
  };
}
