import { inspect } from 'node:util';
import fc from 'fast-check';
import { JointModel, VectorAutoregression, confidenceIntervals, fitFromJSON, modelFromJSON } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { FACTS, checksumOf } from '../../src/estimation/stored-fit.js';
import { BOOTSTRAP } from '../../src/statistics/confidence-intervals.js';
import { expectRefusal } from '../support/expect.js';
import { FIT_CASES, wander } from '../support/fits.js';
import { expectSamePaths } from '../support/runs.js';

const stored = (fit) => JSON.parse(JSON.stringify(fit));
/** As a database may give JSON back. */
const withSortedKeys = (json) =>
  JSON.parse(JSON.stringify(json), (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
const fitOf = (name) => FIT_CASES.find((own) => own.name === name).make();

describe.each(FIT_CASES)('a stored $name', ({ make, forecast, simulate = () => ({}), own = () => 0 }) => {
  const fit = make();
  const opened = fitFromJSON(stored(fit));

  test('comes back from a store that sorts keys, and so does its model', () => {
    const sorted = withSortedKeys(fit);
    expect(JSON.stringify(fitFromJSON(sorted))).toBe(JSON.stringify(fit));
    const options = fit.simulationOptions({ paths: 2, steps: 4, ...simulate() });
    expectSamePaths(modelFromJSON(sorted.model).simulate(options), fit.model.simulate(options));
  });

  test('has the same class, members and text', () => {
    expect(opened.constructor).toBe(fit.constructor);
    expect(Object.isFrozen(opened)).toBe(true);
    expect(opened).toEqual(fit);
    expect(inspect(opened)).toBe(fit.summary());
    expect(JSON.stringify(opened)).toBe(JSON.stringify(fit));
    expect(own(opened)).toEqual(own(fit));
  });

  test('forecasts, simulates and joins bit for bit', () => {
    expect(opened.forecast({ steps: 4, ...forecast })).toEqual(fit.forecast({ steps: 4, ...forecast }));
    for (const parameterUncertainty of [false, true]) {
      const options = { paths: 3, steps: 4, seed: 2, parameterUncertainty, ...simulate() };
      expectSamePaths(opened.simulate(options), fit.simulate(options));
    }
    if (fit.observations > 20) expect(JointModel.fit({ a: opened })).toEqual(JointModel.fit({ a: fit }));
    if (!(BOOTSTRAP in fit)) return;
    const bootstrapped = (either) => [
      confidenceIntervals(either, { bootstrap: true, replications: 39 }),
      either.forecast({ steps: 4, parameterUncertainty: true, replications: 39, ...forecast }),
    ];
    expect(bootstrapped(opened)).toEqual(bootstrapped(fit));
  });

  test('shows other programs its public members', () => {
    const json = stored(fit);
    expect(json).toMatchObject(stored({ ...fit }));
    expect(modelFromJSON(json.model)).toEqual(fit.model);
  });
});

test('numbers that JSON lacks, and names that look like its marks, survive', () => {
  expect(fitFromJSON(stored(fitOf('Autoregression with infinite criteria'))).criteria.aicu).toBe(Infinity);
  expect(fitFromJSON(stored(fitOf('OrnsteinUhlenbeck of plain numbers'))).data.values[0]).toBe(-0);
  const fit = VectorAutoregression.fit({ $: wander(30, 1), values: wander(30, 2) });
  expect(fitFromJSON(fit.toJSON())).toEqual(fit);
  const odd = new fit.constructor(fit.model, { ...fit[FACTS], logLikelihood: NaN, observations: -Infinity });
  expect(fitFromJSON(stored(odd))).toMatchObject({ logLikelihood: NaN, observations: -Infinity });
});

test('opening estimates nothing: other data beside the same estimates change none of them', () => {
  const fit = fitOf('Autoregression');
  const json = stored(fit);
  json.facts.data.values.reverse();
  const opened = fitFromJSON({ ...json, checksum: checksumOf(json) });
  expect(opened.data.values).not.toEqual(fit.data.values);
  expect({ ...opened, data: 0 }).toEqual({ ...fit, data: 0 });
});

describe('what is not a whole fit is refused', () => {
  const fit = fitOf('JointModel');
  const refused = (json, message) => expectRefusal(() => fitFromJSON(json), 'unsupported-format', message);

  test('any loss or change within the model, state or facts', () => {
    const text = JSON.stringify(fit);
    const step = fc.nat();
    const damage = fc.constantFrom('remove', null, 0.123, 'text', []);
    fc.assert(
      fc.property(fc.constantFrom('model', 'state', 'facts', 'checksum'), fc.array(step), damage, (top, path, how) => {
        const json = JSON.parse(text);
        let [holder, key] = [json, top];
        for (const choice of path) {
          const keys = typeof holder[key] === 'object' ? Object.keys(holder[key]) : [];
          if (keys.length > 0) [holder, key] = [holder[key], keys[choice % keys.length]];
        }
        if (how !== 'remove') holder[key] = how;
        else if (Array.isArray(holder)) holder.length = Number(key);
        else delete holder[key];
        fc.pre(JSON.stringify(json) !== text);
        refused(json, /not as they were stored/);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('keys in another order, when the list of their orders is lost', () => {
    refused({ ...withSortedKeys(stored(fit)), keys: undefined }, /not as they were stored/);
  });

  test('a newer version, text, and anything else', () => {
    refused({ ...stored(fit), version: 2 }, /version 2 is newer.*Upgrade/);
    refused({ ...stored(fit), version: undefined }, /version must be/);
    refused({ ...stored(fit), kind: undefined }, /kind is undefined/);
    refused(JSON.stringify(fit), /JSON.parse/);
    refused(fit, /a fit already/);
    for (const other of [undefined, null, 3, [], {}]) refused(other, /expected a fit/);
  });

  test('a model and a fit each name their own function', () => {
    refused(stored(fit.model), /'JointModel', not a fit.*modelFromJSON/);
    expectRefusal(() => modelFromJSON(stored(fit)), 'unsupported-format', /stored fit.*fitFromJSON/);
  });

  test('the members of a fit without its facts, whose remedy resumes the run', () => {
    const fit = fitOf('Autoregression');
    const json = stored({ ...fit });
    refused(json, /modelFromJSON\(json.model\).*json.state/);
    const size = { paths: 2, steps: 3 };
    expect(
      modelFromJSON(json.model)
        .simulate({ ...size, initial: json.state })
        .path('value', 1),
    ).toEqual(fit.simulate(size).path('value', 1));
  });
});
