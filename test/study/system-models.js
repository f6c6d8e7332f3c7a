// The models of several series, and those of default.
import {
  HouseholdDefaultModel,
  PriceGapModel,
  RealRateBootstrap,
  TimeSeries,
  TimeToDefault,
  VectorAutoregression,
  WilkieModel,
  YieldMacroModel,
  YieldOnlyModel,
  YieldPanel,
  curveAt,
  toSpotRate,
} from 'macrosim';
import { FUTURES, RUN_IN, bootstrapped, bounds, each, estimates, interval, intervals, rejection } from './measure.js';

const byName = (names, valueOf) => Object.fromEntries(names.map((name, i) => [name, valueOf(name, i)]));
const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
/** The last values of each variable on the first path. */
const ends = (run, names, length) => byName(names, (name) => run.path(name, 0).slice(-length));
const dated = (columns, start) => byName(Object.keys(columns), (name) => TimeSeries.from(columns[name], { start }));
/** At each step, one finding a variable. */
const eachVariable = (forecasts, names, steps, outcomes) =>
  Object.fromEntries(
    steps.map((step) => [`step ${step}`, each(names, (name) => interval(forecasts[name], step, outcomes(name, step)))]),
  );

const SYSTEM = new VectorAutoregression({
  variables: ['inflation', 'rate', 'growth'],
  intercept: [0.2, 0.1, 2],
  coefficients: [
    [
      [0.8, 0.05, 0.05],
      [0.1, 0.88, 0.03],
      [0, -0.1, 0.4],
    ],
  ],
  covariance: [
    [1, 0.2, 0.1],
    [0.2, 0.5, 0.3],
    [0.1, 0.3, 4],
  ],
});
const vector = (length, order) => ({
  subject: '`VectorAutoregression`',
  sample: `${length} quarters of 3 series, order ${order}`,
  trials: 400,
  remedies: length < 100 ? 100 : 0,
  trial(chance) {
    const { variables, intercept, coefficients } = SYSTEM.parameters;
    const history = ends(chance.simulate(SYSTEM, { steps: RUN_IN + length }), variables, length);
    const futures = chance.simulate(SYSTEM, { paths: FUTURES, steps: 20, initial: history });
    const fit = VectorAutoregression.fit(dated(history, '1970-Q1'), { order });
    const truths = variables.flatMap((name, i) => [
      [`${name} ~ intercept`, intercept[i]],
      ...variables.map((other, j) => [`${name} ~ ${other}(-1)`, coefficients[0][i][j]]),
    ]);
    return {
      ...intervals(
        (options) => fit.forecast(options).rate,
        [1, 20],
        (step) => futures.at('rate', step),
      ),
      estimates: bootstrapped(fit, Object.fromEntries(truths)),
    };
  },
});

const maturities = [1, 2, 5, 10, 20];
const FACTORS = ['nominalLevel', 'nominalSlope', 'nominalCurvature'];
const LOADINGS = [
  [0.45, 0.45, 0.45, 0.45, 0.45],
  [-0.63, -0.32, 0, 0.32, 0.63],
  [0.53, -0.27, -0.53, -0.27, 0.53],
];
const curves = (factors) => ({
  nominal: { maturities, mean: maturities.map(() => 0.05), loadings: LOADINGS.slice(0, factors) },
});
const YIELD_ONLY = new YieldOnlyModel({
  curves: curves(3),
  dynamics: {
    variables: FACTORS,
    intercept: [0, 0, 0],
    coefficients: [diagonal([0.99, 0.97, 0.88])],
    covariance: diagonal([36e-6, 9e-6, 1e-6]),
  },
});
const YIELD_MACRO = new YieldMacroModel({
  form: 'quarterly',
  curves: curves(3),
  dynamics: {
    variables: [...FACTORS, 'realisedInflation'],
    intercept: [0, -0.003, 0, 0.006],
    coefficients: [
      [
        [0.95, 0, 0, 0],
        [0, 0.85, 0, 0.1],
        [0, 0, 0.7, 0],
        [0, 0, 0, 0.8],
      ],
    ],
    covariance: diagonal([1e-4, 25e-6, 3e-6, 36e-6]),
  },
});
function yields(model, { years, perYear, steps, fit: fitOf }) {
  const length = years * perYear;
  const start = perYear === 12 ? '1970-01' : '1970-Q1';
  const { dates } = TimeSeries.from(new Float64Array(length), { start });
  return {
    subject: `\`${model.kind}\``,
    sample: `${years} years of ${perYear === 12 ? 'months' : 'quarters'}, the 10-year rate`,
    trials: 200,
    remedies: 100,
    trial(chance) {
      const run = chance.simulate(model, { steps: RUN_IN + length });
      const history = ends(run, run.variables, length);
      const rates = dates.map((_, t) => {
        const curve = curveAt(run, 0, RUN_IN + 1 + t);
        return maturities.map((maturity) => curve.spot(maturity));
      });
      const fit = fitOf(YieldPanel.from({ dates, maturities, rates }), dated(history, start));
      const initial = byName(model.dynamics.parameters.variables, (name) => history[name]);
      const futures = toSpotRate(chance.simulate(model, { paths: FUTURES, steps, initial }), { maturity: 10 });
      const forecastOf = (options) => fit.forecastRate({ ...options, maturity: 10 });
      return intervals(forecastOf, [1, steps], (step) => futures.at('spotRate', step));
    },
  };
}

function wilkie(years, preset, options = {}) {
  const model = WilkieModel.preset(preset);
  const inputs = ['priceIndex', 'wageIndex', 'dividendYield', 'dividendIndex', 'longRate', 'shortRate'];
  const outputs = ['inflation', 'wageInflation', 'dividendYield', 'longRate', 'shortRate', 'priceIndex', 'equityIndex'];
  const truths = Object.assign({}, ...Object.values(model.parameters));
  return {
    subject: '`WilkieModel`',
    sample: `${years} years of \`'${preset}'\``,
    trials: 130,
    remedies: years < 50 ? 130 : 0,
    trial({ simulate }) {
      const run = simulate(model, { steps: years + 10 });
      const past = byName(inputs, (name) => run.path(name, 0).slice(0, years + 1));
      const fit = WilkieModel.fit(dated(past, '1930'), options);
      const outcomes = (name, step) => {
        const path = run.path(name, 0);
        return [path[years + step] / (name.endsWith('Index') ? path[years] : 1)];
      };
      const drawn = () => {
        const scenarios = fit.simulate({ paths: 300, steps: 10, parameterUncertainty: true, variables: outputs });
        return each(outputs, (name) => {
          const [lower, upper] = scenarios.quantiles(name, [0.025, 0.975]).map((limits) => limits[10]);
          return bounds({ lower, upper }, outcomes(name, 10)[0]);
        });
      };
      const findings = eachVariable(fit.forecast({ steps: 10, paths: 500 }), outputs, [1, 10], outcomes);
      findings['step 10'].remedy = drawn;
      return { ...findings, estimates: estimates(fit, truths) };
    },
  };
}

const realRate = (years) => ({
  subject: '`RealRateBootstrap`',
  sample: `${years} years of quarters`,
  trials: 100,
  trial({ simulate, noise }) {
    const pool = (size) => {
      const half = Array.from(noise(200), (z) => size * z);
      return [...half, ...half.map((shock) => -shock)];
    };
    const model = new RealRateBootstrap({
      dt: 0.25,
      inflation: { mean: 0.03, speed: 0.2 },
      interestRate: { mean: 0.05, speed: 0.1 },
      realRate: { mean: 0.02, halfLife: 2 },
      split: 0.25,
      innovations: { inflation: pool(0.007), interestRate: pool(0.006) },
    });
    const names = ['inflation', 'interestRate'];
    const history = ends(simulate(model, { steps: RUN_IN + 4 * years }), names, 4 * years);
    const futures = simulate(model, {
      paths: FUTURES,
      steps: 20,
      initial: byName(names, (name) => history[name].at(-1)),
    });
    const fit = RealRateBootstrap.fit(dated(history, '1970-Q1'));
    const truthOf = (name) => name.split('.').reduce((node, key) => node[key], model.parameters);
    return {
      ...eachVariable(fit.forecast({ steps: 20 }), [...names, 'realRate'], [1, 20], (name, step) =>
        futures.at(name, step),
      ),
      estimates: estimates(
        fit,
        byName(
          fit.estimates.map(({ name }) => name),
          truthOf,
        ),
      ),
    };
  },
});

const NO_EFFECT = new PriceGapModel({
  consumerInflation: { intercept: 0.0025, yearAgo: 0.5, gap: 0, sigma: 0.004 },
  producerInflation: { intercept: 0.004, yearAgo: 0.2, gap: 0, sigma: 0.01 },
  salesGap: { intercept: 0, yearAgo: 0.4, gap: 0, sigma: 0.02 },
  productionGap: { intercept: 0, yearAgo: 0.3, gap: 0, sigma: 0.02 },
});
const priceGap = {
  subject: '`PriceGapModel`',
  sample: '21 countries, 51 quarters',
  trials: 200,
  trial({ simulate }) {
    const run = simulate(NO_EFFECT, { paths: 21, steps: 98 });
    const countries = Array.from({ length: run.paths }, (_, i) => {
      const past = (name) => TimeSeries.from(run.path(name, i).slice(40, 91), { start: '1995-Q1' });
      const [sales, production] = ['salesGap', 'productionGap'].map((name) => past(name).map(Math.exp));
      return [i, { consumerPrices: past('priceIndex'), producerPrices: past('producerPriceIndex'), sales, production }];
    });
    const fitOf = (method) => PriceGapModel.fit(Object.fromEntries(countries), { method });
    const fit = fitOf('within');
    // The fit's own warning is the one that names the remedy.
    const slopes = ({ estimates: rows, warnings }) =>
      estimates({ estimates: rows, warnings }, Object.fromEntries(truths));
    const names = ['consumerInflation', 'producerInflation'];
    const truths = names.flatMap((name) =>
      ['yearAgo', 'gap'].map((term) => [`${name}.${term}`, NO_EFFECT.parameters[name][term]]),
    );
    const equations = Object.keys(fit.signTests);
    return {
      ...eachVariable(fit.forecast({ steps: 8 }), names, [1, 8], (name, step) => [run.path(name, 0)[90 + step]]),
      estimates: { ...slopes(fit), remedy: () => slopes(fitOf('forward')) },
      '`signTests`': each(equations, (name) => rejection(fit.signTests[name])),
      '`signTests`, robust': each(equations, (name) =>
        rejection(fit.signTests[name], fit.signTests[name].robustPValue),
      ),
      '`serialCorrelation`': each(names, (name) => rejection(fit.serialCorrelation[name])),
    };
  },
};

const firstPassage = {
  subject: '`TimeToDefault`',
  sample: '2,000 loans, 36 months',
  trials: 300,
  trial({ noise }) {
    const [savings, drift, loans] = [6, 0.1, 2000];
    const model = new TimeToDefault({ savings, drift });
    // For two standard normals, exp(−(a² + b²)/2) is uniform.
    const other = noise(loans);
    const uniforms = noise(loans).map((z, i) => Math.exp(-(z * z + other[i] ** 2) / 2));
    const chances = Array.from({ length: 37 }, (_, month) => model.cumulative(month));
    const fit = TimeToDefault.fit(
      chances.map((chance) => uniforms.filter((u) => u < chance).length / loans),
      { loans },
    );
    return { estimates: estimates(fit, { savings, drift }) };
  },
};

const CLIENT = new HouseholdDefaultModel({
  income: 4000,
  instalment: 1400,
  savings: 900,
  subsistence: 1000,
  propensity: { income: 0.5, savings: 0.5 },
  shock: { scale: 0.025, degreesOfFreedom: 4 },
});
const household = {
  subject: '`HouseholdDefaultModel`',
  sample: '2,000 lives, 36 months',
  trials: 300,
  trial({ seed }) {
    // Two independent runs differ by their joint standard error, whatever the true rate.
    const [a, b] = [2 * seed, 2 * seed + 1].map((own) => CLIENT.defaultCurve({ months: 36, paths: 2000, seed: own }));
    const margin = 1.96 * Math.hypot(a.standardErrors.cumulative[36], b.standardErrors.cumulative[36]);
    return { '`standardErrors`': bounds({ lower: -margin, upper: margin }, a.cumulative[36] - b.cumulative[36], a, b) };
  },
};

export const SYSTEM_MODELS = [
  vector(60, 4),
  vector(200, 2),
  yields(YIELD_ONLY, { years: 25, perYear: 12, steps: 60, fit: (nominal) => YieldOnlyModel.fit({ nominal }) }),
  yields(YIELD_MACRO, {
    years: 25,
    perYear: 4,
    steps: 20,
    fit: (nominal, { priceIndex }) => YieldMacroModel.fit({ nominal, priceIndex }),
  }),
  wilkie(40, 'uk-1994'),
  wilkie(85, 'uk-1994'),
  wilkie(85, 'uk-2009-arch', { inflation: 'arch' }),
  realRate(20),
  realRate(50),
  priceGap,
  firstPassage,
  household,
];
