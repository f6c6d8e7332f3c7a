import { isRecord } from '../../core/check.js';
import { MacrosimError } from '../../core/error.js';
import type { ModelJSON } from '../../core/json.js';
import type { DistributionByStep, ScenarioSource } from '../../scenarios/distribution-by-step.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import { openStoredModel } from '../../scenarios/stored-models.js';
import { FREQUENCIES, PERIODS_PER_YEAR } from '../../series/dates.js';
import { type Content, element } from '../frame/markup.js';
import { heading, note } from './page.js';

const LINE = 64;

/** JSON with every digit. Whatever fits on a line stays on one, as does any list of numbers. */
function literal(value: unknown, indent = ''): string {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || value === null || indent.length + flat.length <= LINE) return flat;
  const isArray = Array.isArray(value);
  if (isArray && value.every((item) => typeof item === 'number')) return flat;
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${indent}  ${isArray ? '' : `${JSON.stringify(key)}: `}${literal(item, `${indent}  `)}`);
  return `${isArray ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isArray ? ']' : '}'}`;
}

/** False for a model that is, or holds, one of a user's own kind. A bundle without the registry cannot tell. */
function isKnown(json: ModelJSON): boolean {
  try {
    return Boolean(openStoredModel('htmlReport', json));
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    return error.code !== 'unsupported-format';
  }
}

/** Code that opens a stored model. It adds to `imports` the library's names that it uses. */
function opening(json: ModelJSON, imports: Set<string>, indent = ''): string {
  if (isKnown(json)) {
    imports.add('modelFromJSON');
    return `modelFromJSON(${literal(json, indent)})`;
  }
  const { parts, ...rest } = json.parameters as Record<string, unknown>;
  const inner = isRecord(parts) ? Object.entries(parts) : [];
  if (inner.length === 0 || !inner.every(([, part]) => isRecord(part) && 'kind' in part))
    return `${json.kind.replace(/^\d|\W/g, '_')}.fromJSON(${literal(json, indent)})`;
  imports.add(json.kind);
  const lines = inner.map(
    ([name, part]) => `${indent}  ${JSON.stringify(name)}: ${opening(part as ModelJSON, imports, `${indent}  `)},\n`,
  );
  return `new ${json.kind}({ ...${literal(rest, indent)}, parts: {\n${lines.join('')}${indent}} })`;
}

function optionsOf({ paths, steps, firstPath }: DistributionByStep, source: ScenarioSource): object {
  const { model, seed, stream, options, stride = 1 } = source;
  // A stream is named by the model's kind, then ':' and any label, then '<' and its drivers' streams.
  const label = stream.slice(model.kind.length).split(`<${model.kind}`)[0];
  return {
    paths,
    steps: steps * stride,
    seed,
    ...(firstPath > 0 && { firstPath }),
    ...(label && { stream: label.slice(1) }),
    ...options,
  };
}

function script(run: DistributionByStep, imports: Set<string>): string[] {
  const [source, ...others] = run.sources;
  if (others.length > 0) {
    return run.sources.flatMap((each, k) => [
      `const model${k + 1} = ${opening(each.model, imports)};`,
      `const options${k + 1} = ${literal(optionsOf(run, each))};`,
    ]);
  }
  const options = literal(optionsOf(run, source));
  const frequency = FREQUENCIES.find((own) => run.dt === 1 / PERIODS_PER_YEAR[own]);
  const resample = source.stride ? `.resample('${frequency}')` : '';
  const model = `const model = ${opening(source.model, imports)};`;
  if (run instanceof ScenarioSet) return [model, `const scenarios = model.simulate(${options})${resample};`];
  if (!resample) {
    imports.add('summarise');
    return [model, `const scenarios = await summarise(model, ${options});`];
  }
  imports.add('ScenarioSummary').add('simulateInChunks');
  return [
    model,
    `function* chunks() {\n  for (const chunk of simulateInChunks(model, ${options})) yield chunk${resample};\n}`,
    'const scenarios = ScenarioSummary.from(chunks());',
  ];
}

/** A script with the parameters, seed and options that give the same paths again, or the fitted model alone. */
export function reproductionSection(run: DistributionByStep | undefined, model: ModelJSON | undefined): Content {
  const count = run?.sources.length ?? 0;
  const imports = new Set<string>();
  const lines = run && count > 0 ? script(run, imports) : model ? [`const model = ${opening(model, imports)};`] : [];
  const isOwn = run?.sources.some((source) => !isKnown(source.model));
  const remark =
    count === 0
      ? 'The scenarios came from arrays, so they have no seed.'
      : count === 1
        ? "This gives the model's own variables. Any that were derived, renamed, or driven by arrays need those steps again."
        : 'The scenarios come from several runs. Simulate each, then resample, drive or join them as before; a run that drives another may have its own number of steps.';
  const code = [
    ...(imports.size > 0 ? [`import { ${[...imports].join(', ')} } from 'macrosim';\n`] : []),
    ...lines,
  ].join('\n');
  return [
    heading('To reproduce'),
    lines.length > 0 && element('pre', {}, element('code', {}, code)),
    run && note(remark),
    isOwn && note('Define your own kinds of model first, each under the name that the script uses.'),
  ];
}
