// Where might US inflation go in the ten years after 2009? Writes the fan to the file named, or to fan-chart.svg.
import { readFileSync, writeFileSync } from 'node:fs';
import { OrnsteinUhlenbeck } from 'macrosim';
import { readTable } from 'macrosim/io';
import { fanChart } from 'macrosim/plot';

const table = readTable(readFileSync(new URL('data/us-macro-quarterly.csv', import.meta.url)));
const history = table.series('cpi').inflation({ over: 'year' });
const scenarios = OrnsteinUhlenbeck.fit(history).simulate({ paths: 10_000, steps: 40, seed: 1 });

const file = process.argv[2] ?? 'fan-chart.svg';
const labels = { title: 'US inflation, and where it might go', xLabel: '', yLabel: 'Log change in prices over a year' };
writeFileSync(file, fanChart(scenarios, { history, ...labels }));
console.log(scenarios.summary({ steps: [4, 20, 40] }));
console.log(`\nThe fan is in ${file}`);
