import { expect } from 'vitest';
import { MacrosimError } from '../../src/core/error.js';
import { columnOf } from '../../src/scenarios/scenario-set.js';

/** Two ScenarioSets have the same layout, sources and bits. */
export function expectSamePaths(actual, expected) {
  expect({ ...actual }).toEqual({ ...expected });
  for (const name of expected.variables) {
    const [got, wanted] = [actual, expected].map((set) => columnOf('test', set, name));
    expect(
      wanted.findIndex((value, i) => !Object.is(value, got[i])),
      name,
    ).toBe(-1);
  }
}

/** What a summary answers, in a form that JSON keeps exactly. */
export function figuresOf(summary) {
  const figures = summary.variables.map((name) =>
    [
      summary.mean(name),
      summary.standardDeviation(name),
      ...summary.quantiles(name, [0, 0.005, 0.5, 0.995, 1]),
      summary.tailExpectation(name, 0.005),
      summary.tailExpectation(name, 0.995),
    ].map((row) => [...row]),
  );
  return JSON.parse(JSON.stringify({ ...summary, figures }));
}

/** The promise rejects with a MacrosimError of this code, and a message that matches. */
export async function expectRejection(promise, code, message = /./) {
  const thrown = await promise.then(
    () => undefined,
    (error) => error,
  );
  expect(thrown).toBeInstanceOf(MacrosimError);
  expect(thrown.message).toMatch(message);
  expect(thrown.code).toBe(code);
}
