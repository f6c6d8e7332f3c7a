import { checkNumber, checkNumbers, checkOptions, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import type { ModelJSON } from '../../core/json.js';
import { formatNumber } from '../../core/text-table.js';
import { type Rows, covarianceFactor } from '../../numerics/matrix.js';
import { linkOf } from '../../random/shocks.js';
import { type DataStep, STEP_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { SHOCKS, STEP } from '../../scenarios/plan.js';
import { openStoredModel } from '../../scenarios/stored-models.js';
import { describeStep, isSameStep } from '../../series/step.js';

/** Models side by side, and how their shocks depend on one another. */
export interface JointModelParameters extends DataStep {
  /** Each part in its stored form. `model.parts` has the models themselves. */
  readonly parts: Readonly<Record<string, ModelJSON>>;
  /** The parts' names in the order of their shocks, which a store that sorts keys would lose. */
  readonly order: readonly string[];
  /** Of the standard normals behind the shocks, in the order of `model.shocks`. */
  readonly correlation: Rows;
}

/** The parameters as they may be given. */
export interface JointModelInput extends DataStep {
  /** Models by name. A name has no full stop. */
  readonly parts: Readonly<Record<string, Model | ModelJSON>>;
  /** The order of the parts in `correlation`. Default: as they are given. */
  readonly order?: readonly string[];
  /** A matrix, or the pairs that are not 0, as in `{ rate: { 'wilkie.QZ': 0.4 } }`. Default: independent parts. */
  readonly correlation?: Rows | Readonly<Record<string, Readonly<Record<string, number>>>>;
}

export type Parts = readonly (readonly [name: string, model: Model])[];

const WHERE = 'JointModel';
const MOST_SHOCKS = 500;
/** Rounding in a matrix that was typed or stored. */
const ROUNDING = 1e-6;

/** The names that the parts go by. They also begin the names of options, estimates and shocks. */
export function checkPartNames(where: string, what: string, given: unknown): string[] {
  const names = isRecord(given) && !('kind' in given && 'parameters' in given) ? Object.keys(given) : [];
  if (names.length === 0)
    fail('invalid-argument', where, `give ${what} by name, such as { inflation, equity }; got ${show(given)}.`);
  const odd = names.find((name) => name === '' || name.includes('.') || name in Object.prototype);
  if (odd !== undefined) fail('invalid-argument', where, `a part cannot be named ${show(odd)}. Use a plain word.`);
  return names;
}

function checkPart(name: string, part: unknown): Model {
  if (part instanceof Model) return part;
  if (isRecord(part) && 'version' in part && !('model' in part)) return openStoredModel(WHERE, part);
  const remedy = isRecord(part) && 'model' in part ? " Give a fit's model, or give the fits to JointModel.fit." : '';
  return fail('invalid-argument', WHERE, `parts.${name} must be a model; got ${show(part)}.${remedy}`);
}

/** The name of a part's shock in the whole: the part's own name if it has no other. */
export function jointShockNames(name: string, model: Model): string[] {
  const { shocks } = model;
  return shocks.map((shock) => (shocks.length === 1 ? name : `${name}.${shock}`));
}

/** The step that the parts share; `undefined` if none has one of its own. */
export function commonStep(
  where: string,
  steps: readonly (readonly [string, number | undefined])[],
): number | undefined {
  const [first, ...rest] = steps.filter((step): step is readonly [string, number] => step[1] !== undefined);
  const odd = rest.find(([, dt]) => !isSameStep(dt, first[1]));
  if (odd) {
    fail(
      'incompatible',
      where,
      `${first[0]} has steps of ${describeStep(first[1])}, but ${odd[0]} of ${describeStep(odd[1])}. Fit the parts to data of one frequency; or simulate them apart, and bring the scenarios together with resample() and join().`,
    );
  }
  return first?.[1];
}

function matrixOfPairs(pairs: Record<string, unknown>, names: readonly string[], own: Rows): number[][] {
  const matrix = own.map((row) => [...row]);
  const isSet = new Set<number>();
  for (const [a, row] of Object.entries(checkOptions(WHERE, pairs, names, 'correlation'))) {
    for (const [b, given] of Object.entries(checkOptions(WHERE, row as object, names, `correlation.${a}`))) {
      const [i, j] = [names.indexOf(a), names.indexOf(b)];
      matrix[i][j] = checkNumber(WHERE, `the correlation of ${a} and ${b}`, given);
      isSet.add(i * names.length + j);
      if (!isSet.has(j * names.length + i)) matrix[j][i] = matrix[i][j];
    }
  }
  return matrix;
}

function checkCorrelation(given: unknown, parts: Parts): number[][] {
  const shocks = parts.flatMap(([part, model]) => {
    const { correlation } = linkOf(model[SHOCKS]);
    return jointShockNames(part, model).map((name, k) => ({ name, part, k, own: correlation[k] }));
  });
  const names = shocks.map(({ name }) => name);
  if (names.length > MOST_SHOCKS)
    fail('too-large', WHERE, `${names.length} shocks are past the limit of ${MOST_SHOCKS}. Join fewer models.`);
  const apart = shocks.map((a) => shocks.map((b) => (a.part === b.part ? a.own[b.k] : 0)));
  const rows: unknown = given === undefined ? apart : isRecord(given) ? matrixOfPairs(given, names, apart) : given;
  if (!Array.isArray(rows) || rows.length !== names.length) {
    const wanted = `${names.length} rows, one for each of the shocks ${names.join(', ')}`;
    const pairs = `{ '${names[0]}': { '${names.at(-1)}': 0.5 } }`;
    fail('invalid-argument', WHERE, `correlation must hold ${wanted}, or pairs as in ${pairs}; got ${show(given)}.`);
  }
  const bounds = {
    length: names.length,
    min: -1 - ROUNDING,
    max: 1 + ROUNDING,
    hint: 'Give correlations, not covariances.',
  };
  const matrix = Array.from(rows, (row, i) => checkNumbers(WHERE, `correlation[${i}]`, row, bounds));
  const refuse = (fault: string): never => fail('invalid-argument', WHERE, `correlation ${fault}`);
  shocks.forEach((a, i) =>
    shocks.forEach((b, j) => {
      const isOff = (wanted: number): boolean => Math.abs(matrix[i][j] - wanted) > ROUNDING;
      if (i === j && isOff(1)) refuse(`must have 1 on its diagonal, but has ${matrix[i][i]} for ${a.name}.`);
      if (isOff(matrix[j][i]))
        refuse(`is not symmetric: ${a.name} and ${b.name} have both ${matrix[i][j]} and ${matrix[j][i]}.`);
      if (a.part === b.part && isOff(apart[i][j]))
        refuse(
          `gives ${a.name} and ${b.name} ${matrix[i][j]}, but within ${a.part} they have ${formatNumber(apart[i][j], 7)}, and a part keeps its own distribution. Give only the pairs between parts.`,
        );
    }),
  );
  if (names.length > 0 && !covarianceFactor(matrix))
    refuse(
      'is not positive semi-definite, so no shocks can have all these correlations at once. Bring some nearer to 0.',
    );
  return matrix;
}

/** The checked parameters, and the parts as models. */
export function checkParameters(given: JointModelInput): { parameters: JointModelParameters; parts: Parts } {
  checkOptions(WHERE, given, ['parts', 'order', 'correlation', ...STEP_KEYS], 'parameters');
  const names = checkPartNames(WHERE, 'parts', given.parts);
  const { order = names } = given;
  if (!Array.isArray(order) || order.length !== names.length || !names.every((name) => order.includes(name)))
    fail('invalid-argument', WHERE, `order must list the parts ${names.join(', ')}, each once; got ${show(order)}.`);
  const parts = order.map((name) => [name, checkPart(name, given.parts[name])] as const);
  const step = checkTraits(WHERE, given);
  commonStep(WHERE, [...parts.map(([name, model]) => [name, model[STEP]] as const), ['the joint model', step.dt]]);
  const stored = Object.fromEntries(parts.map(([name, model]) => [name, model.toJSON()]));
  return {
    parameters: { parts: stored, order: [...order], correlation: checkCorrelation(given.correlation, parts), ...step },
    parts,
  };
}
