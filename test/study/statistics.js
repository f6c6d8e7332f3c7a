// The hypothesis tests and regressions, each under its null hypothesis.
import {
  Autoregression,
  TimeSeries,
  adfTest,
  archTest,
  autocorrelation,
  breuschGodfreyTest,
  hegyTest,
  jarqueBeraTest,
  kpssTest,
  ksTest,
  leadLag,
  linMudholkarTest,
  linearRegression,
  ljungBoxTest,
  panelRegression,
  phillipsPerronTest,
  seasonalityReport,
  validateScenarios,
} from 'macrosim';
import { each, estimates, rejection, verdict } from './measure.js';

/** One case for each length. */
const cases = (subject, data, lengths, trials, trial) =>
  lengths.map((n) => ({
    subject: `\`${subject}\``,
    sample: `${n} ${data}`,
    trials,
    trial: (chance) => trial(chance, n),
  }));
const unitRoot = (result) => rejection(result, result.finiteSamplePValue);
const cumulate = (changes) => {
  let sum = 0;
  return changes.map((change) => (sum += change));
};
const onNoise = (test) =>
  cases(test.name, 'independent values', [30, 200], 2000, ({ noise }, n) => ({ test: rejection(test(noise(n))) }));
const PERSISTENT = new Autoregression({ intercept: 0, coefficients: [0.9], sigma: 1 });

export const STATISTICS = [
  ...cases('adfTest', 'values of a walk', [30, 60, 200], 2000, ({ noise }, n) => {
    const y = noise(n, 1);
    return {
      'chosen lags': unitRoot(adfTest(y)),
      '`lags: 1`': unitRoot(adfTest(y, { lags: 1 })),
    };
  }),
  ...cases('phillipsPerronTest', 'values of a walk', [200], 1000, ({ noise }, n) => {
    const alternating = cumulate(noise(n, -0.5));
    return {
      'independent changes': unitRoot(phillipsPerronTest(noise(n, 1))),
      'changes of slope −0.5': {
        ...unitRoot(phillipsPerronTest(alternating)),
        remedy: () => unitRoot(adfTest(alternating)),
      },
    };
  }),
  ...cases('kpssTest', 'values', [50, 200], 2000, ({ noise }, n) => ({
    independent: rejection(kpssTest(noise(n))),
    'slope 0.5': rejection(kpssTest(noise(n, 0.5))),
    'slope 0.9': rejection(kpssTest(noise(n, 0.9))),
  })),
  ...cases('hegyTest', 'quarters', [40, 120], 1000, ({ noise }, n) => {
    const result = hegyTest(noise(n, 1, 4), { period: 4 });
    const names = ['zeroFrequency', 'nyquist', 'seasonal', 'all'];
    return { 'chosen lags': each(names, (name) => rejection(result, result[name].pValue)) };
  }),
  ...[ljungBoxTest, archTest].flatMap(onNoise),
  ...[jarqueBeraTest, linMudholkarTest].flatMap((test) => [
    ...onNoise(test),
    ...cases(test.name, 'values', [200], 1000, ({ noise }, n) => {
      const y = noise(n, 0.9);
      return { 'slope 0.9': { ...rejection(test(y)), remedy: () => rejection(test(Autoregression.fit(y).residuals)) } };
    }),
  ]),
  ...cases('ksTest', 'values', [100], 1000, ({ noise }, n) => {
    const pair = [noise(n, 0.7), noise(n + 11, 0.7)];
    const found = ksTest(...pair);
    const stride = Math.max(1, ...found.warnings.map(({ message }) => Number(/one in every (\d+)/.exec(message)[1])));
    const thinned = pair.map((values) => values.filter((_, t) => t % stride === 0));
    return {
      "`'normal'`": rejection(ksTest(noise(n), 'normal')),
      'two samples': rejection(ksTest(noise(n), noise(n + 11))),
      'two samples of slope 0.7': { ...rejection(found), remedy: () => rejection(ksTest(...thinned)) },
    };
  }),
  ...cases('autocorrelation', 'independent values', [50], 2000, ({ noise }, n) => {
    const found = autocorrelation(noise(n), { lags: 4 });
    return { '`band`': verdict(Math.abs(found[1]) > found.band) };
  }),
  ...cases('leadLag', 'values of slope 0.9', [60, 200], 1000, ({ noise }, n) => ({
    '`leader`': verdict(leadLag(noise(n, 0.9), noise(n, 0.9)).leader !== 'neither'),
  })),
  ...cases('seasonalityReport', 'months', [120], 500, ({ noise }, n) => ({
    '`quarterTests`': rejection(seasonalityReport(noise(n), { period: 12 }).before.quarterTests[0]),
  })),
  ...cases('linearRegression', 'values', [30, 200], 1000, ({ noise }, n) => {
    const fit = linearRegression(noise(n), noise(n));
    const neweyWest = (slope) => {
      const [y, x] = [0, 1].map(() => TimeSeries.from(noise(n, slope)));
      const found = (...given) =>
        estimates(linearRegression(y, ...given), { x: 0 }, { robust: given.length > 1 }).parts.x;
      return { ...found(x, { robust: 'newey-west' }), remedy: () => found({ x, lastX: x.lag(1), lastY: y.lag(1) }) };
    };
    return {
      estimates: estimates(fit, { intercept: 0, x: 0 }),
      'robust estimates': estimates(fit, { intercept: 0, x: 0 }, { robust: true }),
      '`breuschGodfreyTest`': rejection(breuschGodfreyTest(fit, { lags: 4 })),
      'Newey-West, slopes 0.5': neweyWest(0.5),
      'Newey-West, slopes 0.9': neweyWest(0.9),
    };
  }),
  ...cases('panelRegression', 'units of 40 values', [5, 20], 500, ({ noise }, units) => {
    const panel = Array.from({ length: units }, (_, i) => [i, { y: noise(40), x: noise(40, 0.7) }]);
    const fit = panelRegression(Object.fromEntries(panel), { target: 'y', regressors: ['x'] });
    return {
      estimates: estimates(fit, { x: 0 }).parts.x,
      'robust estimates': estimates(fit, { x: 0 }, { robust: true }).parts.x,
      '`breuschGodfreyTest`': rejection(breuschGodfreyTest(fit, { lags: 4 })),
    };
  }),
  ...cases('validateScenarios', 'values of slope 0.9', [20], 300, ({ simulate }, steps) => {
    const history = simulate(PERSISTENT, { steps }).path('value', 0).slice(1);
    const { rows, rejected } = validateScenarios(simulate(PERSISTENT, { paths: 79, steps }), history);
    return {
      rows: each(
        rows.map(({ name }) => name),
        (name) => verdict(rejected.includes(name)),
      ),
    };
  }),
];
