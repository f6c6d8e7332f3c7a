// The model's definition, applied to every sequence of regimes in turn: slow, and independent of the filter.
import fc from 'fast-check';
import { MarkovSwitchingAR } from '../../../src/models/markov-switching/model.js';

export const total = (values) => values.reduce((a, b) => a + b, 0);

/** Every sequence of `length` regimes with its probability, the first drawn from `shares`. */
export function sequences({ transitions }, length, shares) {
  let all = shares.map((weight, regime) => ({ path: [regime], weight }));
  while (all[0].path.length < length) {
    all = all.flatMap(({ path, weight }) =>
      transitions[path.at(-1)].map((p, regime) => ({ path: [...path, regime], weight: weight * p })),
    );
  }
  return all;
}

export function conditionalMean({ regimes, form }, values, path, t) {
  const { intercept, coefficients } = regimes[path[t]];
  const lag = (k) => values[t - 1 - k] - (form === 'mean' ? regimes[path[t - 1 - k]].intercept : 0);
  return intercept + total(coefficients.map((c, k) => c * lag(k)));
}

/** Each sequence of `length` regimes, weighted also by the density of the values after the first lags. */
export function weighSequences(model, values, length = values.length) {
  const { parameters } = model;
  return sequences(parameters, length, model.stationaryDistribution).map(({ path, weight }) => {
    for (let t = parameters.regimes[0].coefficients.length; t < values.length; t++) {
      const { sigma } = parameters.regimes[path[t]];
      const z = (values[t] - conditionalMean(parameters, values, path, t)) / sigma;
      weight *= Math.exp(-0.5 * z * z) / (sigma * Math.sqrt(2 * Math.PI));
    }
    return { path, weight };
  });
}

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

export const smallModels = fc
  .tuple(fc.integer({ min: 2, max: 3 }), fc.integer({ min: 0, max: 3 }))
  .chain(([regimes, order]) =>
    fc.record({
      form: fc.constantFrom('intercept', 'mean'),
      transitions: listOf(
        listOf(between(0.05, 1), regimes).map((row) => row.map((p) => p / total(row))),
        regimes,
      ),
      regimes: listOf(
        fc.record({
          intercept: between(-2, 2),
          coefficients: listOf(between(-0.6, 0.6), order),
          sigma: between(0.5, 2),
        }),
        regimes,
      ),
    }),
  )
  .map((parameters) => new MarkovSwitchingAR(parameters));

export const shortSeries = (length) => listOf(between(-3, 3), length);
