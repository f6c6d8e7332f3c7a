import { WilkieModel, returnTable } from 'macrosim';
import { expect, test } from 'vitest';
import { mean, standardDeviation } from '../../src/statistics/moments.js';

// Şahin (2010), Table 7.1: inflation over 1, 5, …, 35 years, on 1,000 paths. The first two rows are in percent.
const PRINTED = {
  mean: [2.949, 3.137, 2.973, 2.958, 2.945, 2.954, 2.969, 2.987].map((percent) => percent / 100),
  standardDeviation: [4.013, 3.437, 2.72, 2.321, 2.105, 1.93, 1.794, 1.663].map((percent) => percent / 100),
  skewness: [0.102, 0.17, 0.297, 0.281, 0.232, 0.19, 0.136, 0.124],
  excessKurtosis: [-0.082, 0.103, 0.185, 0.204, 0.12, 0.026, -0.014, 0.126],
};

test("with QMU at 2.88%, inflation's row is Table 7.1's within the sampling error of 1,000 paths", () => {
  const model = WilkieModel.preset('uk-2009').neutralise({ inflation: 0.0288 });
  const runs = Array.from({ length: 100 }, (_, k) => {
    const scenarios = model.simulate({ paths: 1000, firstPath: 1000 * k, steps: 35, variables: ['priceIndex'] });
    return returnTable(scenarios).rows.priceIndex;
  });
  for (const [moment, row] of Object.entries(PRINTED)) {
    row.forEach((printed, k) => {
      const ours = runs.map((run) => run[moment][k]);
      // Of 32 figures, one strays past 3.2 standard errors once in twenty tables.
      expect(Math.abs(printed - mean(ours)) / standardDeviation(ours), `${moment} ${k}`).toBeLessThan(3.2);
    });
  }
});
