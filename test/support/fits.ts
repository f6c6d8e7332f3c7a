// A small fit of every kind, and of every way to get one, on the shipped US data or on simulated histories.
import { readFileSync } from 'node:fs';
import * as macrosim from 'macrosim';

const { Autoregression, JointModel, MarkovSwitchingAR, OrnsteinUhlenbeck, PriceGapModel, RadialBasisAR } = macrosim;
const { RealRateBootstrap, SETAR, TimeSeries, VectorAutoregression, WilkieModel, YieldPanel } = macrosim;
const { Economy, GARCH, YieldMacroModel, YieldOnlyModel } = macrosim;

const rows = readFileSync(new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1);
const column = (k, name) =>
  TimeSeries.from(
    rows.map((row) => Number(row.split(',')[k])),
    { start: '1959-Q1', name },
  );
const prices = column(1, 'CPI');
const recent = (series) => series.between('1990');
const inflation = recent(prices.inflation({ over: 'period', annualise: true }));
const bill = recent(column(2, 'bill').divide(100));
const unemployment = recent(column(3, 'unemployment').divide(100));

/** A series that reverts to 0, with shocks of size 1. */
export const wander = (length, seed, slope = 0.7) =>
  new Autoregression({ intercept: 0, coefficients: [slope], sigma: 1 })
    .simulate({ paths: 1, steps: length - 1, seed })
    .path('value', 0);

/** Curves whose level and slope wander, with a little noise at each maturity. */
export function simulatedPanel(length, seed, start = '1990-Q1') {
  const maturities = [1, 5, 10, 20];
  const [level, slope, ...noise] = [0, 1, 2, 3, 4, 5].map((k) => wander(length, 10 * seed + k));
  const rates = Array.from(level, (_, t) =>
    maturities.map((years, j) => 0.05 + 0.003 * level[t] + 0.0001 * years * (2 + slope[t]) + 0.0002 * noise[j][t]),
  );
  return YieldPanel.from({ dates: TimeSeries.from(level, { start }).dates, maturities, rates });
}

/** An index that grows by about 1% a step. */
export function simulatedIndex(length, seed, start = '2000-Q1') {
  let log = 0;
  return TimeSeries.from(
    wander(length, seed, 0.3).map((z) => Math.exp((log += 0.01 + 0.005 * z))),
    { start },
  );
}

/** The four quarterly indices of a country. */
export const simulatedCountry = (length, seed) =>
  Object.fromEntries(
    ['consumerPrices', 'producerPrices', 'sales', 'production'].map((name, k) => [
      name,
      simulatedIndex(length, 10 * seed + k),
    ]),
  );

function wilkieHistory() {
  const scenarios = WilkieModel.preset('uk-2009').simulate({ paths: 1, steps: 40, seed: 3, start: '1969' });
  const names = ['priceIndex', 'wageIndex', 'dividendYield', 'dividendIndex', 'longRate', 'shortRate', 'realYield'];
  return Object.fromEntries(names.map((name) => [name, TimeSeries.from(scenarios.path(name, 0), { start: '1969' })]));
}

/** Mondays to Fridays, less one holiday. */
function weekdays() {
  const days = Array.from({ length: 70 }, (_, i) => new Date(Date.UTC(2024, 0, 1 + i)));
  const open = days.filter((day, i) => day.getUTCDay() % 6 > 0 && i !== 14);
  const values = wander(open.length, 5);
  return TimeSeries.fromEntries(
    open.map((day, i) => [day.toISOString().slice(0, 10), values[i]]),
    { name: 'spread' },
  );
}

const future = [0.02, 0.03, 0.01, 0.02];
const wilkiePrices = () => WilkieModel.preset('uk-2009').simulate({ paths: 3, steps: 4, variables: ['priceIndex'] });
const countries = () => ({ North: simulatedCountry(28, 1), South: simulatedCountry(22, 2) });

/**
 * `make` gives the fit. `forecast` and `simulate()` give the options that it needs for three paths of four steps, and
 * `own` calls its further members. The case named after a kind needs no options, and has its `data` and `fit` apart, for a backtest.
 */
export const FIT_CASES = [
  {
    name: 'OrnsteinUhlenbeck',
    data: () => inflation,
    fit: (data) => OrnsteinUhlenbeck.fit(data, { biasCorrection: true }),
    own: (fit) => [fit.halfLife, fit.halfLifeBounds(), fit.halfLifeBounds({ bootstrap: true, replications: 39 })],
  },
  { name: 'OrnsteinUhlenbeck of weekdays', make: () => OrnsteinUhlenbeck.fit(weekdays()) },
  {
    name: 'OrnsteinUhlenbeck of plain numbers',
    make: () => OrnsteinUhlenbeck.fit([NaN, NaN, -0, 1, 3, 4, 8, 9, 14], { dt: 0.5 }),
  },
  {
    name: 'Autoregression',
    data: () => inflation,
    fit: (data) => Autoregression.fit(data, { seasonalOrder: 1, form: 'multiplicative', holdBack: 7 }),
    own: (fit) => [fit.seasonalityTests(), fit.fitted],
  },
  { name: 'Autoregression, selected', make: () => Autoregression.select(bill, { maxOrder: 2 }) },
  { name: 'Autoregression with infinite criteria', make: () => Autoregression.fit([1, 3, 2, 5, 3]) },
  {
    name: 'SETAR',
    data: () => inflation,
    fit: (data) => SETAR.fit(data, { seasonalOrders: [1, 1], trim: 0.3 }),
    own: (fit) => [
      fit.seasonalityTests(),
      fit.linearityTest({ replications: 19 }),
      fit.skeleton({ steps: 3 }),
      fit.forecast({ steps: 3, paths: 50, shocks: 'resampled' }),
    ],
  },
  {
    name: 'SETAR, selected, with an outside threshold',
    make: () => SETAR.select(inflation, { maxOrder: 2, thresholdVariable: unemployment }),
    forecast: { thresholdVariable: future },
    simulate: () => ({ thresholdVariable: future }),
    own: (fit) => fit.linearityTest({ replications: 19 }),
  },
  {
    name: 'MarkovSwitchingAR',
    data: () => inflation,
    fit: (data) => MarkovSwitchingAR.fit(data, { order: 1, holdBack: 2 }),
  },
  {
    name: 'RadialBasisAR',
    data: () => inflation,
    fit: (data) => RadialBasisAR.fit(data, { centres: 3 }),
    own: (fit) => fit.skeleton({ steps: 3 }),
  },
  {
    name: 'GARCH',
    data: () => recent(column(2, 'bill').divide(100).diff()),
    fit: (data) => GARCH.fit(data),
    own: (fit) => [fit.standardisedResiduals, fit.forecast({ steps: 2, paths: 50, parameterUncertainty: true })],
  },
  {
    name: 'GARCH, Student, of inflation',
    make: () => GARCH.fit(inflation, { distribution: 'student', standardErrors: 'sandwich' }),
  },
  {
    name: 'GARCH with no clustering',
    make: () => GARCH.fit(Array.from({ length: 24 }, (_, t) => (t % 2 ? 0.1 : t % 4 ? 2 : -2))),
  },
  {
    name: 'VectorAutoregression',
    data: () => ({ inflation, bill }),
    fit: (data) => VectorAutoregression.select(data, { maxOrder: 2 }),
    own: (fit) => [fit.compare(), fit.forecastCovariance({ steps: 2 })],
  },
  {
    name: 'VectorAutoregression, restricted, with an exogenous series',
    make: () =>
      VectorAutoregression.fit({ inflation, bill }, { order: 2, significance: 0.1, exogenous: { unemployment } }),
    forecast: { exogenous: { unemployment: future } },
    simulate: () => ({ exogenous: { unemployment: future } }),
  },
  { name: 'WilkieModel', data: () => wilkieHistory(), fit: (data) => WilkieModel.fit(data, { inflation: 'arch' }) },
  {
    name: 'YieldOnlyModel',
    data: () => simulatedPanel(40, 1, '2000-Q1'),
    fit: (data) => YieldOnlyModel.fit(data, { factors: 2, shocks: 'logistic' }),
    own: (fit) => [
      fit.forecastRate({ steps: 2, maturity: 7 }),
      fit.backtest({ firstWindow: 36 }),
      fit.components.nominal.fitted(),
    ],
  },
  {
    name: 'YieldMacroModel',
    data: () => ({ nominal: simulatedPanel(40, 2, '1999-Q4'), priceIndex: prices }),
    fit: (data) => YieldMacroModel.fit(data, { factors: 2, order: 1 }),
    own: (fit) => fit.backtest({ firstWindow: 36 }),
  },
  {
    name: 'YieldMacroModel, yearly',
    make: () => YieldMacroModel.fit({ nominal: simulatedPanel(78, 3), priceIndex: prices }, { form: 'yearly' }),
    forecast: { realisedInflation: future },
    simulate: () => ({ inflation: wilkiePrices() }),
    own: (fit) => fit.backtest({ firstWindow: 17 }),
  },
  {
    name: 'Economy',
    data: () => ({
      priceIndex: prices.between('1999-Q4'),
      nominal: simulatedPanel(40, 4, '1999-Q4'),
      equityIndex: simulatedIndex(40, 5, '1999-Q4').map((level) => level ** 5),
    }),
    fit: (data) => Economy.fit(data),
    own: (fit) => fit.forecastRate({ steps: 2, maturity: 7, paths: 50 }),
  },
  {
    name: 'Economy with a real curve and views',
    make() {
      const [nominal, other] = [6, 7].map((seed) => simulatedPanel(30, seed, '2002-Q2'));
      const rates = nominal.rates.map((row, t) => row.map((rate, j) => rate - other.rates[t][j] / 2));
      const real = YieldPanel.from({ dates: nominal.dates, maturities: nominal.maturities, rates });
      const longRun = { inflation: 0.02, nominal: { maturities: [1, 10], rates: [0.03, 0.04] }, horizon: 10 };
      return Economy.fit({ priceIndex: prices, nominal, real }, { longRun, floor: 0 });
    },
  },
  {
    name: 'RealRateBootstrap',
    data: () => ({ inflation, interestRate: bill }),
    fit: (data) => RealRateBootstrap.fit(data),
  },
  {
    name: 'PriceGapModel',
    data: () => countries(),
    fit: (data) => PriceGapModel.fit(data),
    own: (fit) => [fit.forCountry('South'), fit.regressions.salesGap.summary(), String(fit.gaps.North)],
  },
  {
    name: 'PriceGapModel, forward, for another country',
    make: () => PriceGapModel.fit(countries(), { method: 'forward' }).forCountry('South'),
    own: (fit) => [fit.forCountry('North').forecast({ steps: 2 }), String(fit.serialCorrelation.salesGap)],
  },
  {
    name: 'JointModel',
    data: () => ({ jobless: unemployment, inflation, bill }),
    fit: ({ jobless, ...rates }) =>
      JointModel.fit({ jobless: Autoregression.fit(jobless, { order: 2 }), rates: VectorAutoregression.fit(rates) }),
    own: (fit) => fit.parts.rates.compare(),
  },
].map((own) => ({ make: () => own.fit(own.data()), ...own }));

/** The dates and figures by which a fit is pinned: its last forecasts, and each variable's sum along a drawn path. */
export function figuresOfFit(fit, { forecast, simulate }) {
  const ahead = fit.forecast({ steps: 4, ...forecast });
  const scenarios = fit.simulate({ paths: 3, steps: 4, seed: 7, parameterUncertainty: true, ...simulate?.() });
  return Object.fromEntries([
    ['dates', `${scenarios.dt}: ${scenarios.dates}`],
    ...Object.entries(ahead.level ? { value: ahead } : ahead).flatMap(([name, { mean, upper }]) => [
      [`${name} ends`, mean.end],
      [`${name} forecast`, [mean.values[3], upper.values[3]]],
    ]),
    ...scenarios.variables.map((name) => [`${name} path`, scenarios.path(name, 2).reduce((a, b) => a + b)]),
  ]);
}
