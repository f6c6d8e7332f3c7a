// The first twentieth of each case's trials. That sees gross faults; `npm run study` sees the rest.
import { Autoregression } from 'macrosim';
import { expect, test } from 'vitest';
import { CASES } from './cases.js';
import { faultsOf } from './judge.js';
import { interval, measure, verdict } from './measure.js';

const faults = (one, share) => measure(one, share).flatMap((row) => faultsOf(row, 3.5));

test.each(CASES)('$subject, $sample', (one) => expect(faults(one, 0.05)).toEqual([]));

test('the study tells a misleading figure from a true one, and from one that warns', () => {
  const trial = ({ noise }) => {
    const stated = (sigma) =>
      new Autoregression({ intercept: 0, coefficients: [0], sigma }).forecast([0], { steps: 1 });
    const narrow = () => interval(stated(0.7), 1, noise(100));
    return {
      right: interval(stated(1), 1, noise(100)),
      narrow: narrow(),
      warned: { ...narrow(), codes: ['doubt'], remedy: narrow },
      eager: verdict(noise(1)[0] > 0.5),
    };
  };
  expect(faults({ subject: 'a', sample: 'b', trials: 50, trial }, 1)).toEqual([
    'a, b, narrow: far off with no warning',
    'a, b, warned: the remedy fails',
    'a, b, eager: far off with no warning',
  ]);
});
