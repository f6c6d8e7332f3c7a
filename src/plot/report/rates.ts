// What the report shows of a model, such as an economy, whose paths hold its curves as factors that mean nothing to a reader.
import { unlessRefused } from '../../core/error.js';
import type { DescribedFit } from '../../estimation/observed.js';
import { toSpotRate } from '../../scenario-curves/curve-at.js';
import { UNSHOWN, type Unshown, classWithCurves } from '../../scenarios/curve-kinds.js';
import type { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';

const RATES = [
  { name: '1-year rate', maturity: 1, curve: 'nominal' },
  { name: '10-year rate', maturity: 10, curve: 'nominal' },
  { name: '10-year real rate', maturity: 10, curve: 'real' },
] as const;

const FIRST: readonly string[] = ['inflation', ...RATES.map(({ name }) => name)];

/** What the first of a run's models that asks for rates leaves unshown; `undefined` if none asks. */
function unshownIn({ sources }: DistributionByStep): Unshown | undefined {
  for (const { model } of sources) {
    const Class = classWithCurves(model.kind) as { [UNSHOWN]?(parameters: unknown): Unshown } | undefined;
    if (Class?.[UNSHOWN]) return Class[UNSHOWN](model.parameters);
  }
  return undefined;
}

/** The paths of such a model, with the rates that their curves give. Any other run is left as it is. */
export function withRates(run: DistributionByStep): DistributionByStep {
  if (!(run instanceof ScenarioSet && unshownIn(run)?.factors.some((name) => run.variables.includes(name)))) return run;
  return RATES.reduce(
    (own: ScenarioSet, rate) =>
      unlessRefused(
        () => toSpotRate(own, rate),
        () => own,
      ),
    run,
  );
}

/** The variables worth a fan, with such a model's rates first. */
export function readable(run: DistributionByStep): readonly string[] {
  const { variables } = run;
  const unshown = unshownIn(run);
  if (!unshown) return variables;
  const notLater = [...FIRST, ...unshown.factors, ...unshown.repeats];
  return [...FIRST.filter((name) => variables.includes(name)), ...variables.filter((name) => !notLater.includes(name))];
}

/** The history of each of those rates that a fit's curves quote. */
export function rateHistories({ panels }: DescribedFit): [string, TimeSeries][] {
  return RATES.flatMap(({ name, maturity, curve }) =>
    panels?.[curve]?.maturities.includes(maturity) ? [[name, panels[curve].series(maturity)]] : [],
  );
}
