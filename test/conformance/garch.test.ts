// The benchmark of Fiorentini, Calzolari and Panattoni (1996), on daily Deutschmark-sterling returns in percent.
import { GARCH } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { hasShared, reference, sharedRows } from '../support/shared.js';

const returns = () => sharedRows('market/dem2gbp.csv').rows.map((row) => Number(row[1]));
/** The benchmark has six digits, of which the last may be out by one. */
const SIX_DIGITS = 1e-5;

describe.skipIf(!hasShared)('the GARCH benchmark', () => {
  test('the estimates and the likelihood match', () => {
    const { estimates, computedHere } = reference('garch');
    const fit = GARCH.fit(returns());
    expect(fit.estimates.map(({ name }) => name)).toEqual(['mean', 'omega', 'alpha', 'beta']);
    expectClose(
      fit.estimates.map(({ value }) => value),
      estimates,
      SIX_DIGITS,
    );
    expectClose(fit.logLikelihood, computedHere.logLikelihood, 0, 1e-6);
    expect([fit.converged, fit.observations, fit.warnings]).toEqual([true, 1974, []]);
  });

  test.each([
    [undefined, 'seHessian'],
    ['outer-product', 'seOuterProduct'],
    ['sandwich', 'seSandwich'],
  ])('standardErrors: %s matches %s', (standardErrors, key) => {
    const { estimates } = GARCH.fit(returns(), { standardErrors });
    expectClose(
      estimates.map(({ standardError }) => standardError),
      reference('garch')[key],
      SIX_DIGITS,
    );
  });

  test('the tails are fat, and both remedies end that warning', () => {
    const isWarned = (options) =>
      GARCH.fit(returns(), options).standardErrorWarnings.some(({ code }) => code === 'fat-tails');
    expect([{}, { standardErrors: 'sandwich' }, { distribution: 'student' }].map(isWarned)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('Student shocks fit far better, with a persistence over 1 that is warned of', () => {
    const fit = GARCH.fit(returns(), { distribution: 'student' });
    expect(fit.logLikelihood).toBeGreaterThan(reference('garch').computedHere.logLikelihood + 100);
    for (const result of [fit, fit.forecast({ steps: 2 }), fit.simulate({ paths: 1, steps: 2 })])
      expect(result.warnings.map(({ code }) => code)).toEqual(['not-stationary']);
  });
});
