import { checkOptions, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { suggest } from '../../core/nearest.js';
import { ones } from '../../numerics/vector.js';
import { alignSamples } from '../../series/sample.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { checkSystemSize } from './parameters.js';

/** Series by name. */
export type NamedSeries = Readonly<Record<string, SeriesLike>>;

/** For some or all equations, the terms that may differ from 0, such as `['intercept', 'a(-1)', 'b(-2)']`. */
export type EquationTerms = Readonly<Record<string, readonly string[]>>;

/** Complete series on the same dates. */
export interface VectorSample {
  readonly own: Readonly<Record<string, TimeSeries>>;
  readonly exogenous: Readonly<Record<string, TimeSeries>>;
}

/** The series, cut to the dates that all have. */
export function vectorSample(where: string, data: NamedSeries, exogenous: NamedSeries = {}): VectorSample {
  const namesOf = (name: string, given: unknown, atLeast: number): string[] => {
    if (isRecord(given) && !(given instanceof TimeSeries) && Object.keys(given).length >= atLeast)
      return Object.keys(given);
    return fail('invalid-argument', where, `${name} must hold series by name, such as { a, b }; got ${show(given)}.`);
  };
  const [ownNames, otherNames] = [namesOf('the data', data, 1), namesOf('exogenous', exogenous, 0)];
  checkSystemSize(where, Math.max(ownNames.length, otherNames.length), 1);
  const clash = otherNames.find((name) => ownNames.includes(name) || name === 'intercept');
  if (clash !== undefined) fail('invalid-argument', where, `the exogenous series '${clash}' needs a name of its own.`);
  const all = alignSamples(where, { ...data, ...exogenous });
  const pick = (names: string[]): VectorSample['own'] => Object.fromEntries(names.map((name) => [name, all[name]]));
  return { own: pick(ownNames), exogenous: pick(otherNames) };
}

/** The name of a lagged term, such as 'a(-1)'. */
export const laggedName = (variable: string, lag: number): string => `${variable}(-${lag})`;

/** One possible term of an equation. */
export interface Regressor {
  readonly name: string;
  readonly values: Float64Array;
  /** Where its coefficient in equation i lies among the parameters, as in 'coefficients.0.i.j'. */
  readonly location: (i: number) => string;
}

/** The intercept, each lag of each variable, then the exogenous series, on the rows after the first `holdBack`. */
export function regressors({ own, exogenous }: VectorSample, order: number, holdBack: number): Regressor[] {
  const { length } = Object.values(own)[0];
  const lagged = (k: number): Regressor[] =>
    Object.entries(own).map(([name, { values }], j) => ({
      name: laggedName(name, k + 1),
      values: values.subarray(holdBack - k - 1, length - k - 1),
      location: (i) => `coefficients.${k}.${i}.${j}`,
    }));
  return [
    { name: 'intercept', values: ones(length - holdBack), location: (i) => `intercept.${i}` },
    ...Array.from({ length: order }, (_, k) => lagged(k)).flat(),
    ...Object.entries(exogenous).map(([name, { values }], j) => ({
      name,
      values: values.subarray(holdBack),
      location: (i: number) => `exogenous.coefficients.${i}.${j}`,
    })),
  ];
}

/** For each equation, the regressors that `terms` allows: all, if it does not list the equation. */
export function allowedTerms(
  where: string,
  variables: readonly string[],
  all: readonly Regressor[],
  terms: EquationTerms = {},
): Regressor[][] {
  const listed = new Map(Object.entries(checkOptions(where, terms, variables, 'terms')));
  const names = all.map(({ name }) => name);
  return variables.map((variable) => {
    const wanted = listed.get(variable) ?? names;
    if (!Array.isArray(wanted))
      fail('invalid-argument', where, `terms.${variable} must be an array of names; got ${show(wanted)}.`);
    for (const name of wanted) {
      if (!names.includes(name))
        fail('invalid-argument', where, `terms.${variable} has no term ${show(name)}. ${suggest(name, names)}`);
    }
    return all.filter(({ name }) => wanted.includes(name));
  });
}
