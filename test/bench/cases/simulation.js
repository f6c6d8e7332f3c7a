import { OrnsteinUhlenbeck, WilkieModel } from 'macrosim';
import { HUGE_PAGES, bestOf, peerPath, pythonPeer, sharedPath } from '../harness.js';

/** Mean and standard deviation at the last step: of a rate itself, of an index's logarithm. */
function lastMoments(scenarios) {
  const entries = scenarios.variables.map((name) => {
    const values = scenarios
      .at(name, scenarios.steps)
      .map((value) => (/Index|Price/.test(name) ? Math.log(value) : value));
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return [name, [mean, Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length)]];
  });
  return Object.fromEntries(entries);
}

/** Two independent runs: means within five sampling errors, and deviations within 10%. */
const agreeOver =
  (paths) =>
  (ours, { moments }) =>
    Object.entries(ours).every(
      ([name, [mean, deviation]]) =>
        Math.abs(mean - moments[name][0]) < 5 * deviation * Math.sqrt(2 / paths) &&
        Math.abs(deviation / moments[name][1] - 1) < 0.1,
    );

const wilkie = (paths, label, extra, { variables, rounds = 3 } = {}) => ({
  name: `Wilkie, ${paths.toLocaleString('en')} × 50, ${label}`,
  run: () =>
    bestOf(
      rounds,
      (seed) => WilkieModel.preset('uk-2009').simulate({ paths, steps: 50, seed, variables }),
      lastMoments,
    ),
  peer: pythonPeer('NumPy', sharedPath('baselines/wilkie.py'), [paths, 50]),
  agree: agreeOver(paths),
  ...extra,
});

const rates = new OrnsteinUhlenbeck({ mean: 0.04, speed: 0.5, volatility: 0.02 });
const ornsteinUhlenbeck = (label, extra) => ({
  name: `Ornstein-Uhlenbeck simulation, 10,000 × 600${label}`,
  run: () => bestOf(3, (seed) => rates.simulate({ paths: 10_000, steps: 600, dt: 1 / 12, seed }), lastMoments),
  peer: pythonPeer('NumPy', peerPath('ornstein_uhlenbeck.py'), [10_000, 600]),
  agree: agreeOver(10_000),
  target: 1,
  ...extra,
});

export default [
  wilkie(10_000, '14 variables', { target: 1.25 }),
  wilkie(10_000, "14 variables, a process's first run", {}, { rounds: 1 }),
  wilkie(100_000, '14 variables, huge pages', { target: 1.2, env: HUGE_PAGES }),
  wilkie(100_000, '14 variables'),
  wilkie(100_000, 'one variable', {}, { variables: ['equityIndex'] }),
  ornsteinUhlenbeck(''),
  ornsteinUhlenbeck(', huge pages', { env: HUGE_PAGES }),
];
