// Types that catch a mistyped variable. Only a name written as a literal is checked: a `string` may hold any.

/** `Given` if it stands for any number of names, as `string` and `${string}Level` do. */
export type Unchecked<Given extends string> = Given extends unknown
  ? Record<never, never> extends Record<Given, true>
    ? Given
    : never
  : never;

/** One of the `Known` variables, or a name that only the run can check. */
export type VariableName<Known extends string, Given extends string> = Known | Unchecked<Given>;

/** The option `variables`, with its names checked. */
export interface VariablesOption<Known extends string, Given extends string> {
  readonly variables?: readonly VariableName<Known, Given>[];
}
