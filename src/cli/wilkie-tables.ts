import type { ScenarioSet, WilkieModel } from '../index.js';
import { inPercent, percentileTable } from './tables.js';

const RATES = {
  inflation: 'Inflation in the year (log change), %',
  wageInflation: 'Wage growth in the year (log change), %',
  dividendYield: 'Dividend yield, %',
  longRate: 'Long rate, %',
  shortRate: 'Short rate, %',
  realYield: 'Index-linked yield, %',
};
const ASSETS = {
  equityIndex: 'Shares',
  bondIndex: 'Long bonds',
  indexLinkedIndex: 'Index-linked bonds',
  cashIndex: 'Cash',
};

const growthInPercent = (index: number, years: number): number => 100 * (index ** (1 / years) - 1);

/** Each rate that the run has, then prices, then each asset's return after inflation. */
export function wilkieTables(model: WilkieModel, scenarios: ScenarioSet): string {
  const present = (names: Record<string, string>): [string, string][] =>
    Object.entries(names).filter(([name]) => scenarios.variables.includes(name));
  const tables = [
    ...present(RATES).map(([name, title]) => percentileTable(title, scenarios, name, inPercent)),
    percentileTable('Prices: average rise since the start, % a year', scenarios, 'priceIndex', growthInPercent),
    ...present(ASSETS).map(([name, asset]) => {
      const real = scenarios.derive(name, (path) => {
        const prices = path('priceIndex');
        return path(name).map((value, step) => value / prices[step]);
      });
      return percentileTable(`${asset}: real total return since the start, % a year`, real, name, growthInPercent);
    }),
  ];
  if (model.parameters.longRate) {
    const [floor, share] = [model.parameters.longRate.CMIN, model.floorShare(scenarios)].map((value) =>
      inPercent(value).toFixed(2),
    );
    tables.push(`\nThe long rate rests on its floor of ${floor}% in ${share}% of the simulated years.`);
  }
  return tables.join('\n');
}
