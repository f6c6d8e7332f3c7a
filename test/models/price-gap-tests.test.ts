// The price gap's tests and standard errors against their stated levels, on panels of the thesis's shape.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareCountry } from '../../src/models/price-gap/country.js';
import { forwardRegression } from '../../src/models/price-gap/forward-regression.js';
import { PriceGapModel } from '../../src/models/price-gap/model.js';
import { mean } from '../../src/statistics/moments.js';
import { fixedEffects } from '../../src/statistics/panel-regression.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const noEffect = new PriceGapModel({
  consumerInflation: { intercept: 0.0025, yearAgo: 0.5, gap: 0, sigma: 0.004 },
  producerInflation: { intercept: 0.004, yearAgo: 0.2, gap: 0, sigma: 0.01 },
  salesGap: { intercept: 0, yearAgo: 0.4, gap: 0, sigma: 0.02 },
  productionGap: { intercept: 0, yearAgo: 0, gap: 0, sigma: 0.02 },
});

/** Production is a random walk, so the shocks of its equation are autocorrelated, as on real data. */
function countriesOf(count, quarters) {
  const run = noEffect.simulate({ paths: count, steps: quarters - 1 });
  return Array.from({ length: count }, (_, i) => {
    let level = 0;
    return {
      consumerPrices: run.path('priceIndex', i),
      producerPrices: run.path('producerPriceIndex', i),
      sales: run.path('salesGap', i).map(Math.exp),
      production: run.path('productionGap', i).map((change) => Math.exp((level += change))),
    };
  });
}
const named = (countries) => Object.fromEntries(countries.map((country, i) => [`country ${i}`, country]));
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test('with no effect the forward t tests reject at their level, and the within slopes are biased', () => {
  const [panels, size] = [300, 21];
  const all = countriesOf(panels * size, 51).map((data) => prepareCountry('test', 'country', data, 1600));
  const noise = (level) => 3.5 * Math.sqrt((level * (1 - level)) / panels);
  for (const equation of ['consumerInflation', 'producerInflation', 'productionGap'] as const) {
    const fits = Array.from({ length: panels }, (_, k) => {
      const countries = all.slice(k * size, (k + 1) * size);
      const units = new Map(countries.map(({ rows }, i) => [`${i}`, rows[equation]]));
      const within = fixedEffects('test', units, [equation, 'yearAgo', 'gap']);
      const instruments = countries.map((country) => country.instruments[equation]);
      return { within, forward: forwardRegression(within, units, instruments, 'clustered') };
    });
    const share = (holds) => fits.filter(holds).length / panels;
    for (const kind of ['estimate', 'robustEstimate']) {
      for (const sign of [-1, 1]) {
        const rejects = ({ forward }) => forward[kind]('gap').pValue < 0.1 && sign * forward[kind]('gap').value > 0;
        expectClose(share(rejects), 0.05, 0, noise(0.05));
      }
    }
    if (equation === 'productionGap') continue;
    const errors = (method) =>
      fits.map((fit) => {
        const { value, standardError } = fit[method].estimate('yearAgo');
        return (value - noEffect.parameters[equation].yearAgo) / standardError;
      });
    expectClose(errors('forward').filter((z) => Math.abs(z) < 1.96).length / panels, 0.95, 0, noise(0.95));
    expect(mean(errors('within'))).toBeLessThan(-0.5);
  }
});

test('a wide panel is warned of, and the remedy recovers the slopes', () => {
  const panel = named(countriesOf(300, 51));
  const [within, forward] = [undefined, 'forward'].map((method) => PriceGapModel.fit(panel, { method } as never));
  expect(within.warnings.find(({ code }) => code === 'biased-slopes').message).toMatch(/method: 'forward'/);
  expect(codes(forward)).not.toContain('biased-slopes');
  expect(within.signTests).toEqual(forward.signTests);
  for (const [equation, name] of [
    ['consumerInflation', 'yearAgo'],
    ['producerInflation', 'gap'],
  ]) {
    const { value, standardError } = forward.estimate(`${equation}.${name}`);
    expectClose(value, noEffect.parameters[equation][name], 0, 3.5 * standardError);
    expect(forward.model.parameters[equation][name]).toBe(value);
  }
  expect(codes(PriceGapModel.fit(named(countriesOf(3, 70))))).not.toContain('biased-slopes');
});

test.each([
  [21, 16],
  [3, 17],
  [2, 17],
  [1, 19],
])('%d countries of %d quarters still give p-values', (count, quarters) => {
  const { signTests } = PriceGapModel.fit(named(countriesOf(count, quarters)));
  for (const { pValue, robustPValue } of Object.values(signTests))
    expect(pValue > 0 && pValue <= 1 && robustPValue > 0 && robustPValue <= 1).toBe(true);
});

test('an unknown method is refused', () => {
  expectRefusal(() => PriceGapModel.fit(named(countriesOf(1, 40)), { method: 'gmm' } as never), 'invalid-argument');
});

test('shocks that the countries share are warned of, with the divisor that their t needs', () => {
  const countries = countriesOf(10, 120);
  expect(codes(PriceGapModel.fit(named(countries)))).not.toContain('shared-shocks');
  // Nine copies of a country know no more than it does, but have three times its t.
  const [alone, copied] = [1, 9].map((count) => PriceGapModel.fit(named(new Array(count).fill(countries[0]))));
  expect(copied.warnings.find(({ code }) => code === 'shared-shocks').message).toMatch(/3.0 in consumerInflation/);
  expectClose(copied.signTests.consumerInflation.statistic / 3, alone.signTests.consumerInflation.statistic, 0.01);
});

test('the forward slopes solve the moment conditions as a textbook writes them, in any units and at any trend', () => {
  const check = (count, quarters, base, drift) => {
    const countries = countriesOf(count, quarters);
    const moved = countries.map((data, i) => {
      const shift = (index) => index.map((value, t) => base * value * Math.exp(drift * i * t));
      return { ...data, consumerPrices: shift(data.consumerPrices) };
    });
    const { coefficients } = PriceGapModel.fit(named(moved), { method: 'forward' }).regressions.consumerInflation;
    const prepared = countries.map((data) => prepareCountry('test', 'country', data, 1600));
    for (const j of [0, 1]) {
      const terms = prepared.flatMap(({ rows, instruments }) => {
        const [y, yearAgo, gap] = rows.consumerInflation.map(({ values }) => values);
        const errors = y.map((value, t) => value - coefficients.yearAgo * yearAgo[t] - coefficients.gap * gap[t]);
        return [...errors].map((error, t) => instruments.consumerInflation[j][t] * (error - mean(errors.subarray(t))));
      });
      expectClose(mean(terms), 0, 0, 1e-8 * mean(terms.map(Math.abs)));
    }
  };
  const whole = (min, max) => fc.integer({ min, max });
  const drifts = fc.double({ min: -0.01, max: 0.01, noNaN: true });
  fc.assert(fc.property(whole(1, 4), whole(30, 60), whole(1, 1000), drifts, check), { numRuns: 20 });
});
