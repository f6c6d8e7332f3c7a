import { covarianceFactor } from '../../numerics/matrix.js';
import { aboveFloor } from '../../curves/soft-floor.js';
import { normalQuantile } from '../../numerics/distributions.js';
import { curveShapes } from './curve-shape.js';
import { driverWriter, responseTo } from './drivers.js';
import type { EconomyParameters } from './parameters.js';

/**
 * The percentile of each of the nominal curve's own rates after some years, with no simulation: the free rates are
 * normal, and their variance is the sum of their squared responses to each independent shock.
 */
export function nominalPercentiles(parameters: EconomyParameters, years: number, probability: number): number[] {
  const shapes = curveShapes(parameters);
  const { base, loadings } = shapes.nominal;
  const steps = Math.round(years / parameters.dt);
  const write = driverWriter(parameters, shapes, parameters.start);
  const count = parameters.correlation.length - (parameters.equity ? 1 : 0);
  const mixing = covarianceFactor(parameters.correlation)!.slice(0, count);
  const calm = responseTo(write, new Array(count).fill(0), steps);
  const responses = mixing[0].map((_, column) =>
    responseTo(
      write,
      mixing.map((row) => row[column]),
      steps,
    ),
  );
  return base.map((rate, j) => {
    const free = (drivers: typeof calm, t: number): number =>
      loadings.reduce((sum, row, k) => sum + row[j] * drivers[2 + k][t], rate);
    let variance = 0;
    for (const response of responses)
      for (let t = 1; t <= steps; t++) variance += (free(response, t) - free(calm, t)) ** 2;
    return aboveFloor(free(calm, steps) + normalQuantile(probability) * Math.sqrt(variance), parameters.floor);
  });
}
