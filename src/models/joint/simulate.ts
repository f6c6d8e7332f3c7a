import { checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { joinedShocks } from '../../random/joined-shocks.js';
import type { Shocks } from '../../random/shocks.js';
import { type Cursor, type Path, pathNamer, shockNames } from '../../scenarios/path.js';
import { OWN_OPTIONS, PLAN, type RunExtent, STEP, type SimulationPlan } from '../../scenarios/plan.js';
import { type JointModelParameters, type Parts, commonStep, jointShockNames } from './parameters.js';

/** The options of `simulate` that are this model's own. */
export interface JointSimulateOptions {
  /** Years a step, if no part has a step of its own. Default 1. */
  readonly dt?: number;
  /** The `initial` of each part, by its name. A part that is left out has its own default. */
  readonly initial?: Readonly<Record<string, unknown>>;
  /** Any other option of a part, after the part's name, as in `'wilkie.interventions': [3]`. */
  readonly [partOption: `${string}.${string}`]: unknown;
}

/** The options that the whole hands on under their own names. */
const SHARED_OPTIONS = ['dt', 'initial'];

/** The names of all the options. */
export function jointOptions(parts: Parts): string[] {
  const own = parts.flatMap(([name, model]) =>
    model[OWN_OPTIONS].flatMap((option) => (SHARED_OPTIONS.includes(option) ? [] : `${name}.${option}`)),
  );
  return [...SHARED_OPTIONS, ...own];
}

/** The options that begin with a part's name, without it. */
export function optionsOfPart(name: string, options: object): Record<string, unknown> {
  const own = Object.entries(options).filter(([key]) => key.startsWith(`${name}.`));
  return Object.fromEntries(own.map(([key, value]) => [key.slice(name.length + 1), value]));
}

/**
 * The names of the parts' variables in the whole. A part's only variable, or its 'value', takes the part's name.
 * The others keep theirs, so that a pension or a hedge finds them, unless two would then be the same.
 */
export function jointVariables(parts: readonly (readonly [string, readonly string[]])[]): string[][] {
  const isMain = (own: readonly string[], variable: string): boolean => own.length === 1 || variable === 'value';
  const wanted = parts.flatMap(([name, own]) => own.map((variable) => (isMain(own, variable) ? name : variable)));
  const isShared = (variable: string): boolean => wanted.indexOf(variable) !== wanted.lastIndexOf(variable);
  return parts.map(([name, own]) =>
    own.map((variable) => (isMain(own, variable) ? name : isShared(variable) ? `${name}.${variable}` : variable)),
  );
}

/** The shocks of all the parts, given those that each draws. */
export function jointShocks(
  parts: Parts,
  drawn: readonly (readonly Shocks[])[],
  { correlation }: JointModelParameters,
): Shocks {
  let first = 0;
  const groups = parts.flatMap(([, model], part) => {
    const { shocks: names } = model;
    const offset = (first += names.length) - names.length;
    return drawn[part].map((shocks) => ({
      shocks,
      part,
      places: shocks.link?.names.map((name) => offset + names.indexOf(name)) ?? [],
    }));
  });
  return joinedShocks(
    groups,
    parts.flatMap(([name, model]) => jointShockNames(name, model)),
    correlation,
  );
}

/** Returns a function that runs every part's equations on its own share of the whole path's arrays. */
function partsWriter(plans: readonly SimulationPlan[]): (path: Path) => void {
  const counts = [
    plans.map(({ variables }) => variables.length),
    plans.map(({ workings = [] }) => workings.length),
    plans.map(({ inputs = [] }) => inputs.length),
  ];
  const cut = (arrays: readonly Float64Array[], sizes: readonly number[]): Float64Array[][] => {
    let taken = 0;
    return sizes.map((size) => arrays.slice(taken, (taken += size)));
  };
  let whole: Path['valueList'] | undefined;
  let cursors: Cursor[] = [];
  return ({ valueList, shockList, start, end, number }) => {
    if (valueList !== whole) {
      const values = cut((whole = valueList), counts.flat());
      const shocks = cut(
        shockList,
        plans.map((plan) => shockNames(plan).length),
      );
      cursors = plans.map((plan, k) =>
        pathNamer(plan)(
          counts.flatMap((_, sort) => values[sort * plans.length + k]),
          shocks[k],
        ),
      );
    }
    plans.forEach((plan, k) => plan.writePath(Object.assign(cursors[k], { start, end, number })));
  };
}

/** The date from which the parts start, if any has one of its own. */
function ownStart(where: string, plans: readonly SimulationPlan[]): string | undefined {
  const dates = [...new Set(plans.flatMap(({ start }) => start ?? []))];
  if (dates.length > 1) {
    const remedy = 'Fit them to data that end together, or say which date holds with start.';
    fail('incompatible', where, `the parts start from ${dates.join(' and ')}. ${remedy}`);
  }
  return dates[0];
}

/** Runs the parts side by side. Nothing but their shocks ties them together. */
export function planJoint(
  where: string,
  parts: Parts,
  parameters: JointModelParameters,
  extent: RunExtent,
  options: JointSimulateOptions & { readonly start?: string },
): SimulationPlan {
  const initial = checkOptions(
    where,
    options.initial ?? {},
    parts.map(([name]) => name),
    'initial',
  );
  const given = options.dt === undefined ? undefined : checkNumber(where, 'dt', options.dt, { above: 0 });
  const fixed = commonStep(where, [
    ...parts.map(([name, model]) => [name, model[STEP]] as const),
    ['the joint model', parameters.dt],
  ]);
  if (given !== undefined && fixed !== undefined && Math.abs(given / fixed - 1) > 0.05)
    fail('incompatible', where, `dt is ${given}, but the parts have steps of ${fixed} years. Leave dt out.`);
  const dt = given ?? fixed ?? 1;
  const planPart = (k: number, variables: RunExtent['variables']): SimulationPlan => {
    const [name, model] = parts[k];
    const own = { ...optionsOfPart(name, options), dt, initial: initial[name], start: options.start };
    return model[PLAN](`${where}, part ${name}`, { ...extent, variables }, own);
  };
  let plans = parts.map((_, k) => planPart(k, extent.variables && []));
  const names = jointVariables(plans.map(({ variables }, k) => [parts[k][0], variables]));
  if (extent.variables)
    plans = plans.map(({ variables }, k) =>
      planPart(
        k,
        variables.filter((_, i) => extent.variables!.includes(names[k][i])),
      ),
    );

  const measures = plans.flatMap(({ variables, measures: own = {} }, k) =>
    variables.flatMap((variable, i) => (Object.hasOwn(own, variable) ? [[names[k][i], own[variable]]] : [])),
  );
  return {
    variables: names.flat(),
    dt,
    start: options.start ?? ownStart(where, plans),
    weekdays: parameters.weekdays ?? plans.find(({ weekdays }) => weekdays)?.weekdays,
    measures: Object.fromEntries(measures),
    get warnings() {
      return plans.flatMap(({ warnings = [] }, k) =>
        warnings.map(({ code, message }) => ({ code, message: `In ${parts[k][0]}: ${message}` })),
      );
    },
    workings: plans.flatMap(({ workings = [] }, k) => workings.map((name) => `${k}.${name}`)),
    inputs: plans.flatMap(({ inputs = [] }, k) => inputs.map(([name, read]) => [`${k}.${name}`, read] as const)),
    shocks: [
      jointShocks(
        parts,
        plans.map(({ shocks }) => shocks),
        parameters,
      ),
    ],
    writePath: partsWriter(plans),
  };
}
