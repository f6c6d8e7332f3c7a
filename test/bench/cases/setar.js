import { readFileSync } from 'node:fs';
import { SETAR } from 'macrosim';
import { readTable } from 'macrosim/io';
import { HUGE_PAGES, bestOf, peerPath, pythonPeer, sharedPath } from '../harness.js';

const PATHS = 10_000;

const lynx = new SETAR({
  delay: 2,
  thresholds: [3.31],
  regimes: [
    { intercept: 0.588, coefficients: [1.264, -0.428], sigma: 0.184 },
    { intercept: 1.166, coefficients: [1.599, -1.012], sigma: 0.225 },
  ],
});

function selectForUK() {
  const prices = readTable(readFileSync(sharedPath('data/series/intl-cpi-monthly.csv'))).series('uk');
  const inflation = prices.between('1960-01', '1998-07').inflation({ over: 'period' });
  return bestOf(
    3,
    () => SETAR.select(inflation, { maxOrder: 11, maxSeasonalOrder: 2, maxDelay: 12 }),
    ({ criteria, model, observations }) => ({ aicu: criteria.aicu, delay: model.parameters.delay, observations }),
  );
}

const simulation = {
  name: 'SETAR simulation, 10,000 × 600',
  run: () =>
    bestOf(
      3,
      (seed) => lynx.simulate({ paths: PATHS, steps: 600, seed, initial: [3, 3] }),
      (scenarios) => [scenarios.mean('value')[600], scenarios.standardDeviation('value')[600]],
    ),
  peer: pythonPeer('NumPy', peerPath('setar_simulation.py'), [PATHS, 600]),
  // Two independent runs: means and deviations within five sampling errors.
  agree: (ours, { moments }) =>
    ours.every((value, k) => Math.abs(value - moments[k]) < 5 * moments[1] * Math.sqrt(2 / PATHS)),
  target: 1,
};

export default [
  {
    name: 'SETAR.select, UK monthly inflation',
    needsShared: true,
    run: selectForUK,
    peer: pythonPeer('NumPy', sharedPath('baselines/setar.py'), ['uk', '1960-01', '1998-07', 11, 2, 12]),
    agree: (ours, theirs) =>
      ours.aicu < theirs.aicu + 1e-6 && ours.delay === theirs.delay && ours.observations === theirs.observations,
    target: 30,
  },
  simulation,
  { ...simulation, name: `${simulation.name}, huge pages`, env: HUGE_PAGES },
];
