import { fail } from '../core/error.js';
import { distinctWarnings } from '../core/warnings.js';
import { overlaps } from '../series/dates.js';
import type { DistributionByStep, ScenarioLayout, ScenarioSource } from './distribution-by-step.js';
import { fineness } from './step-at.js';

const ORIGINS = /* @__PURE__ */ new WeakMap<ScenarioSource, ScenarioSource>();
const originOf = (source: ScenarioSource): ScenarioSource => ORIGINS.get(source) ?? source;

/** The record of a run once it is resampled. `join` still knows it for the same run. */
export function withStride(source: ScenarioSource, stride: number): ScenarioSource {
  const resampled = { ...source, stride: stride * (source.stride ?? 1) };
  ORIGINS.set(resampled, originOf(source));
  return resampled;
}

/** The layout of two sets side by side. Refuses sets that differ in shape, clash in names or share their shocks. */
export function checkJoinable(where: string, a: DistributionByStep, b: DistributionByStep): ScenarioLayout {
  for (const field of ['paths', 'dt', 'steps', 'firstPath'] as const) {
    const remedy = field === 'dt' ? ' Use resample() on the finer one.' : '';
    if (Math.abs(a[field] - b[field]) > 1e-9)
      fail('incompatible', where, `the sets differ in ${field}: ${a[field]} and ${b[field]}.${remedy}`);
  }
  if (a.dates && b.dates && !overlaps(where, a.dates[0], b.dates[0])) {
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
  const added = b.sources.filter((source) => !a.sources.map(originOf).includes(originOf(source)));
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
    dates:
      a.dates && b.dates && fineness(where, b.dates[0]) > fineness(where, a.dates[0]) ? b.dates : (a.dates ?? b.dates),
    sources: [...a.sources, ...added],
    measures: { ...a.measures, ...b.measures },
    warnings: distinctWarnings(a.warnings, b.warnings),
  };
}
