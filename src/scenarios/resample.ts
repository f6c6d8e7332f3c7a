// Scenarios in longer steps.
import { checkChoice } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { FREQUENCIES, type Frequency, PERIODS_PER_YEAR } from '../series/dates.js';
import { strideOf } from '../series/future-dates.js';
import type { Measure } from '../series/inflation-options.js';
import { describeStep } from '../series/step.js';
import type { DistributionByStep, ScenarioLayout } from './distribution-by-step.js';
import { withStride } from './join.js';

const WHERE = 'ScenarioSet.resample';

/** How many of a run's steps make one period of `frequency`, and the layout of the run in such periods. */
export function coarserLayout(run: DistributionByStep, frequency: Frequency): [number, ScenarioLayout] {
  const dt = 1 / PERIODS_PER_YEAR[checkChoice(WHERE, 'frequency', frequency, FREQUENCIES)];
  const stride = strideOf(dt, 1 / run.dt);
  const steps = Math.floor(run.steps / stride);
  if (!stride || !steps) {
    const remedy = stride ? `at least ${stride} steps` : 'steps that do';
    const fault = `${run.steps} steps of ${describeStep(run.dt)} do not add up to ${frequency} ones`;
    fail('incompatible', WHERE, `${fault}. Simulate ${remedy}.`);
  }
  const assumed = run.variables
    .filter((name) => run.measures[name]?.over === 'period')
    .map((name): Warning => ({
      code: 'assumed-start',
      message: `At position 0, ${name} takes the last period's inflation to have held for ${describeStep(dt)}. The later steps are exact.`,
    }));
  const dates = run.dates?.filter((_, step) => step % stride === 0);
  const sources = run.sources.map((source) => withStride(source, stride));
  return [stride, { ...run, steps, dt, dates, sources, warnings: [...run.warnings, ...assumed] }];
}

/** Writes every `stride`th value of each path. Inflation by the period becomes that over the longer period. */
export function coarsenColumn(
  column: Float64Array,
  { paths, steps }: ScenarioLayout,
  stride: number,
  measure: Measure | undefined,
): Float64Array {
  const width = steps + 1;
  const out = new Float64Array(paths * Math.ceil(width / stride));
  const isSimple = measure?.compounding === 'simple';
  for (let start = 0, i = 0; start < column.length; start += width) {
    for (let t = start; t < start + width; t += stride, i++) {
      if (measure?.over !== 'period') {
        out[i] = column[t];
        continue;
      }
      let sum = 0;
      for (let back = 0; back < stride; back++) {
        const rate = column[Math.max(start, t - back)];
        sum += isSimple ? Math.log1p(rate) : rate;
      }
      if (measure.annualise) sum /= stride;
      out[i] = isSimple ? Math.expm1(sum) : sum;
      if (!Number.isFinite(out[i]))
        fail('invalid-data', WHERE, `a rate of inflation leaves no positive price. Rates are decimals: 0.03, not 3.`);
    }
  }
  return out;
}
