// How far ahead can a chaotic laser be forecast, and does the correction help once the model has lost track of it?
// This is the experiment of Kadeřábek (2009), section 3.5.3, on another laser.
//
// Usage: node examples/chaotic-laser.js laser.csv [every]
// The file holds set A of the Santa Fe time series competition with its continuation: a header line, then one reading
// a line in the last column. A window starts at every 50th reading, or as `every` says; each takes about a second.
import { readFileSync } from 'node:fs';
import { RadialBasisAR, correctForecast } from 'macrosim';
import { drawBar } from './support/progress-bar.js';

const [file, every = '50'] = process.argv.slice(2);
if (!file || !/^[1-9]\d*$/.test(every)) {
  console.log('Usage: node examples/chaotic-laser.js laser.csv [every]');
  process.exit(0);
}
const [, ...lines] = readFileSync(file, 'utf8').trim().split('\n');
const intensity = lines.map((line) => parseFloat(line.split(',').at(-1)));
const [window, steps] = [4000, 50];
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

const errors = { skeleton: [], model: [], mean: [], corrected: [] };
const warned = {};
const windows = Math.floor((intensity.length - steps - window) / Number(every)) + 1;
for (let end = window; end + steps <= intensity.length; end += Number(every)) {
  const history = intensity.slice(end - window, end);
  const fit = RadialBasisAR.fit(history, { order: 8, centres: 140, degreesOfFreedom: 3, validation: 400 });
  const forecast = correctForecast(fit, { steps, paths: 1000, limit: 200, seed: end });
  const forecasts = {
    skeleton: fit.skeleton({ steps }).values,
    model: forecast.uncorrected.values,
    mean: new Float64Array(steps).fill(average(history)),
    corrected: forecast.mean.values,
  };
  for (const name in errors) errors[name].push(forecasts[name].map((value, i) => intensity[end + i] - value));
  for (const { code } of forecast.warnings) warned[code] = (warned[code] ?? 0) + 1;
  drawBar({ done: errors.model.length, total: windows });
}

const names = Object.keys(errors);
const horizons = Array.from({ length: steps }, (_, i) => i + 1);
const rmse = (name, among) =>
  Math.sqrt(average(errors[name].flatMap((row) => among.map((step) => row[step - 1] ** 2))));
const printRow = (cells) => console.log(cells.map((cell) => cell.padStart(11)).join(''));
console.log(`RMSE over ${errors.model.length} windows`);
printRow(['steps', ...names]);
for (const step of [1, 2, 5, 10, 20, 30, 40, 50])
  printRow([`${step}`, ...names.map((name) => rmse(name, [step]).toFixed(2))]);
printRow(['all', ...names.map((name) => rmse(name, horizons).toFixed(2))]);
for (const rival of ['skeleton', 'model', 'mean']) {
  const lost = horizons.filter((step) => rmse('corrected', [step]) > rmse(rival, [step]));
  console.log(`The correction loses to the ${rival} at: ${lost.join(' ') || 'no horizon'}`);
}
for (const [code, count] of Object.entries(warned)) console.log(`Windows with the warning ${code}: ${count}`);
