// The models of one series.
import {
  Autoregression,
  GARCH,
  MarkovSwitchingAR,
  OrnsteinUhlenbeck,
  RadialBasisAR,
  SETAR,
  TimeSeries,
  correctForecast,
  reseasonalise,
  seasonallyAdjust,
} from 'macrosim';
import { FUTURES, RUN_IN, bootstrapped, bounds, each, estimates, interval, intervals, rejection } from './measure.js';

/** A history of the model, and many true futures of it. */
function draw({ simulate }, model, { length, steps = 1, start = '2000-01', initial, ...options }) {
  const values = simulate(model, { steps: RUN_IN + length, initial, ...options })
    .path('value', 0)
    .slice(-length);
  const end = model instanceof OrnsteinUhlenbeck ? values.at(-1) : values;
  const futures = simulate(model, { paths: FUTURES, steps, initial: end, ...options });
  return { history: TimeSeries.from(values, { start }), outcomes: (step) => futures.at('value', step) };
}

const equationTruths = ({ intercept, lags, coefficients, sigma }, name = (own) => own) => ({
  [name('intercept')]: intercept,
  ...Object.fromEntries(coefficients.map((value, k) => [name(`lag${lags?.[k] ?? k + 1}`), value])),
  [name('sigma')]: sigma,
});

function reverting(halfLife, years, trials) {
  const model = new OrnsteinUhlenbeck({ mean: 0.04, speed: Math.LN2 / halfLife, volatility: 0.01 });
  return {
    subject: '`OrnsteinUhlenbeck`',
    sample: `${years} years of months, half-life ${halfLife}`,
    trials,
    remedies: halfLife > 1 ? 200 : 0,
    trial(chance) {
      const { history, outcomes } = draw(chance, model, { length: 12 * years, steps: 60, dt: 1 / 12 });
      const fit = OrnsteinUhlenbeck.fit(history);
      const halfLives = (options) => {
        const found = fit.halfLifeBounds(options);
        return bounds(found, halfLife, fit, found);
      };
      return {
        ...intervals((options) => fit.forecast(options), [1, 60], outcomes),
        estimates: bootstrapped(fit, model.parameters),
        '`halfLifeBounds`': { ...halfLives(), remedy: () => halfLives({ bootstrap: true, replications: 39 }) },
      };
    },
  };
}

function linear(sample, parameters, { length, steps, fit: fitOf, hasEstimates = true }) {
  const model = new Autoregression(parameters);
  return {
    subject: '`Autoregression`',
    sample,
    trials: 600,
    remedies: length < 200 ? 200 : 0,
    trial(chance) {
      const { history, outcomes } = draw(chance, model, { length, steps });
      const fit = fitOf(history);
      return {
        ...intervals((options) => fit.forecast(options), [1, steps], outcomes),
        ...(hasEstimates && { estimates: bootstrapped(fit, equationTruths(parameters)) }),
      };
    },
  };
}

const SEASONAL = { intercept: 0.001, lags: [1, 12, 13], coefficients: [0.4, 0.5, -0.2], sigma: 0.003 };
const seasonalTests = {
  subject: '`Autoregression`',
  sample: '240 months, seasonal',
  trials: 500,
  trial(chance) {
    const { history } = draw(chance, new Autoregression(SEASONAL), { length: 240 });
    const tests = Autoregression.fit(history, { seasonalOrder: 1 }).seasonalityTests();
    return { '`seasonalityTests`': each(Object.keys(tests), (name) => rejection(tests[name])) };
  },
};

const THRESHOLD = new SETAR({
  delay: 1,
  thresholds: [0.01],
  regimes: [
    { intercept: 0.006, coefficients: [0.2], sigma: 0.004 },
    { intercept: 0.002, coefficients: [0.8], sigma: 0.006 },
  ],
});
const threshold = (length) => ({
  subject: '`SETAR`',
  sample: `${length} values`,
  trials: 300,
  trial(chance) {
    const { history, outcomes } = draw(chance, THRESHOLD, { length, steps: 12 });
    const fit = SETAR.fit(history);
    const [low, high] = ['low', 'high'].map((regime, j) =>
      equationTruths(THRESHOLD.parameters.regimes[j], (name) => `${regime}.${name}`),
    );
    return {
      ...intervals((options) => fit.forecast({ ...options, paths: 1000 }), [1, 12], outcomes, false),
      estimates: {
        ...estimates(fit, { ...low, ...high }),
        remedy: () =>
          estimates(SETAR.fit(history, { thresholds: THRESHOLD.parameters.thresholds }), { ...low, ...high }),
      },
    };
  },
});

const linearity = (name, trials, fitOf) => ({
  subject: '`linearityTest`',
  sample: `100 values, after \`SETAR.${name}\``,
  trials,
  trial: ({ noise, seed }) => ({ test: rejection(fitOf(noise(100, 0.5)).linearityTest({ replications: 19, seed })) }),
});

const regimesOf = (slope) =>
  new MarkovSwitchingAR({
    transitions: [
      [0.95, 0.05],
      [0.1, 0.9],
    ],
    regimes: [
      { intercept: 0.02 * (1 - slope), coefficients: [slope], sigma: 0.01 },
      { intercept: 0.08 * (1 - slope), coefficients: [slope], sigma: 0.025 },
    ],
  });
const switching = (length, slope) => ({
  subject: '`MarkovSwitchingAR`',
  sample: `${length} values, slope ${slope}`,
  trials: 100,
  remedies: length < 300 ? 50 : 0,
  trial(chance) {
    const model = regimesOf(slope);
    const { history, outcomes } = draw(chance, model, { length, steps: 20 });
    const fit = MarkovSwitchingAR.fit(history);
    // Persistence blurs the levels by which a fit numbers its regimes, so they are told apart by their shocks.
    const [first, second] = fit.model.parameters.regimes;
    const truths = (first.sigma < second.sigma ? [0, 1] : [1, 0]).map((own, j) => ({
      ...equationTruths(model.parameters.regimes[own], (name) => `${name}[${j}]`),
      [`transitions[${j}][${j}]`]: model.parameters.transitions[own][own],
    }));
    return {
      ...intervals((options) => fit.forecast({ paths: 1000, ...options }), [1, 20], outcomes, { paths: 500 }),
      estimates: estimates(fit, Object.assign({}, ...truths)),
    };
  },
});

const BUMPS = { centres: [[-1], [0], [1]], width: 1, intercept: 0, weights: [2, -1, -1], scale: 0.3 };
const bumps = (shocks, degreesOfFreedom) => ({
  subject: '`RadialBasisAR`',
  sample: `300 values, ${shocks} shocks`,
  trials: 200,
  trial(chance) {
    const model = new RadialBasisAR({ ...BUMPS, degreesOfFreedom });
    const { history, outcomes } = draw(chance, model, { length: 300, steps: 10, initial: [0] });
    const fit = RadialBasisAR.fit(history, { order: 1 });
    // Estimates have true values only at the true centres.
    const { centres, width, intercept, scale } = BUMPS;
    return {
      ...intervals((options) => fit.forecast({ ...options, paths: 1000 }), [1, 10], outcomes, false),
      estimates: estimates(RadialBasisAR.fit(history, { order: 1, centres, width }), { intercept, scale }),
    };
  },
});

const CLUSTERS = { mean: 0.006, omega: 0.0001, alpha: 0.12, beta: 0.82 };
const clustered = (length, degreesOfFreedom) => ({
  subject: '`GARCH`',
  sample: `${length} values, ${degreesOfFreedom ? 't₆' : 'normal'} shocks`,
  trials: 300,
  trial({ simulate }) {
    const model = new GARCH({ ...CLUSTERS, degreesOfFreedom });
    const past = simulate(model, { steps: RUN_IN + length });
    const [values, volatilities] = ['value', 'volatility'].map((name) => past.path(name, 0).slice(-length));
    const initial = { value: values.at(-1), volatility: volatilities.at(-1) };
    const futures = simulate(model, { paths: FUTURES, steps: 12, initial });
    const fit = GARCH.fit(values, { distribution: degreesOfFreedom ? 'student' : 'normal' });
    const [exact, drawn] = [false, true].map((parameterUncertainty) =>
      fit.forecast({ steps: 12, paths: 500, parameterUncertainty }),
    );
    const ofVolatility = ({ volatility }, step) => interval(volatility, step, futures.at('volatility', step));
    return {
      ...intervals(
        (options) => fit.forecast({ ...options, paths: 500 }),
        [1, 12],
        (step) => futures.at('value', step),
        false,
      ),
      'volatility, step 12': ofVolatility(exact, 12),
      'drawn volatility, step 1': ofVolatility(drawn, 1),
      'drawn volatility, step 12': ofVolatility(drawn, 12),
      estimates: estimates(fit, model.parameters),
    };
  },
});

const SLOW = new Autoregression({ intercept: 0.114, coefficients: [0.98], sigma: 0.3 });
const corrected = {
  subject: '`correctForecast`',
  sample: '60 months, slope 0.98',
  trials: 400,
  trial(chance) {
    const { history: record, outcomes } = draw(chance, SLOW, { length: 1200, steps: 24, start: '1920-01' });
    const fit = Autoregression.fit(record.slice(-60));
    const at = (step, options) => interval(correctForecast(fit, { steps: step, ...options }), step, outcomes(step));
    const found = (step) => ({ ...at(step), remedy: () => at(step, { naturalMeasure: { normal: record } }) });
    return { 'step 1': found(1), 'step 24': found(24) };
  },
};

const seasonal = (method) => ({
  subject: '`reseasonalise`',
  sample: `10 years of months, \`'${method}'\``,
  trials: 300,
  trial({ noise }) {
    const all = TimeSeries.from(noise(132, 0.3), { start: '2000-01' }).map(
      (x, t) => x + 2 * Math.sin((Math.PI * t) / 6),
    );
    const adjustment = seasonallyAdjust(all.slice(0, 120), { method });
    const forecast = reseasonalise(Autoregression.fit(adjustment.adjusted).forecast({ steps: 12 }), adjustment);
    const months = Array.from({ length: 12 }, (_, i) => interval(forecast, i + 1, [all.values[120 + i]]));
    return { 'steps 1 to 12': { ...months[0], error: months.reduce((sum, { error }) => sum + error, 0) / 12 } };
  },
});

const CYCLE = { intercept: 0.25, coefficients: [1.5, -0.55], sigma: 0.25 };
export const SERIES_MODELS = [
  reverting(4, 10, 1000),
  reverting(4, 30, 1000),
  reverting(1, 50, 1000),
  linear(
    '30 years, slope 0.6',
    { intercept: 0.016, coefficients: [0.6], sigma: 0.03 },
    { length: 30, steps: 10, fit: (y) => Autoregression.fit(y) },
  ),
  linear('80 quarters, order 2, sum 0.95', CYCLE, {
    length: 80,
    steps: 20,
    fit: (y) => Autoregression.fit(y, { order: 2 }),
  }),
  linear('80 quarters, the same by `select`', CYCLE, {
    length: 80,
    steps: 20,
    fit: (y) => Autoregression.select(y, { maxOrder: 8 }),
    hasEstimates: false,
  }),
  linear('240 months, seasonal', SEASONAL, {
    length: 240,
    steps: 24,
    fit: (y) => Autoregression.fit(y, { seasonalOrder: 1 }),
  }),
  seasonalTests,
  threshold(100),
  threshold(400),
  linearity('fit', 500, (y) => SETAR.fit(y)),
  linearity('select', 300, (y) => SETAR.select(y, { maxOrder: 3 })),
  switching(300, 0.5),
  switching(150, 0.95),
  bumps('t₄', 4),
  bumps('normal', 10_000),
  clustered(120),
  clustered(400, 6),
  clustered(2000),
  corrected,
  ...['moving-average', 'means', 'stl'].map(seasonal),
];
