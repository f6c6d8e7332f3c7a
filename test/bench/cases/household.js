import { HouseholdDefaultModel } from 'macrosim';
import { bestOf, pythonPeer, sharedPath } from '../harness.js';

const PATHS = 1_000_000;
const client = new HouseholdDefaultModel({
  income: 20_000,
  instalment: 7000,
  savings: 5000,
  subsistence: 5000,
  propensity: { income: 0.5, savings: 0.5 },
  shock: { scale: 0.025, degreesOfFreedom: 5 },
});

export default [
  {
    name: 'Household default, 1,000,000 × 36',
    run: () =>
      bestOf(
        3,
        (seed) => client.defaultCurve({ months: 36, paths: PATHS, seed }),
        ({ cumulative }) => [...cumulative.slice(1)],
      ),
    peer: pythonPeer('NumPy', sharedPath('baselines/household.py'), [PATHS, 36]),
    agree: (ours, { cumulativeDefault }) =>
      ours.every((rate, i) => Math.abs(rate - cumulativeDefault[i]) < 5 * Math.sqrt((2 * rate) / PATHS)),
    target: 1.5,
  },
];
