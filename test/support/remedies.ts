import { MacrosimError } from 'macrosim';
import { expect } from 'vitest';

/** The message with which a call is refused. */
export function refusalOf(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(MacrosimError);
    return error.message;
  }
  throw new Error('The call was not refused.');
}

/** The two dates of the `between(…)` that a message advises. */
export const advisedDates = (message) => /between\('([^']+)', '([^']+)'\)/.exec(message).slice(1);

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
