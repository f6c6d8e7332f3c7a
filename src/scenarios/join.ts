import { fail } from '../core/error.js';
import { distinctWarnings } from '../core/warnings.js';
import type { DistributionByStep, ScenarioLayout } from './distribution-by-step.js';

/** The layout of two sets side by side. Refuses sets that differ in shape, clash in names or share their shocks. */
export function checkJoinable(where: string, a: DistributionByStep, b: DistributionByStep): ScenarioLayout {
  for (const field of ['paths', 'steps', 'dt', 'firstPath'] as const) {
    if (Math.abs(a[field] - b[field]) > 1e-9)
      fail('incompatible', where, `the sets differ in ${field}: ${a[field]} and ${b[field]}.`);
  }
  if (a.dates && b.dates && a.dates[0] !== b.dates[0]) {
    fail(
      'incompatible',
      where,
      `one set starts at ${a.dates[0]} and the other at ${b.dates[0]}. Fit both to the same last date.`,
    );
  }
  const clash = a.variables.find((name) => b.variables.includes(name));
  if (clash !== undefined)
    fail('incompatible', where, `both sets have a variable '${clash}'. Use rename() or select() first.`);

  // Parts of one run hold the very same source, and belong together. A second run that merely equals it does not.
  const added = b.sources.filter((source) => !a.sources.includes(source));
  const shared = added.find(({ seed, stream }) =>
    a.sources.some((source) => source.seed === seed && source.stream === stream),
  );
  if (shared) {
    const remedy = "Give one of them another seed, or a stream of its own: simulate({ …, stream: 'rates' }).";
    fail(
      'incompatible',
      where,
      `both sets come from a ${shared.model.kind} with seed ${shared.seed}, so they share their shocks. ${remedy}`,
    );
  }
  return {
    ...a,
    dates: a.dates ?? b.dates,
    sources: [...a.sources, ...added],
    measures: { ...a.measures, ...b.measures },
    warnings: distinctWarnings(a.warnings, b.warnings),
  };
}
