// Does pulling a local AR(1) toward the long-run distribution improve five-year forecasts of US unemployment?
// This is the experiment of Kadeřábek (2009), section 3.5.2.
//
// Usage: node examples/unemployment-five-years-on.js unemployment.csv [column]
// The file holds the seasonally adjusted monthly rate in percent (FRED's UNRATE) from January 1948 to September 2008
// or later: dates such as 1948-01 in the first column, and the rate in the only other one or under `column`.
import { readFileSync } from 'node:fs';
import { Autoregression, autocorrelation, correctForecast } from 'macrosim';
import { readTable } from 'macrosim/io';

const [file, column] = process.argv.slice(2);
if (!file) {
  console.log('Usage: node examples/unemployment-five-years-on.js unemployment.csv [column]');
  process.exit(0);
}
const rate = readTable(readFileSync(file)).series(column).between('1948-01', '2008-09');
const [window, steps] = [60, 60];
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

// The thesis fits with R's ar(), whose default is Yule-Walker. Unlike least squares, it never gives an explosive root.
function yuleWalker({ values }) {
  const mean = average(values);
  const slope = autocorrelation(values, { lags: 1 })[1];
  const variance = (average(values.map((value) => (value - mean) ** 2)) * (1 - slope ** 2) * window) / (window - 2);
  return new Autoregression({ intercept: mean * (1 - slope), coefficients: [slope], sigma: Math.sqrt(variance) });
}
const leastSquares = (history) => Autoregression.fit(history, { order: 1 }).model;

for (const [label, estimate] of Object.entries({ 'Yule-Walker': yuleWalker, 'Least squares': leastSquares })) {
  const errors = { model: [], mean: [], normal: [], historical: [] };
  let explosive = 0;
  for (let end = window; end + steps <= rate.length; end++) {
    // The model sees five years; the natural measure sees everything up to the same date.
    const [history, record] = [rate.slice(end - window, end), rate.slice(0, end)];
    const model = estimate(history);
    const normal = correctForecast(model, { history, steps, naturalMeasure: { normal: record } });
    const forecasts = {
      model: normal.uncorrected.values,
      mean: new Float64Array(steps).fill(average(record.values)),
      normal: normal.mean.values,
      historical: correctForecast(model, { history, steps, naturalMeasure: record }).mean.values,
    };
    for (const name in errors) errors[name].push(forecasts[name].map((value, i) => rate.values[end + i] - value));
    if (!model.isStationary) explosive++;
  }

  const names = Object.keys(errors);
  const horizons = Array.from({ length: steps }, (_, i) => i + 1);
  const rmse = (name, horizon) => Math.sqrt(average(errors[name].map((row) => row[horizon - 1] ** 2)));
  console.log(`${label}: RMSE in percentage points over ${errors.model.length} windows, ${explosive} explosive`);
  console.log(['months', ...names].map((name) => name.padStart(11)).join(''));
  for (const horizon of [1, 3, 6, 12, 24, 36, 48, 60])
    console.log(
      [`${horizon}`, ...names.map((name) => rmse(name, horizon).toFixed(3))].map((cell) => cell.padStart(11)).join(''),
    );
  for (const corrected of ['normal', 'historical']) {
    for (const rival of ['model', 'mean']) {
      const lost = horizons.filter((horizon) => rmse(corrected, horizon) > rmse(rival, horizon));
      console.log(`The ${corrected} correction loses to the ${rival} at: ${lost.join(' ') || 'no horizon'}`);
    }
  }
  console.log();
}
// How often do the 95% intervals of the least-squares fits hold the outcome?
const months = [1, 12, 60];
const hits = {};
for (let end = window; end + steps <= rate.length; end++) {
  const [fit, record] = [Autoregression.fit(rate.slice(end - window, end)), rate.slice(0, end)];
  const correct = (options) => correctForecast(fit, { steps, ...options });
  for (const [name, { lower, upper }] of Object.entries({
    model: fit.forecast({ steps }),
    'historical, 60 months': correct({}),
    'normal, 60 months': correct({ naturalMeasure: 'normal' }),
    'historical, whole record': correct({ naturalMeasure: record }),
    'normal, whole record': correct({ naturalMeasure: { normal: record } }),
    'the same, recentred': correct({ naturalMeasure: { normal: record }, recentre: true }),
  })) {
    const holds = (i) => lower.values[i] <= rate.values[end + i] && rate.values[end + i] <= upper.values[i];
    (hits[name] ??= []).push(months.map((month) => Number(holds(month - 1))));
  }
}
console.log(`Coverage of 95% intervals, ${months.join(', ')} months ahead`);
for (const [name, rows] of Object.entries(hits)) {
  const shares = months.map((_, k) => `${Math.round(100 * average(rows.map((row) => row[k])))}%`);
  console.log(`${name.padEnd(26)}${shares.join('  ')}`);
}
