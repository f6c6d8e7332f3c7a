import { fail } from '../core/error.js';
import { type CurveName, FISHER_RELATION, resolveCurve } from '../curves/factor-curves.js';
import type { ScenarioSet } from '../scenarios/scenario-set.js';
import { type ModelCurve, RATE_CURVES, curvesOfModel } from './model-curves.js';

/** A curve, with its variables as one set of scenarios names them. */
export interface FoundCurve {
  readonly curve: ModelCurve;
  readonly variables: readonly string[];
  /** Those that the set does not hold. */
  readonly lacking: readonly string[];
}

function locate({ variables: held }: ScenarioSet, curve: ModelCurve): FoundCurve {
  const variables = curve.variables.map((names) => names.find((name) => held.includes(name)) ?? names.at(-1)!);
  return { curve, variables, lacking: variables.filter((name) => !held.includes(name)) };
}

const isWhole = ({ lacking }: FoundCurve): boolean => lacking.length === 0;
const overlap = (a: FoundCurve, b: FoundCurve): boolean => a.variables.some((name) => b.variables.includes(name));
const keyOf = ({ curve, variables }: FoundCurve): string => JSON.stringify([curve.definition, variables]);

/** The one curve that the set holds whole, or else one that it holds in part. */
function choose(where: string, name: CurveName, candidates: readonly FoundCurve[]): FoundCurve | undefined {
  const chosen = candidates.find(isWhole);
  if (!chosen) return candidates[0];
  for (const other of candidates.filter((candidate) => keyOf(candidate) !== keyOf(chosen))) {
    // Nothing tells which of two models a variable came from.
    if (overlap(chosen, other))
      fail('ambiguous', where, `the scenarios join two models of the ${name} curve. Read it before joining them.`);
    if (isWhole(other)) {
      const both = `${chosen.variables.join(', ')} and ${other.variables.join(', ')}`;
      fail('ambiguous', where, `the scenarios hold two ${name} curves: ${both}. Keep one with select().`);
    }
  }
  return chosen;
}

/** The linear curve that the other two give, where no model has one of its own. */
function byFisher(where: string, name: CurveName, all: readonly FoundCurve[]): ModelCurve[] {
  const linear = (own: CurveName): FoundCurve[] =>
    all.filter(({ curve }) => curve.form === 'linear' && curve.name === own);
  const [first, second] = FISHER_RELATION[name];
  if (linear(name).length > 0 || linear(first).length === 0 || linear(second).length === 0) return [];
  const pair = [first, second].map((own) => choose(where, own, linear(own))!);
  const definition = resolveCurve(Object.fromEntries(pair.map(({ curve }) => [curve.name, curve.definition])), name)!;
  return [{ form: 'linear', name, definition, variables: pair.flatMap(({ curve }) => curve.variables) }];
}

/** Finds a curve among those of the scenarios' models, or else in variables with the names of the Wilkie model's rates. */
export function findCurve(where: string, scenarios: ScenarioSet, name: CurveName): FoundCurve {
  const { sources } = scenarios;
  const all = sources
    // A run that only drove another is named in the other's stream, and its variables are not in the set.
    .filter(({ stream }) => !sources.some((by) => by.stream.endsWith(`<${stream}`)))
    .flatMap(({ model }) => curvesOfModel(where, model))
    .map((curve) => locate(scenarios, curve));
  all.push(...byFisher(where, name, all).map((curve) => locate(scenarios, curve)));
  const candidates = all.filter(({ curve }) => curve.name === name);
  const byName = locate(
    scenarios,
    RATE_CURVES.find((curve) => curve.name === name)!,
  );
  if (isWhole(byName) && !all.some((own) => isWhole(own) && overlap(own, byName))) candidates.unshift(byName);
  const found = choose(where, name, candidates);
  if (found && isWhole(found)) return found;
  const meant = candidates.find(({ curve }) => curve.form !== 'rates');
  const remedy = meant
    ? `They lack its factors ${meant.lacking.join(', ')}: keep those among the variables.`
    : `They need ${byName.lacking.join(' and ')}, or the factors of a YieldOnlyModel or YieldMacroModel with that curve.`;
  return fail('missing-variable', where, `the scenarios have no ${name} curve. ${remedy}`);
}
