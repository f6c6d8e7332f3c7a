const PROBABILITIES = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];

export function heading(text) {
  console.log(`\n${text}\n${'─'.repeat(text.length)}`);
}

/** The mean and percentiles at a few horizons. `show` turns a value at a horizon in years into the figure printed. */
export function printPercentiles(title, scenarios, variable, show) {
  const perYear = 1 / scenarios.dt;
  const horizons = [1, 5, 10, 25].map((years) => Math.round(years * perYear)).filter((step) => step < scenarios.steps);
  const shown = scenarios.derive(variable, (path) =>
    path(variable).map((value, step) => (step > 0 ? show(value, step / perYear) : 0)),
  );
  const columns = [shown.mean(variable), ...shown.quantiles(variable, PROBABILITIES)];
  const row = (label, cells) => console.log(label.padEnd(10) + cells.map((cell) => cell.padStart(8)).join(''));
  console.log(`\n${title}`);
  row('', ['mean', ...PROBABILITIES.map((p) => `${100 * p}%`.replace(/(\.\d)\d+/, '$1'))]);
  for (const step of [...horizons, scenarios.steps]) {
    row(
      scenarios.dates?.[step] ?? `year ${Math.round(step / perYear)}`,
      columns.map((column) => column[step].toFixed(2)),
    );
  }
}

export const inPercent = (rate) => 100 * rate;
const growthInPercent = (index, years) => 100 * (index ** (1 / years) - 1);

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

/** Each rate that the run has, then prices, then each asset's return after inflation. */
export function printWilkieTables(model, scenarios) {
  const present = (names) => Object.entries(names).filter(([name]) => scenarios.variables.includes(name));
  for (const [name, title] of present(RATES)) printPercentiles(title, scenarios, name, inPercent);
  printPercentiles('Prices: average rise since the start, % a year', scenarios, 'priceIndex', growthInPercent);
  for (const [name, asset] of present(ASSETS)) {
    const real = scenarios.derive(name, (path) => {
      const prices = path('priceIndex');
      return path(name).map((value, step) => value / prices[step]);
    });
    printPercentiles(`${asset}: real total return since the start, % a year`, real, name, growthInPercent);
  }
  if (model.parameters.longRate) {
    const [floor, share] = [model.parameters.longRate.CMIN, model.floorShare(scenarios)].map((value) =>
      inPercent(value).toFixed(2),
    );
    console.log(`\nThe long rate rests on its floor of ${floor}% in ${share}% of the simulated years.`);
  }
}
