import type { ModelJSON } from '../../core/json.js';
import type { DistributionByStep, ScenarioSource } from '../../scenarios/distribution-by-step.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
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

function script(run: DistributionByStep): string[] {
  const [source, ...others] = run.sources;
  if (others.length > 0) {
    return run.sources.flatMap((each, k) => [
      `const model${k + 1} = modelFromJSON(${literal(each.model)});`,
      `const options${k + 1} = ${literal(optionsOf(run, each))};`,
    ]);
  }
  const call = run instanceof ScenarioSet ? 'model.simulate(' : 'await summarise(model, ';
  const frequency = FREQUENCIES.find((own) => run.dt === 1 / PERIODS_PER_YEAR[own]);
  const resample = source.stride ? `.resample('${frequency}')` : '';
  return [
    `const model = modelFromJSON(${literal(source.model)});`,
    `const scenarios = ${call}${literal(optionsOf(run, source))})${resample};`,
  ];
}

/** A script with the parameters, seed and options that give the same paths again, or the fitted model alone. */
export function reproductionSection(run: DistributionByStep | undefined, model: ModelJSON | undefined): Content {
  const count = run?.sources.length ?? 0;
  const lines = run && count > 0 ? script(run) : model ? [`const model = modelFromJSON(${literal(model)});`] : [];
  const imports = count === 1 && !(run instanceof ScenarioSet) ? 'modelFromJSON, summarise' : 'modelFromJSON';
  const remark =
    count === 0
      ? 'The scenarios came from arrays, so they have no seed.'
      : count === 1
        ? "This gives the model's own variables. Any that were derived, renamed, or driven by arrays need those steps again."
        : 'The scenarios come from several runs. Simulate each, then resample, drive or join them as before; a run that drives another may have its own number of steps.';
  const code = [`import { ${imports} } from 'macrosim';\n`, ...lines].join('\n');
  return [
    heading('To reproduce'),
    lines.length > 0 && element('pre', {}, element('code', {}, code)),
    run && note(remark),
  ];
}
