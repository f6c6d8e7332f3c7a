import { readFileSync } from 'node:fs';
import * as macrosim from 'macrosim';
import { readTable } from 'macrosim/io';
import * as plot from 'macrosim/plot';
import { client } from '../credit/client.js';

export const dataFile = new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url);
export const table = readTable(readFileSync(dataFile));
export const bills = table.series('treasury_bill', { percent: true });
export const inflation = table.series('cpi').inflation({ over: 'year' }).trim();
export const prices = table.series('cpi').resample('annual', 'last').trim();
export const fit = macrosim.OrnsteinUhlenbeck.fit(bills);
export const scenarios = fit.simulate({ paths: 500, steps: 40, seed: 1 });
export const regimes = macrosim.MarkovSwitchingAR.fit(inflation, { regimes: 2, order: 1 });

const maturities = [0.25, 1, 2, 3, 5, 7, 10, 20];
export const quotes = { maturities, rates: [0.011, 0.014, 0.0195, 0.022, 0.028, 0.0305, 0.034, 0.037] };
export const curveFit = macrosim.NelsonSiegelCurve.fit(quotes);
export const panel = macrosim.YieldPanel.from({
  dates: inflation.dates,
  maturities,
  rates: inflation.dates.map((date, i) =>
    maturities.map(
      (t) =>
        0.03 +
        inflation.values[i] / 2 +
        (bills.at(date) - 0.06) * Math.exp(-t / 4) +
        0.002 * Math.sin(i * i) * t * Math.exp(-t / 3),
    ),
  ),
});

export const household = client;
const defaults = (economy) => household.defaultCurve({ months: 36, paths: 4000, seed: 1, economy });
export const defaultCurves = { flat: defaults('flat'), recession: defaults('recession') };
export const recursive = macrosim.WilkieModel.recursiveEstimates({ priceIndex: prices });

/** Every chart, as a function of its options. */
export const charts = {
  series: (options) => plot.seriesChart({ Bills: bills, Inflation: inflation }, options),
  fan: (options) => plot.fanChart(scenarios, { history: bills, ...options }),
  paths: (options) => plot.pathsChart(scenarios, { history: bills.between('1995'), ...options }),
  histogram: (options) => plot.histogramChart(scenarios, { normal: true, ...options }),
  ecdf: (options) => plot.ecdfChart([bills, inflation], options),
  autocorrelation: (options) => plot.autocorrelationChart(fit.residuals, options),
  regimes: (options) => plot.regimeChart(regimes, options),
  yieldCurve: (options) => plot.yieldCurveChart(curveFit, { forward: true, ...options }),
  loadings: (options) => plot.loadingsChart(macrosim.principalComponents(panel), options),
  recursive: (options) => plot.recursiveEstimatesChart(recursive, options),
  residuals: (options) => plot.residualChart(fit, options),
  defaults: (options) => plot.defaultCurveChart(defaultCurves, options),
};
