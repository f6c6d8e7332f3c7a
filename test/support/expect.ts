import { expect } from 'vitest';
import { MacrosimError } from '../../src/core/error.js';

/** Numbers, or lists of them, agree within `relative` of the expected size plus `absolute`. */
export function expectClose(actual, expected, relative = 1e-9, absolute = 0) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : Array.from(value)));
  expect(got.length).toBe(wanted.length);
  const far = wanted.findIndex(
    (value, i) => !(Object.is(got[i], value) || Math.abs(got[i] - value) <= relative * Math.abs(value) + absolute),
  );
  expect(far, `got ${got[far]}, expected ${wanted[far]}, at position ${far}`).toBe(-1);
}

/** The call throws a MacrosimError with this code, and a message that matches. */
export function expectRefusal(call, code, message = /./) {
  let thrown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(MacrosimError);
  expect(thrown.message).toMatch(message);
  expect(thrown.code).toBe(code);
}
