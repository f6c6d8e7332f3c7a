/** What went wrong, as a stable string that programs can branch on. */
export type ErrorCode =
  /** An argument, option or parameter has the wrong type or lies out of range. */
  | 'invalid-argument'
  /** An option or parameter name that does not exist. */
  | 'unknown-option'
  /** A date is malformed, repeated, or of the wrong frequency. */
  | 'invalid-date'
  /** A value that the computation needs is absent. */
  | 'missing-value'
  /** A value in the data is infinite, text, or outside the domain of a transform. */
  | 'invalid-data'
  /** The sample is too short for the request. */
  | 'too-few-observations'
  /** The data have no variation, are collinear, or fit exactly. */
  | 'degenerate-data'
  /** Scenarios or a table lack the variable or column asked for. */
  | 'missing-variable'
  /** Two inputs do not go together: other frequencies, samples, sizes or versions. */
  | 'incompatible'
  /** The request is past a stated limit. */
  | 'too-large'
  /** Stored data of an unknown kind or a newer version. */
  | 'unsupported-format'
  /** A file cannot be read as a table. */
  | 'unreadable-file'
  /** A file can be read in two ways, and an option must settle it. */
  | 'ambiguous'
  /** The computation overflowed or has no solution. */
  | 'numerical-failure'
  /** The caller's `signal` stopped the work. */
  | 'aborted'
  /** An optional package or a service is not there. */
  | 'unavailable';

/** The one error that the library throws. Its message names the value at fault and the remedy. */
export class MacrosimError extends Error {
  override readonly name = 'MacrosimError';
  declare readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** A doubt about a result that is nevertheless usable. `code` is stable. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

/** Each copy of the library that a program loads adds an entry. No copy knows the objects of another. */
const copies = ((globalThis as Record<symbol, unknown[]>)[Symbol.for('macrosim')] ??= []);
copies.push(0);

/**
 * Throws for the public function `where`, as in "SETAR.fit: …". An object of another copy can be taken for a record
 * and fail any later check, so with two copies loaded every message says so.
 */
export function fail(code: ErrorCode, where: string, message: string): never {
  const note = copies.length > 1 ? ' Note: macrosim is loaded twice. Use import or require, not both.' : '';
  throw new MacrosimError(code, `${where}: ${message}${note}`);
}

/** What names an object. Minifiers rename classes, so each public one states its `kind` or its `name`. */
interface Named {
  readonly constructor?: { readonly kind?: string; readonly name?: string };
  readonly simulationOptions?: unknown;
  readonly model?: { readonly kind?: string };
}

/** A user's value as an error message shows it: short, with text in quotes, and without a Redis address's password. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value.replace(/(^.{0,50}?rediss?:\/\/|^.{60}).+/s, '$1…')}'`;
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  // A fit is known by its method, since its class may be that of another copy of the library.
  const { constructor, simulationOptions, model } = value as Named;
  const name = simulationOptions ? `${model?.kind} fit` : constructor?.kind || constructor?.name;
  return name && name !== 'Object' ? `a${/^([AEIO]|MA)/.test(name) ? 'n' : ''} ${name}` : 'an object';
}

/** A warning as every summary prints it. */
export function formatWarning({ code, message }: Warning): string {
  return `Warning (${code}): ${message}`;
}

/** The result of `work`, or of `instead` when the library refuses it. Any other error is a fault, and passes on. */
export function unlessRefused<T>(work: () => T, instead: (reason: string) => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof MacrosimError) return instead(error.message);
    throw error;
  }
}
