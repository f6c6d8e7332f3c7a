// Every verb on the fit of every model. A model that is exported with a `fit` and has no case here fails.
import { inspect } from 'node:util';
import * as macrosim from 'macrosim';
import { readTable, toCSV } from 'macrosim/io';
import { fanChart, htmlReport, residualChart } from 'macrosim/plot';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { FIT_CASES } from '../support/fits.js';
import { expectSamePaths } from '../support/runs.js';

const { JointModel, TimeSeries, backtest, compareFits, fitFromJSON, modelFromJSON, summarise } = macrosim;
const MODELS = Object.values(macrosim).filter((exported) => exported.fit && exported.prototype.simulate);

const stored = (value) => JSON.parse(JSON.stringify(value));
const isLone = (forecast) => forecast.mean instanceof TimeSeries;
const expectFinite = (values) => expect(Array.from(values).filter((value) => !Number.isFinite(value))).toEqual([]);
const expectDrawn = (markup) => {
  expect(markup).toContain('<path');
  expect(markup).not.toMatch(/NaN|undefined|\[object/);
};

test('the models are found', () => {
  expect(MODELS.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['WilkieModel', 'JointModel']));
});

describe.each(MODELS.map((Model) => [Model.kind, Model]))('a fit of %s', (kind, Model) => {
  const own = FIT_CASES.find(({ name }) => name === kind);
  if (!own?.data) throw new Error(`Add a case named ${kind}, with its data, to test/support/fits.ts.`);
  const fit = own.make();
  const size = { paths: 2000, steps: 4 };
  const forecast = fit.forecast({ steps: 4 });
  const forecasts = Object.entries(isLone(forecast) ? { value: forecast } : forecast);
  const scenarios = fit.simulate(size);

  test('is frozen, and prints its summary', () => {
    expect(fit.model).toBeInstanceOf(Model);
    expect(Object.isFrozen(fit)).toBe(true);
    expect(inspect(fit)).toBe(fit.summary());
    for (const { name } of fit.estimates) expect(fit.summary()).toContain(name);
    expectFinite([fit.logLikelihood, fit.criteria.aic, ...fit.estimates.map(({ value }) => value)]);
  });

  test('forecasts the dates and the means of its scenarios', () => {
    for (const [name, { mean, lower, upper, standardDeviation }] of forecasts) {
      expect(mean.dates).toEqual(scenarios.dates.slice(1));
      expect(lower.values[3]).toBeLessThan(upper.values[3]);
      const error = standardDeviation.values[3] / Math.sqrt(size.paths);
      expectClose(scenarios.mean(name)[4], mean.values[3], 0, 5 * error);
    }
  });

  test('has a forecast that prints, is written and is charted', () => {
    expect(inspect(forecast)).toMatch(/^Forecast to step 4/);
    const table = readTable(toCSV(forecast));
    for (const [variable, { upper }] of forecasts) {
      expect(table.series(isLone(forecast) ? 'upper' : `${variable}.upper`).values).toEqual(upper.values);
      expectDrawn(isLone(forecast) ? fanChart(forecast) : fanChart(forecast, { variable }));
    }
  });

  test('simulates as its model does, also with drawn parameters and into a summary', async () => {
    const few = { paths: 20, steps: 4 };
    const [[name]] = forecasts;
    const drawn = fit.simulate({ ...few, parameterUncertainty: true });
    expectSamePaths(drawn, fit.model.simulate(fit.simulationOptions({ ...few, parameterUncertainty: true })));
    for (const variable of drawn.variables) expectFinite(drawn.mean(variable));
    expect(drawn.path(name, 0)).not.toEqual(scenarios.path(name, 0));
    expectClose((await summarise(fit, size)).mean(name), scenarios.mean(name), 1e-9, 1e-12);
  });

  test('is stored, whole or as its model', () => {
    const opened = fitFromJSON(stored(fit));
    expect(opened).toEqual(fit);
    expect(opened.forecast({ steps: 4 })).toEqual(forecast);
    expectSamePaths(modelFromJSON(stored(fit.model)).simulate(opened.simulationOptions(size)), scenarios);
  });

  test('is joined, and the whole forecasts, simulates and is stored', () => {
    const joint = fitFromJSON(stored(JointModel.fit({ a: fit, b: fitFromJSON(stored(fit)) })));
    const [first] = joint.model.shocks;
    expect(joint.estimate(`${first} ~ b${first.slice(1)}`).value).toBeCloseTo(1, 6);
    const names = Object.keys(joint.forecast({ steps: 1 }));
    expect(names).toHaveLength(2 * forecasts.length);
    expect(joint.simulate({ paths: 2, steps: 1 }).variables).toEqual(expect.arrayContaining(names));
  });

  test('is compared', () => {
    const { rows } = compareFits({ fit, opened: fitFromJSON(stored(fit)) });
    expect(rows.map(({ aic }) => aic)).toEqual([fit.criteria.aic, fit.criteria.aic]);
  });

  test('is backtested', () => {
    const [[, { mean }]] = forecasts;
    const firstOrigin = String(Number(mean.start.slice(0, 4)) - 2);
    const result = backtest(own.data(), { fit: own.fit, firstOrigin, every: 2 });
    const scored = Object.values(result.variables ?? { result });
    expect(scored.length).toBeGreaterThan(0);
    for (const { horizons } of scored) {
      expect(horizons[0].count).toBeGreaterThan(0);
      expectFinite([horizons[0].rmse]);
    }
  });

  test('is reported, and its residuals are charted', () => {
    const report = htmlReport({ fit, scenarios });
    expectDrawn(report);
    expect(report).toContain(kind);
    const equations = fit.residuals instanceof TimeSeries ? [undefined] : Object.keys(fit.residuals);
    for (const equation of equations) expectDrawn(residualChart(fit, { equation }));
  });
});
