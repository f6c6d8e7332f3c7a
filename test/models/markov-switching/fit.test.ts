import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Autoregression } from '../../../src/models/autoregression/model.js';
import { Coordinates } from '../../../src/models/markov-switching/estimation/coordinates.js';
import { Likelihood } from '../../../src/models/markov-switching/estimation/likelihood.js';
import { MarkovSwitchingAR } from '../../../src/models/markov-switching/model.js';
import { numericalGradient } from '../../../src/numerics/derivatives.js';
import { RandomStream } from '../../../src/random/stream.js';
import { standardDeviation } from '../../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { usInflation } from '../../support/us-inflation.js';
import { shortSeries, smallModels } from './enumerate.js';

const inflation = usInflation().multiply(4);
const PARTS = ['intercept', 'coefficients', 'variance'];
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const noise = (length, seed = 1) => {
  const values = new Float64Array(length);
  new RandomStream(seed, 'noise').fillNormal(values);
  return values;
};

test('US inflation gives the fit of statsmodels', () => {
  // statsmodels' MarkovRegression on 400 × the log change, with search_reps=20 and gtol=1e-9.
  const fit = MarkovSwitchingAR.fit(inflation.multiply(100));
  const sigmas = [1.614364569, 13.636033417].map(Math.sqrt);
  expectClose([fit.logLikelihood, fit.criteria.aic, fit.criteria.bic], [-427.483310971, 870.966621942, 897.393061207]);
  expectClose(
    fit.estimates.map(({ value }) => value),
    [1.448185287, 2.613982254, 0.504257967, 0.563747205, ...sigmas, 0.966402004, 0.937779831],
    1e-5,
  );
  expectClose(
    fit.estimates.map(({ standardError }) => standardError),
    [
      0.275824087,
      0.756965726,
      0.0867928,
      0.100405361,
      0.229190275 / (2 * sigmas[0]),
      2.463390678 / (2 * sigmas[1]),
      0.018185376,
      0.034258517,
    ],
    1e-4,
  );
  expectClose(
    [0, 60, 200].map((t) => fit.smoothed[0].values[t]),
    [0.949096631, 2.35207728e-8, 0.331241793],
    1e-4,
  );
  expectClose(
    [0, 60, 200].map((t) => fit.residuals.values[t]),
    [-0.35047054, 5.52329347, -0.75264403],
    1e-5,
  );
  expect([fit.converged, fit.warnings, fit.observations, fit.filtered[0].start]).toEqual([true, [], 201, '1959-Q3']);
});

test('the exact gradient is the slope of the likelihood', () => {
  fc.assert(
    fc.property(smallModels, shortSeries(20), fc.subarray(PARTS, { minLength: 1 }), (model, values, switching) => {
      const { regimes, form } = model.parameters;
      const specification = { regimes: regimes.length, order: regimes[0].coefficients.length, form, switching };
      const likelihood = new Likelihood(
        specification,
        Float64Array.from(noise(20), (z, t) => z + values[t]),
        { centre: 0.3, scale: 1.5 },
      );
      const coordinates = new Coordinates(likelihood, likelihood.toPoint(model.parameters));
      const origin = new Float64Array(coordinates.size);
      const expected = numericalGradient((x) => coordinates.objective(x), origin);
      coordinates.objective(origin);
      expectClose(coordinates.gradient(origin), expected, 1e-5, 1e-6);
    }),
  );
});

test.each([
  [
    'intercept',
    PARTS,
    [
      [0.9, 0.1],
      [0.05, 0.95],
    ],
    [
      [-1, [0.3], 0.5],
      [1, [0.6], 1],
    ],
  ],
  [
    'intercept',
    ['coefficients'],
    [
      [0.9, 0.1],
      [0.1, 0.9],
    ],
    [
      [1, [-0.4], 1],
      [1, [0.7], 1],
    ],
  ],
  [
    'mean',
    ['intercept', 'variance'],
    [
      [0.9, 0.1],
      [0.05, 0.95],
    ],
    [
      [0, [0.5, -0.2], 0.5],
      [3, [0.5, -0.2], 1],
    ],
  ],
  [
    'intercept',
    ['intercept'],
    [
      [0.9, 0.05, 0.05],
      [0.1, 0.8, 0.1],
      [0.05, 0.15, 0.8],
    ],
    [
      [-3, [], 1],
      [0, [], 1],
      [4, [], 1],
    ],
  ],
])('known parameters are recovered: %s form, switching %j', (form, switching, transitions, rows) => {
  const regimes = rows.map(([intercept, coefficients, sigma]) => ({ intercept, coefficients, sigma }));
  const truth = new MarkovSwitchingAR({ transitions, regimes, form });
  const data = truth.simulate({ paths: 1, steps: 1500 }).path('value', 0);
  const fit = MarkovSwitchingAR.fit(data, { regimes: rows.length, order: rows[0][1].length, switching, form });
  expect([fit.converged, fit.warnings]).toEqual([true, []]);
  expect(fit.logLikelihood).toBeGreaterThan(truth.filter(data).logLikelihood);
  fit.uncertainty.parameters.forEach((location, k) => {
    const [got, wanted] = [fit.model, truth].map((model) =>
      location.split('.').reduce((node, key) => node[key], model.parameters),
    );
    expect(Math.abs(got - wanted), location).toBeLessThan(4 * Math.sqrt(fit.uncertainty.covariance[k][k]));
  });
});

test('other units and another origin give the same model, rescaled', () => {
  const cases = [{}, { form: 'mean', switching: ['intercept'] }].map((options) => [
    options,
    MarkovSwitchingAR.fit(inflation, options),
  ]);
  fc.assert(
    fc.property(
      fc.constantFrom(...cases),
      fc.integer({ min: -9, max: 9 }),
      fc.integer({ min: -1000, max: 1000 }),
      ([options, base], power, shift) => {
        const factor = 10 ** power;
        const fit = MarkovSwitchingAR.fit(inflation.add(shift).multiply(factor), options);
        expectClose(fit.logLikelihood + fit.observations * Math.log(factor), base.logLikelihood, 1e-9);
        expectClose(
          fit.model.levels.map((level) => level / factor - shift),
          base.model.levels,
          1e-4,
        );
        expectClose(fit.smoothed[0].values, base.smoothed[0].values, 0, 1e-4);
      },
    ),
    { numRuns: 10 },
  );
});

test('no fit is below a model that it nests, even on noise', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom('intercept', 'mean'),
      fc.subarray(PARTS, { minLength: 1, maxLength: 2 }),
      (seed, form, switching) => {
        const data = noise(60, seed);
        const [whole, nested] = [PARTS, switching].map((parts) =>
          MarkovSwitchingAR.fit(data, { form, switching: parts }),
        );
        expect(whole.logLikelihood).toBeGreaterThan(nested.logLikelihood - 1e-6);
        expect(nested.logLikelihood).toBeGreaterThan(Autoregression.fit(data, { order: 1 }).logLikelihood - 1e-6);
        expect(whole.estimates.flatMap(Object.values).filter(Number.isNaN)).toEqual([]);
      },
    ),
    { numRuns: 8 },
  );
  const [two, three] = [2, 3].map((regimes) => MarkovSwitchingAR.fit(noise(60), { regimes, switching: ['variance'] }));
  expect(three.logLikelihood).toBeGreaterThan(two.logLikelihood - 1e-6);
});

describe('transitions', () => {
  const switching = ['intercept', 'variance'];

  test('are counted from a threshold, with a value on it counting as above', () => {
    const data = [1, 2, 6, 7, 8, 1.5, 2.2, 3, 1.1, 9, 7.5, 2.5, 1.7, 6.5, 8.2, 7.1];
    const fit = MarkovSwitchingAR.fit(data, { order: 0, switching: ['intercept'], transitions: { threshold: 6 } });
    expectClose(fit.model.parameters.transitions.flat(), [5 / 8, 3 / 8, 2 / 7, 5 / 7]);
    expectClose(fit.estimate('transitions[0][0]').standardError, Math.sqrt(15 / 512));
    expect([fit.parameterCount, fit.summary().includes('Transitions are counted')]).toEqual([5, true]);
  });

  test('are counted for a series that crosses its threshold only once', () => {
    const data = noise(60).map((z, t) => z + (t < 30 ? 10 : 0));
    const fit = MarkovSwitchingAR.fit(data, { order: 0, switching, transitions: { threshold: 5 } });
    expect([...fit.mostLikelyPath.values]).toEqual([...data.map((_, t) => Number(t < 30))]);
    expect(codes(fit)).toContain('transition-at-boundary');
  });

  test('given as a view stay as given, lowest regime first, and are not counted as parameters', () => {
    const free = MarkovSwitchingAR.fit(inflation, { switching });
    const transitions = [
      [0.95, 0.05],
      [0.2, 0.8],
    ];
    const view = MarkovSwitchingAR.fit(inflation, { switching, transitions });
    expect([view.model.parameters.transitions, view.parameterCount, view.warnings]).toEqual([transitions, 5, []]);
    expect(view.model.levels[0]).toBeLessThan(view.model.levels[1]);
    expect(view.logLikelihood).toBeLessThan(free.logLikelihood);
    expect(view.logLikelihood).toBeGreaterThan(free.model.with({ transitions }).filter(inflation).logLikelihood);
    expect(Object.isFrozen(transitions)).toBe(false);
    const atPeak = MarkovSwitchingAR.fit(inflation, { switching, transitions: free.model.parameters.transitions });
    expectClose(atPeak.logLikelihood, free.logLikelihood);
  });
});

describe('a fit', () => {
  const fit = MarkovSwitchingAR.fit(inflation, { order: 2, form: 'mean', switching: ['intercept', 'variance'] });

  test('continues its data, from a state that survives JSON', () => {
    const scenarios = fit.simulate({ paths: 5, steps: 2 });
    const again = fit.model.simulate({ paths: 5, steps: 2, initial: JSON.parse(JSON.stringify(fit.state)) });
    expect([scenarios.dates, scenarios.dt]).toEqual([['2009-Q3', '2009-Q4', '2010-Q1'], 0.25]);
    expect(scenarios.at('value', 2)).toEqual(again.at('value', 2));
    expect(scenarios.at('value', 0)[0]).toBe(inflation.values.at(-1));
    expect(fit.forecast({ steps: 3 })).toEqual(fit.model.forecast(inflation, { steps: 3 }));
  });

  test('forecasts one step as the filter of new data predicts it', () => {
    const { residuals } = fit.model.filter([...fit.data.values, 0.05]);
    expectClose(residuals.values.at(-1), 0.05 - fit.forecast({ steps: 1 }).mean.values[0]);
  });

  test('says which form it is in', () => {
    expect(fit.summary()).toMatch(/in the mean form/);
    expect(MarkovSwitchingAR.fit(inflation).summary()).toMatch(/in the intercept form/);
  });

  test('widens its long-run averages under parameter uncertainty', () => {
    const [known, drawn] = [false, true].map((parameterUncertainty) => {
      const scenarios = fit.simulate({ paths: 300, steps: 2000, parameterUncertainty, variables: ['value'] });
      return standardDeviation(
        Array.from({ length: 300 }, (_, i) => scenarios.path('value', i).reduce((a, b) => a + b)),
      );
    });
    // The mean of 200 values is about √10 times as uncertain as the mean of 2,000.
    expect(drawn / known).toBeGreaterThan(2);
  });

  test('can hold back values to share a sample', () => {
    const held = MarkovSwitchingAR.fit(inflation, { holdBack: 4 });
    expect([held.observations, held.residuals.start]).toEqual([198, '1960-Q2']);
    expect(held.logLikelihood).toBe(MarkovSwitchingAR.fit(inflation.slice(3)).logLikelihood);
  });

  test('is not beaten by a wider search', () => {
    const [usual, wide] = [0, 20].map((extraStarts) =>
      MarkovSwitchingAR.fit(inflation, { switching: ['variance'], extraStarts }),
    );
    expect(wide.search.starts).toBe(usual.search.starts + 20);
    expectClose(usual.logLikelihood, wide.logLikelihood);
  });

  test('reports progress, and stops on a signal', () => {
    const [seen, controller] = [[], new AbortController()];
    MarkovSwitchingAR.fit(inflation, { onProgress: (progress) => seen.push(progress) });
    expect(seen.at(-1)).toEqual({ done: 7, total: 7 });
    expectRefusal(
      () => MarkovSwitchingAR.fit(inflation, { signal: controller.signal, onProgress: () => controller.abort() }),
      'aborted',
    );
  });
});

describe('doubtful data', () => {
  test('a variance that would collapse onto repeated values is ruled out and reported', () => {
    const data = noise(120).map((z, t) => (t % 3 === 0 ? 0 : z));
    const fit = MarkovSwitchingAR.fit(data, { order: 0 });
    expect(codes(fit)).toContain('collapsed-variance');
    expect(fit.search.collapsed).toBeGreaterThan(0);
    expect(Math.min(...fit.model.parameters.regimes.map(({ sigma }) => sigma))).toBeGreaterThan(0.1);
  });

  test('a quiet regime that lasts is no collapse', () => {
    const fit = MarkovSwitchingAR.fit(
      noise(200).map((z, t) => (t < 140 ? z : z / 200)),
      { order: 0, switching: ['variance'] },
    );
    expectClose(
      fit.model.parameters.regimes.map(({ sigma }) => sigma),
      [0.005, 1],
      4 / Math.sqrt(120),
    );
    expect(codes(fit)).not.toContain('collapsed-variance');
  });

  test("an outlier's own regime keeps the simpler model's sigma, and says so", () => {
    const fit = MarkovSwitchingAR.fit(
      noise(100).map((z, t) => (t === 50 ? 1000 : z)),
      { order: 0 },
    );
    expect(codes(fit)).toEqual(expect.arrayContaining(['collapsed-variance', 'rare-regime']));
    expect([fit.converged, fit.estimate('sigma[1]').standardError]).toEqual([false, Infinity]);
  });

  test('an explosive series is called so', () => {
    expect(codes(MarkovSwitchingAR.fit(noise(80).map((z, t) => 1.08 ** t * (1 + 0.02 * z))))).toContain(
      'not-stationary',
    );
  });
});

test('bad input is refused with its cause', () => {
  const fitting = (data, options) => () => MarkovSwitchingAR.fit(data, options);
  expectRefusal(fitting(noise(30), { regimes: 6 }), 'too-few-observations', /6 regimes.*48 parameters/);
  expectRefusal(fitting(inflation, { regimes: 4, order: 12, form: 'mean' }), 'too-large', /4\^13 states.*intercept/);
  expectRefusal(fitting(inflation.map((value, t) => (t === 9 ? NaN : value))), 'missing-value', /1961-Q3.*interpolate/);
  expectRefusal(fitting(noise(50_000), { regimes: 12, order: 20 }), 'too-large', /operations.*fewer regimes/);
  expectRefusal(fitting(new Array(50).fill(2)), 'degenerate-data', /constant/);
  expectRefusal(fitting(noise(50).map((_, t) => t % 2)), 'degenerate-data', /exact fit/);
  expectRefusal(fitting([...noise(50), Infinity]), 'invalid-data');
  expectRefusal(fitting([...noise(50), '1']), 'invalid-data', /text/);
  expectRefusal(fitting(inflation, { regimes: 1 }), 'invalid-argument', /Autoregression/);
  expectRefusal(fitting(inflation, { switching: ['mean'] }), 'invalid-argument', /intercept, coefficients, variance/);
  expectRefusal(fitting(inflation, { switching: [] }), 'invalid-argument', /one or more/);
  expectRefusal(fitting(inflation, { order: 0, switching: ['coefficients'] }), 'invalid-argument', /order 0/);
  expectRefusal(fitting(inflation, { regime: 2 }), 'unknown-option', /'regimes'/);
  expectRefusal(fitting(inflation, { transitions: { threshold: 6 } }), 'invalid-argument', /their units/);
  expectRefusal(
    fitting(inflation, { transitions: { threshold: [0.02, 0.06] } }),
    'invalid-argument',
    /1 for 2 regimes/,
  );
});
