import { WilkieModel, summarise } from 'macrosim';
import { simulateInParallel, summariseInParallel } from 'macrosim/parallel';
import { bestOf, pythonPeer, sharedPath } from '../harness.js';

const model = WilkieModel.preset('uk-2009');
const request = (paths) => ({ paths, steps: 50, variables: ['inflation', 'equityIndex', 'longRate'] });

const lastFigures = (run) => ({
  rates: ['inflation', 'longRate'].map((name) => [name, run.mean(name)[50], run.standardDeviation(name)[50]]),
  equity: run.quantiles('equityIndex', [0.005, 0.5, 0.995]).map((row) => row[50]),
});
const summaryOf = (paths, rounds) => () => bestOf(rounds, () => summarise(model, request(paths)), lastFigures);
const areIdentical = (ours, theirs) => JSON.stringify(ours) === JSON.stringify(theirs);

/** Rates of independent runs: means within five sampling errors of the shorter, and deviations within 10%. */
const ratesAgree = (rates, momentsOf, paths) =>
  rates.every(([name, mean, deviation]) => {
    const [theirMean, theirDeviation] = momentsOf(name);
    const isNear = Math.abs(mean - theirMean) < 5 * deviation * Math.sqrt(2 / paths);
    return isNear && Math.abs(deviation / theirDeviation - 1) < 0.1;
  });

/** Both sides simulate the same number of paths, if the peer's time is counted ten times. */
const tenTimes = (result) => ({ ...result, seconds: 10 * result.seconds });

export default [
  {
    // NumPy keeps every path, which for a million would take 5.7 GB.
    name: 'Wilkie summary, 1,000,000 × 50, 3 variables',
    run: summaryOf(1e6, 3),
    peer: pythonPeer('NumPy at its rate for 100,000', sharedPath('baselines/wilkie.py'), [100_000, 50], tenTimes),
    agree: ({ rates }, { moments }) => ratesAgree(rates, (name) => moments[name], 100_000),
    target: 1.5,
    mostMegabytes: 300,
  },
  {
    name: 'Wilkie summary, 10,000,000 × 50, 3 variables',
    run: summaryOf(1e7, 1),
    peer: { name: 'ten times 1,000,000', run: async () => tenTimes(await summaryOf(1e6, 1)()) },
    agree: (ours, theirs) => ratesAgree(ours.rates, (name) => theirs.rates.find(([own]) => own === name).slice(1), 1e6),
    target: 0.95,
    mostMegabytes: 300,
  },
  {
    name: 'Wilkie summary on two threads, 4,000,000 × 50, 3 variables',
    run: () => bestOf(2, () => summariseInParallel(model, { ...request(4e6), threads: 2 }), lastFigures),
    peer: { name: 'one thread', run: summaryOf(4e6, 2) },
    agree: areIdentical,
    target: 1.6,
  },
  {
    name: 'Wilkie on two threads, 1,000,000 × 50, 3 variables stored',
    run: () => bestOf(2, () => simulateInParallel(model, { ...request(1e6), threads: 2 }), lastStep),
    peer: { name: 'one thread', run: () => bestOf(2, () => model.simulate(request(1e6)), lastStep) },
    agree: areIdentical,
    target: 1.6,
  },
];

function lastStep(scenarios) {
  return scenarios.variables.map((name) => scenarios.at(name, 50).reduce((sum, value) => sum + value));
}
