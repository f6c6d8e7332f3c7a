import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';

const PRELUDE = `
import * as m from 'macrosim';
import { ScenarioSet, ScenarioSummary, simulateInChunks, summarise, toPriceIndex, toSpotRate } from 'macrosim';
import { readScenarios, toCSV } from 'macrosim/io';
import { simulateInParallel, summariseInParallel } from 'macrosim/parallel';
import { fanChart } from 'macrosim/plot';
import { summariseOnQueue, writeOnQueue } from 'macrosim/queue';
declare const name: string, names: string[], flag: boolean;
const size = { paths: 2, steps: 2 };
const wilkie = m.WilkieModel.preset('uk-2009');
const fit = m.Autoregression.fit([1, 2, 3]);
const economy = wilkie.simulate(size);
const rates = fit.simulate(size);
const summary = await summarise(wilkie, size);
const Own = m.defineModel({
  kind: 'Own',
  variables: ['rate'],
  shocks: 1,
  initial: () => ({ rate: 0, hidden: 0 }),
  step(state, z) { state.rate += z[0]; },
});
`;

/** Each use, with @ where the name goes, and a name that is right there. */
const USES = [
  ...['economy', 'summary'].flatMap((run) =>
    [
      'mean(@)',
      'standardDeviation(@)',
      'quantiles(@, [0.5])',
      'tailExpectation(@, 0.9)',
      "summary({ variables: ['longRate', @] })",
    ].map((call) => [`${run}.${call}`, 'priceIndex']),
  ),
  ['economy.path(@, 0)', 'priceIndex'],
  ["economy.at(@, '2030')", 'priceIndex'],
  ['summary.errorBounds(@, 0.5)', 'priceIndex'],
  ['summary.merge(summary).mean(@)', 'priceIndex'],
  ["wilkie.simulate({ ...size, variables: ['longRate', @] })", 'priceIndex'],
  ['wilkie.with({}).simulate(size).mean(@)', 'priceIndex'],
  ['m.WilkieModel.fromJSON({}).simulate(size).mean(@)', 'priceIndex'],
  ['fit.simulate({ ...size, variables: [@] })', 'value'],
  ['rates.mean(@)', 'value'],
  ['fit.model.simulate(size).mean(@)', 'value'],
  ['m.WilkieModel.fit({ priceIndex: m.TimeSeries.from([1]) }).simulate(size).mean(@)', 'priceIndex'],
  ['m.YieldOnlyModel.fit({}).simulate(size).mean(@)', 'realSlope'],
  ...['summarise', 'simulateInParallel', 'summariseInParallel'].flatMap((verb) => [
    [`(await ${verb}(fit, size)).mean(@)`, 'value'],
    [`${verb}(wilkie, { ...size, variables: [@] })`, 'priceIndex'],
  ]),
  ["(await summariseOnQueue(fit, { ...size, redis: '' })).mean(@)", 'value'],
  ["summariseOnQueue(fit, { ...size, redis: '', variables: [@] })", 'value'],
  ["writeOnQueue(fit, { ...size, redis: '', format: 'csv', variables: [@] })", 'value'],
  ['simulateInChunks(fit, { ...size, variables: [@] })', 'value'],
  ['for (const chunk of simulateInChunks(wilkie, size)) chunk.mean(@)', 'priceIndex'],
  ['ScenarioSummary.from(simulateInChunks(fit, size)).mean(@)', 'value'],
  ['ScenarioSummary.from(rates).mean(@)', 'value'],
  ['toPriceIndex(rates).mean(@)', 'priceIndex'],
  ['toPriceIndex(rates).mean(@)', 'value'],
  ['toPriceIndex(rates, { variable: @ })', 'value'],
  ['toSpotRate(economy, { maturity: 5 }).mean(@)', 'spotRate'],
  ["m.toBondFund(economy, { maturity: 5, name: 'five' }).mean(@)", 'five'],
  ['m.toPortfolio(economy, { weights: { equityIndex: 1 } }).mean(@)', 'portfolioIndex'],
  ['m.toPortfolio(economy, { weights: { equityIndex: 0.6, [@]: 0.4 } })', 'cashIndex'],
  ["toSpotRate(economy, { maturity: 5, name: 'five' }).mean(@)", 'five'],
  ['economy.select([@])', 'priceIndex'],
  ["economy.select(['priceIndex']).slice(1).resample('annual').mean(@)", 'priceIndex'],
  ["rates.rename({ [@]: 'rate' })", 'value'],
  ["rates.rename({ value: 'rate' }).mean(@)", 'rate'],
  ["rates.derive('twice', (path) => path(@))", 'value'],
  ["rates.derive('twice', (path) => path('value').map((x) => 2 * x)).mean(@)", 'twice'],
  ['economy.join(rates).mean(@)', 'value'],
  ['economy.join(rates).mean(@)', 'priceIndex'],
  ['new Own().simulate(size).mean(@)', 'rate'],
  ['new Own().simulate({ ...size, variables: [@] })', 'rate'],
  ['(await summarise(Own.fromJSON({}), size)).mean(@)', 'rate'],
];

const mistyped = USES.flatMap(([use, right]) => [
  `${use.replace('@', `'${right}'`)};`,
  `${use.replace('@', 'name')};`,
  '// @ts-expect-error',
  `${use.replace('@', `'${right.slice(1)}'`)};`,
]);

const RELEASED = `
const plain: ScenarioSet[] = [economy, rates, toPriceIndex(rates)];
const summaries: ScenarioSummary[] = [summary, await summarise(fit, size)];
const models: m.Model[] = [wilkie, fit.model, new Own()];
const fits: m.Fit[] = [fit, m.OrnsteinUhlenbeck.fit([1])];
const sources: m.ModelOrFit[] = [wilkie, fit];
[plain[0], summaries[0], models[0].simulate(size), fits[0].simulate(size)].map((run) => run.mean('any'));
toCSV(economy); fanChart(economy); wilkie.simulate({ ...size, inflation: toPriceIndex(rates) });

let later = fit.simulate(size);
later = toPriceIndex(later);
later.mean('priceIndex');
later = wilkie.simulate(size);
later.mean('longRate');
later = readScenarios('');
let derived = wilkie.simulate(size);
derived = derived.derive('real', (path) => path('longRate'));
derived.mean('real');
for (const each of names) derived = derived.derive(each, (path) => path(each));
let total = await summarise(fit, size);
total = total.merge(await summarise(fit, size));
total = await summarise(wilkie, size);
total.mean('longRate');
const runs = [fit.simulate(size)];
runs.push(economy);
new Map([['a', rates]]).set('b', economy);
const same: typeof rates = economy;
(flag ? economy : rates).mean(name);
(flag ? economy : readScenarios('')).mean('longRate');
[wilkie, fit].map((source) => source.simulate(size).mean(name));

economy.variables.map((variable) => economy.mean(variable));
economy.variables.includes('any');
economy.mean(\`\${name}Index\`);
economy.mean(JSON.parse(''));
economy.mean(flag ? 'longRate' : name);
economy.select(names).mean('longRate');
rates.rename({} as Record<string, string>).mean('any');
rates.rename({ value: name }).mean('any');
rates.derive(name, (path, index) => path('value').fill(index)).mean('any');
rates.derive('x', (path: (variable: string) => Float64Array) => path('any'));
economy.join(plain[0]).mean('any');
plain[0].join(economy).mean('any');
plain[0].rename({ any: 'other' }).select(['third']).mean('third');
toPriceIndex(plain[0], { variable: 'any' }).mean('any');
toSpotRate(economy, {} as m.SpotRateOptions).mean('any');
const options: m.SimulateOptions = size;
wilkie.simulate(options); summarise(wilkie, options); economy.summary({} as m.SummaryTableOptions);
const own: m.SimulateOptionsOf<typeof wilkie> = { ...size, variables: ['any'] };
wilkie.simulate(own); toPriceIndex(rates, {} as m.PriceIndexOptions);
summarise<m.WilkieModel>(wilkie, { ...size, variables: ['priceIndex'] });

function ofSet<S extends ScenarioSet, K extends string>(set: S, key: K): ScenarioSet {
  set.mean('any'); set.mean(key);
  toPriceIndex(set).mean('any');
  return set.rename({ any: 'other' }).join(set);
}
async function ofSource<S extends m.ModelOrFit>(source: S, given: m.SimulateOptionsOf<S>): Promise<ScenarioSummary> {
  for (const chunk of simulateInChunks(source, given)) chunk.mean('any');
  (await simulateInParallel(source, given)).mean('any');
  (await summarise(source, given)).mean('any');
  return summarise(source, given);
}
function ofFit<M extends m.Model>(given: m.Fit<M>, settings: m.FitSimulateOptions<M>): ScenarioSet {
  given.simulate(settings).mean('any');
  return given.simulate(settings);
}
class Logged extends m.OrnsteinUhlenbeck {
  override simulate(given: Parameters<m.OrnsteinUhlenbeck['simulate']>[0]): ScenarioSet {
    return super.simulate(given);
  }
}

const opened = m.modelFromJSON({});
if (opened instanceof m.SETAR || opened instanceof m.WilkieModel) opened.simulate(size).mean('value');
if ('simulate' in opened) (await summarise(opened, size)).mean('any');
if ('simulate' in opened) opened.simulate(size).mean('any');
if ('simulate' in opened) (await simulateInParallel(opened, size)).mean('any');
m.fitFromJSON({}).simulate(size).mean('any');
m.VectorAutoregression.fit({ a: [1] }).simulate({ ...size, variables: ['any'] }).mean('any');
m.JointModel.fit({ a: fit }).simulate(size).mean('any');
ScenarioSet.from({ a: [[1]] }, { dt: 1 }).mean('any');
const Open = m.defineModel({ kind: 'Open', variables: names, shocks: 0, initial: () => ({}), step() {} });
new Open().simulate(size).mean('any');
`;

/** For each stored model, every variable that it really simulates. */
const everyKind = JSON.parse(readFileSync(new URL('../fixtures/models-v1.json', import.meta.url), 'utf8'))
  .filter(({ expected, simulate }) => expected && simulate)
  .flatMap(({ model, expected }) => {
    const run = `m.${model.kind}.fromJSON({}).simulate(null as never)`;
    const isOpen = ['VectorAutoregression', 'JointModel'].includes(model.kind);
    return [
      ...Object.keys(expected).map((variable) => `${run}.mean('${variable}');`),
      isOpen ? '' : '// @ts-expect-error',
      `${run}.mean('any');`,
    ];
  });

test('a mistyped variable does not compile, and programs that name none wrongly do', async () => {
  expect(everyKind.length).toBeGreaterThan(100);
  const programs = { mistyped: mistyped.join('\n'), released: RELEASED, kinds: everyKind.join('\n') };
  const files = Object.fromEntries(Object.entries(programs).map(([name, code]) => [`${name}.mts`, PRELUDE + code]));
  const withLine = (match, file, line) =>
    `${files[file]
      .split('\n')
      .slice(line - 1, +line + 1)
      .join('\n')}\n  ${match}`;
  expect((await compile(files)).replace(/^(\w+\.mts)\((\d+),/gm, withLine)).toBe('');
});
