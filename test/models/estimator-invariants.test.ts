import fc from 'fast-check';
import { PriceGapModel, RealRateBootstrap, TimeSeries, YieldMacroModel, YieldOnlyModel, YieldPanel } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { simulatedCountry, simulatedIndex, simulatedPanel, wander } from '../support/fits.js';

const seeds = fc.integer({ min: 1, max: 10_000 });
const between = (min, max) => fc.double({ min, max, noNaN: true });
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 15 });

const rescaled = (panel, scale, shift) =>
  YieldPanel.from({ ...panel.toJSON(), rates: panel.rates.map((row) => row.map((rate) => scale * rate + shift)) });

/** The second forecast is the first, times `scale`, plus `shift`. */
function expectMoved(first, second, scale, shift) {
  for (const key of ['mean', 'lower', 'upper'])
    expectClose(
      second[key].values,
      first[key].values.map((value) => scale * value + shift),
      1e-7,
      1e-10,
    );
}

test('YieldOnlyModel: scaling and shifting all the curves does the same to the forecast of any rate', () => {
  holds(seeds, between(0.2, 3), between(-0.05, 0.05), between(1, 20), (seed, scale, shift, maturity) => {
    const panel = simulatedPanel(50, seed);
    const [first, second] = [panel, rescaled(panel, scale, shift)].map((own) => YieldOnlyModel.fit(own));
    expectClose(Object.values(second.model.persistence), Object.values(first.model.persistence), 1e-7, 1e-9);
    expectMoved(...[first, second].map((fit) => fit.forecastRate({ steps: 5, maturity })), scale, shift);
  });
});

test('YieldMacroModel: so it does here, and neither that nor the base of prices changes terms or inflation', () => {
  holds(seeds, between(0.2, 3), between(-0.05, 0.05), between(0.01, 500), (seed, scale, shift, base) => {
    const [nominal, priceIndex] = [simulatedPanel(60, seed), simulatedIndex(64, seed, '1989-Q1')];
    const first = YieldMacroModel.fit({ nominal, priceIndex });
    const second = YieldMacroModel.fit({
      nominal: rescaled(nominal, scale, shift),
      priceIndex: priceIndex.multiply(base),
    });
    expect(second.terms).toEqual(first.terms);
    expectMoved(...[first, second].map((fit) => fit.forecastRate({ steps: 5, maturity: 7 })), scale, shift);
    expectMoved(...[first, second].map((fit) => fit.forecast({ steps: 5 }).realisedInflation), 1, 0);
  });
});

test('RealRateBootstrap: the units and levels of the rates move the forecasts, and leave the pulls alone', () => {
  holds(seeds, between(0.2, 5), between(-0.05, 0.05), between(-0.05, 0.05), (seed, scale, up, further) => {
    const [prices, real] = [seed, seed + 1].map((own) =>
      TimeSeries.from(wander(80, own), { start: '2000-Q1' }).multiply(0.01),
    );
    const [first, second] = [
      [1, 0, 0],
      [scale, up, up + further],
    ].map(([times, a, b]) =>
      RealRateBootstrap.fit({
        inflation: prices.multiply(times).add(a),
        interestRate: prices.add(real).multiply(times).add(b),
      }),
    );
    expectClose(...[second, first].map(({ halfLife, model }) => [halfLife, model.parameters.split]), 1e-6, 1e-8);
    const [one, other] = [first, second].map((fit) => fit.forecast({ steps: 5 }));
    expectMoved(one.inflation, other.inflation, scale, up);
    expectMoved(one.realRate, other.realRate, scale, further);
  });
});

test('PriceGapModel: neither the order of the countries nor the base of an index changes the fit', () => {
  holds(seeds, between(0.01, 500), fc.constantFrom('within', 'forward'), (seed, base, method) => {
    const [A, B] = [simulatedCountry(40, seed), simulatedCountry(30, seed + 1)];
    const rebased = { ...B, producerPrices: B.producerPrices.multiply(base), sales: B.sales.divide(base) };
    const first = PriceGapModel.fit({ A, B }, { method }).forCountry('B');
    const second = PriceGapModel.fit({ B: rebased, A }, { method });
    expectClose(
      ...[second, first].map(({ estimates }) => estimates.flatMap((row) => [row.value, row.standardError])),
      1e-6,
      1e-8,
    );
    expectMoved(...[first, second].map((fit) => fit.forecast({ steps: 5 }).consumerInflation), 1, 0);
  });
});
