import { build } from 'esbuild';
import * as macrosim from 'macrosim';
import * as io from 'macrosim/io';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';
import { root } from '../support/programs.js';

const { OrnsteinUhlenbeck, toPriceIndex } = macrosim;

/** A second copy of the library, with its classes renamed. */
const { outputFiles } = await build({
  stdin: { contents: "export * from './src/index.ts'; export * from './src/io/index.ts';", resolveDir: root },
  bundle: true,
  minify: true,
  format: 'cjs',
  write: false,
});
const module = { exports: {} };
new Function('module', outputFiles[0].text)(module);
const minified = module.exports;

const values = [1, 3, 2, 5, 3, 4, 1, 2, 6, 3, 2, 4].map((value) => value / 100);
const objectsOf = (library) => ({
  'a TimeSeries': library.TimeSeries.from(values),
  'an Autoregression fit': library.Autoregression.fit(values),
  'an OrnsteinUhlenbeck': new library.OrnsteinUhlenbeck({ mean: 0, speed: 1, volatility: 1 }),
  'a WilkieModel': library.WilkieModel.preset('uk-2009'),
  'an MAOperator': new library.MAOperator({ range: 2 }),
  'a YieldPanel': library.YieldPanel.from({ dates: ['2020'], maturities: [1, 2], rates: [[0.01, 0.02]] }),
  'a ScenarioSet': library.ScenarioSet.from({ x: [[1, 2]] }, { dt: 1 }),
  'a Table': library.readTable('date,x\n2020,1\n2021,2\n'),
});

test.each([
  ['this copy', { ...macrosim, ...io }],
  ['a minified copy', minified],
])('errors name the objects of %s', (_, library) => {
  for (const [name, object] of Object.entries(objectsOf(library))) {
    for (const { TimeSeries } of [macrosim, minified])
      expect(() => TimeSeries.from([1]).lag(object)).toThrow(`; got ${name}.`);
  }
});

test('every public class keeps its name through a minifier', () => {
  const classes = Object.entries({ ...macrosim, ...io }).filter(([, value]) => /^class\b/.test(value));
  const isBase = (Class) => classes.some(([, other]) => other.prototype instanceof Class);
  const unnamed = classes
    .filter(([, Class]) => !(isBase(Class) || Class.prototype.simulationOptions || Class.prototype instanceof Error))
    .filter(([name]) => (minified[name].kind ?? minified[name].name) !== name);
  expect(classes.length).toBeGreaterThan(30);
  expect(unnamed.map(([name]) => name)).toEqual([]);
});

test('errors name what stands in the place of options, and other objects', () => {
  const series = macrosim.TimeSeries.from(values);
  expectRefusal(() => new OrnsteinUhlenbeck(series), 'unknown-option', /in parameters; got a TimeSeries\./);
  expectRefusal(() => new OrnsteinUhlenbeck({ men: 1 }), 'unknown-option', /in parameters\. Did you mean/);
  expectRefusal(() => toPriceIndex(Promise.resolve()), 'invalid-argument', /got a Promise\./);
  for (const plain of [{}, Object.create(null), { constructor: 1 }, { kind: 'SETAR' }])
    expectRefusal(() => toPriceIndex(plain), 'invalid-argument', /got an object\./);
});
