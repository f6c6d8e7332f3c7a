import { expect, test } from 'vitest';
import * as macrosim from 'macrosim';
import { htmlReport } from 'macrosim/plot';
import { expectRefusal } from '../support/expect.js';
import { bills, curveFit, fit, inflation, panel, prices, regimes, scenarios } from './subjects.js';
import { find, parse, texts } from './svg.js';

const { Autoregression, OrnsteinUhlenbeck, RealRateBootstrap, SETAR, ScenarioSet, ScenarioSummary } = macrosim;
const { VectorAutoregression, WilkieModel, YieldOnlyModel } = macrosim;

const read = (...args) => parse(htmlReport(...args).replace('<!DOCTYPE html>', ''));
const rowOf = (page, label) =>
  find(page, 'tr')
    .map((row) => row.children.map(({ text }) => text))
    .find(([first]) => first.startsWith(label));

/** Runs the script that a report prints. */
function reproduce(page) {
  const script = texts(page, 'code')[0].replace(/^import .*/, '');
  return new Function('modelFromJSON', 'summarise', `return (async () => { ${script}; return scenarios; })()`)(
    macrosim.modelFromJSON,
    macrosim.summarise,
  );
}

test.each([
  ['OrnsteinUhlenbeck', () => fit],
  ['Autoregression', () => Autoregression.fit(inflation, { order: 2 })],
  ['SETAR', () => SETAR.fit(inflation, { orders: [1, 1], delay: 1 })],
  ['MarkovSwitchingAR', () => regimes],
  ['WilkieModel', () => WilkieModel.fit({ priceIndex: prices })],
  ['VectorAutoregression', () => VectorAutoregression.fit({ bills, inflation }, { order: 1 })],
  ['RealRateBootstrap', () => RealRateBootstrap.fit({ inflation, interestRate: bills })],
  ['YieldOnlyModel', () => YieldOnlyModel.fit({ nominal: panel, real: panel.select({ min: 2 }) })],
])('the report of a fitted %s is whole, and its script gives the same paths', async (kind, makeFit) => {
  const fitted = makeFit();
  const run = fitted.simulate({ paths: 30, steps: 8, seed: 12, firstPath: 5, stream: 'a<b' });
  const page = read({ fit: fitted, scenarios: run });
  expect(texts(page, 'h2')[0]).toMatch(new RegExp(`^${kind}[^:]*$`));
  expect(texts(page, 'h3')).toEqual(['Warnings', 'Estimates', 'Diagnostics', 'Scenarios', 'To reproduce']);
  for (const { name } of fitted.estimates) expect(rowOf(page, name)).toHaveLength(5);
  expect(find(page, 'warning')).toHaveLength(fitted.warnings.length);
  expect(JSON.stringify(page)).not.toMatch(/NaN|undefined/);
  const again = await reproduce(page);
  for (const variable of run.variables) expect(again.at(variable, 8)).toEqual(run.at(variable, 8));
});

test('drawn parameters and summaries are reproduced too', async () => {
  const run = fit.simulate({ paths: 40, steps: 4, seed: 3, parameterUncertainty: true });
  const summary = ScenarioSummary.from(run);
  expect((await reproduce(read({ scenarios: summary }))).mean('value')).toEqual(summary.mean('value'));
});

test("percentiles stand beside history's, and diagnostics are the tests' own", () => {
  const page = read({ fit, scenarios });
  // numpy.percentile and numpy.mean of the file's treasury_bill column.
  expect(rowOf(page, 'History').slice(1)).toEqual([
    '5.31%',
    '0.12%',
    '1.20%',
    '3.52%',
    '5.01%',
    '6.67%',
    '10.32%',
    '14.75%',
  ]);
  expect(rowOf(page, '2019-Q3')[7]).toBe(`${(100 * scenarios.quantiles('value', [0.95])[0][40]).toFixed(2)}%`);
  const wilkie = WilkieModel.fit({ priceIndex: prices });
  const tests = [macrosim.ljungBoxTest, macrosim.archTest, macrosim.jarqueBeraTest];
  expect(rowOf(read({ fit: wilkie }), 'inflation').slice(2)).toEqual(
    tests.map((run) => run(wilkie.residuals.inflation).pValue.toFixed(4)),
  );
});

test("a Wilkie fit's prices give the history of inflation, without the percentiles that it is too short for", () => {
  const wilkie = WilkieModel.fit({ priceIndex: prices });
  const page = read({
    fit: wilkie,
    scenarios: wilkie.simulate({ paths: 20, steps: 5 }),
    history: { priceIndex: prices },
  });
  const mean = (100 * Math.log(prices.values.at(-1) / prices.values[0])) / (prices.length - 1);
  expect(rowOf(page, 'History').slice(0, 3)).toEqual(['History, 1960 to 2008', `${mean.toFixed(2)}%`, '–']);
});

test("a fit's data follow a renamed variable, and are not taken for a derived one", () => {
  expect(htmlReport({ fit, scenarios: scenarios.rename({ value: 'bills' }) })).toContain('History');
  const doubled = scenarios.derive('doubled', (path) => path('value').map((rate) => 2 * rate)).select(['doubled']);
  expect(htmlReport({ fit, scenarios: doubled })).not.toContain('History');
});

test('history from after the start is ranked among the paths', () => {
  const early = OrnsteinUhlenbeck.fit(bills.between('1959', '1999'));
  const part = { fit: early, scenarios: early.simulate({ paths: 50, steps: 20 }) };
  expect(htmlReport({ ...part, history: bills })).toContain('20 held-out values');
  expect(htmlReport(part)).not.toContain('held-out');
});

test("it loads nothing, and a user's text stays text", () => {
  const text = `</pre></title><img src="a" alt='b'> & \u0007`;
  const named = OrnsteinUhlenbeck.fit(bills.withValues(bills.values, text));
  const run = named.simulate({ paths: 5, steps: 2, stream: text }).rename({ value: text });
  const html = htmlReport({ fit: named, scenarios: run, notes: [text] }, { title: text });
  expect(html).not.toMatch(/<(img|script|link)|url\(/);
  expect(texts(parse(html.replace('<!DOCTYPE html>', '')), 'h1')).toEqual([text.replace('\u0007', '\ufffd')]);
});

test("it takes several parts: a curve's fit, a user's arrays and joined runs", () => {
  const joined = scenarios.join(regimes.simulate({ paths: 500, steps: 40, seed: 2 }).select(['regime']));
  const own = ScenarioSet.from({ cost: [[1, 2]] }, { dt: 1 });
  const [curve, arrays, both] = find(read([{ fit: curveFit }, { scenarios: own }, { scenarios: joined }]), 'section');
  expect(texts(curve, 'h2')).toEqual(['NelsonSiegelCurve']);
  expect(texts(arrays, 'note').at(-1)).toContain('no seed');
  expect(texts(both, 'code')[0]).toMatch(/OrnsteinUhlenbeck[^]*"seed": ?1[^]*MarkovSwitchingAR[^]*"seed": ?2/);
});

test('a mistaken call is told the remedy', () => {
  const wilkie = WilkieModel.preset('uk-2009').simulate({ paths: 2, steps: 2 });
  expectRefusal(() => htmlReport(fit, scenarios), 'invalid-argument', /\{ fit, scenarios \}/);
  expectRefusal(() => htmlReport({ fit: fit.model }), 'invalid-argument', /fit\(\)/);
  expectRefusal(() => htmlReport({ scenarios: wilkie, history: bills }), 'ambiguous', /which variable/);
  expectRefusal(() => htmlReport({ scenarios: wilkie, history: { shortRat: bills } }), 'missing-variable', /shortRate/);
});

test("a joint fit's report has each part's history and charts, and no fan of a regime's number", async () => {
  const joint = macrosim.JointModel.fit({ bills: fit, prices: regimes });
  const run = joint.simulate({ paths: 30, steps: 8 });
  const page = read({ fit: joint, scenarios: run });
  const titles = texts(page, 'title');
  expect(titles.filter((title) => /projected/.test(title))).toHaveLength(2);
  expect(titles).toContain('Smoothed regime probabilities of prices');
  expect(rowOf(page, 'History')).toEqual(rowOf(read({ fit, scenarios }), 'History'));
  expect((await reproduce(page)).at('prices', 8)).toEqual(run.at('prices', 8));
});

test('the script of a defined model, alone or joined, opens it with its own class', () => {
  const Walk = macrosim.defineModel({
    kind: 'Walk',
    variables: ['regime', 'level'],
    shocks: 1,
    initial: () => ({ regime: 0, level: 0 }),
    step: (state, [z]) => void (state.level = state.regime += z),
  });
  for (const model of [new Walk(), new macrosim.JointModel({ parts: { walk: new Walk(), bills: fit.model } })]) {
    const run = model.simulate({ paths: 10, steps: 4, seed: 5 });
    const page = read({ scenarios: run });
    expect(rowOf(page, 'Regime')).toBeDefined();
    const script = texts(page, 'code')[0].replace(/^import .*/, '');
    const open = new Function('Walk', 'JointModel', 'modelFromJSON', `${script}; return scenarios;`);
    expect(open(Walk, macrosim.JointModel, macrosim.modelFromJSON).at('level', 4)).toEqual(run.at('level', 4));
  }
});
