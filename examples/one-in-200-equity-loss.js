// How much of its real value can a share portfolio lose, at the 1 in 200 level, over 1 to 50 years?
// The 0.5% point needs many paths, so they are summarised as they come, behind a progress bar.
//
//   node examples/one-in-200-equity-loss.js [paths]      default 500,000
import { ScenarioSummary, WilkieModel, simulateInChunks } from 'macrosim';
import { drawBar } from './support/progress-bar.js';

const paths = Number(process.argv[2] ?? 500_000);

function* inRealTerms(chunks) {
  for (const chunk of chunks) {
    const real = chunk.derive('real', (path) => {
      const prices = path('priceIndex');
      return path('equityIndex').map((value, year) => value / prices[year]);
    });
    yield real.select(['real']);
  }
}

const chunks = simulateInChunks(WilkieModel.preset('uk-2009'), {
  paths,
  steps: 50,
  variables: ['equityIndex', 'priceIndex'],
  onProgress: drawBar,
});
const summary = ScenarioSummary.from(inRealTerms(chunks));

const [worst, median] = summary.quantiles('real', [0.005, 0.5]);
const beyond = summary.tailExpectation('real', 0.005);
console.log(`The real value of 1 in shares, with dividends reinvested, over ${paths} paths`);
console.log('years   median   1 in 200   mean beyond');
for (const year of [1, 2, 5, 10, 20, 30, 50]) {
  const figures = [
    median[year].toFixed(3).padStart(8),
    worst[year].toFixed(3).padStart(10),
    beyond[year].toFixed(3).padStart(13),
  ];
  console.log(String(year).padStart(5), ...figures);
}
const lowest = worst.indexOf(Math.min(...worst));
const bound = summary.errorBounds('real', 0.005).quantile[lowest];
console.log(`The 1 in 200 loss is deepest in year ${lowest}, at ${(100 * (1 - worst[lowest])).toFixed(1)}%.`);
console.log(`Summarising moves that by at most ${(100 * bound).toFixed(2)} points.`);
