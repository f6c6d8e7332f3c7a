// Histories for an Economy: simulated ones, and those of ../shared.
import { readFileSync } from 'node:fs';
import { Economy, TimeSeries, YieldPanel, curveAt } from 'macrosim';
import { readTable } from 'macrosim/io';
import { sharedPath } from './shared.js';

/** One path of an economy, as the data that a user would bring. */
export function simulatedHistory(
  model = Economy.preset('us-2025'),
  { steps = 300, seed = 1, maturities = [0.25, 1, 2, 5, 10, 30] } = {},
) {
  const scenarios = model.simulate({ paths: 1, steps, seed });
  const { dates } = scenarios;
  const series = (name) => TimeSeries.from(scenarios.path(name, 0), { start: dates[0] });
  const panel = (curve) => {
    const curves = dates.map((_, step) => curveAt(scenarios, 0, step, { curve }));
    return YieldPanel.from({
      dates,
      maturities,
      rates: curves.map((own) => maturities.map((years) => own.spot(years))),
    });
  };
  return {
    priceIndex: series('priceIndex'),
    nominal: panel('nominal'),
    ...(model.parameters.impliedInflation && { real: panel('real') }),
    ...(model.parameters.equity && { equityIndex: series('equityIndex') }),
  };
}

/** Real curves that lie under nominal ones by an inflation curve of their own. */
export function realBeside(nominal, seed = 9) {
  const other = simulatedHistory(undefined, { steps: nominal.length - 1, seed }).nominal;
  const rates = nominal.rates.map((row, t) =>
    row.slice(2).map((rate, j) => rate - 0.015 - 0.3 * other.rates[t][j + 2]),
  );
  return YieldPanel.from({ dates: nominal.dates, maturities: nominal.maturities.slice(2), rates });
}

/** Each series and panel, changed in the same way. */
export const each = (data, change) =>
  Object.fromEntries(Object.entries(data).map(([name, own]) => [name, change(own)]));
export const between = (data, from, to) => each(data, (own) => own.between(from, to));

export const sharedTable = (file) => readTable(readFileSync(sharedPath(`data/${file}`)));
const PAR = { percent: true, quotes: 'par', couponsPerYear: 2 };
const spotPanel = (file) => sharedTable(`curves/${file}.csv`).panel({ percent: true });

export const MARKETS = {
  us() {
    const table = sharedTable('market/us-monthly.csv');
    return { priceIndex: table.series('cpi').interpolate({ method: 'log' }), nominal: table.panel(PAR) };
  },
  usWithEquities() {
    const table = sharedTable('market/us-monthly-with-equities.csv');
    return {
      priceIndex: table.series('cpi'),
      nominal: table.panel(PAR),
      equityReturns: table.series('equity_return').divide(100),
    };
  },
  uk: () => ({
    priceIndex: sharedTable('series/uk-rpi-monthly.csv').series('rpi').between('1970-01', '2024-03'),
    nominal: spotPanel('uk-boe-nominal-spot-monthly'),
  }),
  ukWithReal: () => ({ ...MARKETS.uk(), real: spotPanel('uk-boe-real-spot-monthly') }),
  euro: () => ({
    priceIndex: sharedTable('series/intl-cpi-monthly.csv').series('euro_area').between('2004-09', '2025-12'),
    nominal: spotPanel('euro-ecb-spot-monthly'),
  }),
};
