/** The method that the Node REPL calls to print an object. A registered symbol needs no Node import. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** Node's own printer, which it passes to that method. */
export type Inspect = (value: unknown, options: object) => string;
