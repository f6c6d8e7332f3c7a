import { fail, show } from './error.js';
import { suggest } from './nearest.js';

/** Bounds on a number: `min` and `max` include the end, `above` and `below` leave it out. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  /** Added to the message, such as "Rates are decimals: 0.03, not 3." */
  readonly hint?: string;
}

/** True for an object that is neither an array nor a typed array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isList(value);
}

/** True for an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Refuses anything but an object whose keys are all in `known`. `name` says what the object is. */
export function checkOptions<T>(where: string, options: T, known: readonly string[], name = 'options'): T & object {
  if (!isRecord(options)) {
    fail('invalid-argument', where, `${name} must be an object with ${known.join(', ')}; got ${show(options)}.`);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    // A series or a fit in the wrong place is better named than its first member is.
    const got = show(options) === 'an object' ? '' : `; got ${show(options)}`;
    fail('unknown-option', where, `${show(key)} is not known in ${name}${got}. ${suggest(key, known)}`);
  }
  return options;
}

function checkBounded(where: string, name: string, value: unknown, bounds: Bounds, whole: boolean): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, hint } = bounds;
  if (typeof value === 'number' && value >= min && value <= max && value > above && value < below) {
    // Adding 0 turns −0 into 0, which is all that JSON can hold.
    if (!whole || Number.isSafeInteger(value)) return value + 0;
  }
  const limits = Object.entries({ 'at least': min, above, 'at most': max, below })
    .filter(([, limit]) => Number.isFinite(limit))
    .map(([words, limit]) => ` ${words} ${limit}`);
  return fail(
    'invalid-argument',
    where,
    `${name} must be a ${whole ? 'whole' : 'finite'} number${limits.join(' and')}; got ${show(value)}.${hint ? ` ${hint}` : ''}`,
  );
}

/** A finite number within the bounds. */
export function checkNumber(where: string, name: string, value: unknown, bounds: Bounds = {}): number {
  return checkBounded(where, name, value, bounds, false);
}

/** A whole number within the bounds. */
export function checkInteger(where: string, name: string, value: unknown, bounds: Bounds = {}): number {
  return checkBounded(where, name, value, bounds, true);
}

/** A plain copy of an array or typed array of finite numbers within the bounds, of `length` if that is given. */
export function checkNumbers(
  where: string,
  name: string,
  values: unknown,
  bounds: Bounds & { readonly length?: number } = {},
): number[] {
  if (!isList(values) || (bounds.length !== undefined && values.length !== bounds.length)) {
    const count = bounds.length === undefined ? '' : `${bounds.length} `;
    fail('invalid-argument', where, `${name} must be an array of ${count}numbers; got ${show(values)}.`);
  }
  return Array.from(values, (value, i) => checkNumber(where, `${name}[${i}]`, value, bounds));
}

/** One of the given strings. */
export function checkChoice<T extends string>(where: string, name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) {
    fail('invalid-argument', where, `${name} cannot be ${show(value)}. ${suggest(value, choices)}`);
  }
  return value as T;
}

/** `true` or `false`, and nothing merely truthy. */
export function checkBoolean(where: string, name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') fail('invalid-argument', where, `${name} must be true or false; got ${show(value)}.`);
  return value;
}

/** A string. */
export function checkString(where: string, name: string, value: unknown): string {
  if (typeof value !== 'string') fail('invalid-argument', where, `${name} must be a string; got ${show(value)}.`);
  return value;
}

/** A function. */
export function checkFunction<T>(where: string, name: string, value: T): T {
  if (typeof value !== 'function') fail('invalid-argument', where, `${name} must be a function; got ${show(value)}.`);
  return value;
}

/** The coverage of an interval, 0.95 when it is not given. */
export function checkLevel(where: string, level: unknown = 0.95): number {
  return checkNumber(where, 'level', level, { above: 0, below: 1, hint: 'For 95% give 0.95.' });
}
