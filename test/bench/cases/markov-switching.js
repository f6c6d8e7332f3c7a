import { readFileSync } from 'node:fs';
import { MarkovSwitchingAR } from 'macrosim';
import { readTable } from 'macrosim/io';
import { HUGE_PAGES, bestOf, peerPath, pythonPeer, sharedPath } from '../harness.js';

const column = (file, name) => readTable(readFileSync(sharedPath(`data/series/${file}.csv`))).series(name);

const fitCase = (name, key, target, read, options) => ({
  name: `Markov-switching fit, ${name}`,
  needsShared: true,
  target,
  run() {
    const series = read();
    return bestOf(
      3,
      () => MarkovSwitchingAR.fit(series, options),
      ({ logLikelihood }) => ({ logLikelihood }),
    );
  },
  peer: pythonPeer('statsmodels', sharedPath('baselines/markov.py'), [], (output) => output[key]),
  agree: (ours, theirs) => ours.logLikelihood > theirs.logLikelihood - 1e-6,
});

const [paths, steps] = [10_000, 600];
const parameters = {
  transitions: [
    [0.97, 0.03],
    [0.05, 0.95],
  ],
  regimes: [
    { intercept: 0.002, coefficients: [0.95], sigma: 0.005 },
    { intercept: 0.01, coefficients: [0.9], sigma: 0.011 },
  ],
};

const simulationCase = (label, { env, variables } = {}) => ({
  name: `Markov-switching simulation, 10,000 × 600, ${label}`,
  env,
  target: 1,
  run() {
    const model = new MarkovSwitchingAR(parameters);
    const initial = { values: [0.05], probabilities: [1, 0] };
    return bestOf(
      3,
      (seed) => model.simulate({ paths, steps, seed, initial, variables }),
      (scenarios) => ({
        mean: scenarios.mean('value')[steps],
        deviation: scenarios.standardDeviation('value')[steps],
        high: variables ? undefined : scenarios.mean('regime')[steps],
      }),
    );
  },
  peer: pythonPeer('NumPy', peerPath('markov_simulation.py'), [paths, steps, JSON.stringify(parameters)]),
  // Four standard errors of the difference between two independent runs.
  agree(ours, theirs) {
    const margin = 4 * Math.sqrt(2 / paths);
    return (
      Math.abs(ours.mean - theirs.mean) < margin * theirs.deviation &&
      Math.abs(ours.deviation - theirs.deviation) < margin * theirs.deviation &&
      (ours.high === undefined || Math.abs(ours.high - theirs.high) < margin * 0.5)
    );
  },
});

export default [
  fitCase("Hamilton's model", 'hamilton', 10, () => column('us-hamilton-gnp-quarterly', 'gnp_growth'), {
    order: 4,
    form: 'mean',
    switching: ['intercept'],
  }),
  fitCase(
    'South Africa',
    'southAfrica',
    5,
    () =>
      column('intl-cpi-monthly', 'south_africa')
        .inflation({ over: 'year', compounding: 'simple' })
        .between('1969-01', '2013-10'),
    { switching: ['intercept', 'variance'] },
  ),
  simulationCase('value and regime'),
  simulationCase('value and regime, huge pages', { env: HUGE_PAGES }),
  simulationCase('value only', { variables: ['value'] }),
];
