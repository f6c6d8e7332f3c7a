// What the report shows of an economy, whose paths hold its curves as factors that mean nothing to a reader.
import { unlessRefused } from '../../core/error.js';
import type { DescribedFit } from '../../estimation/observed.js';
import { toSpotRate } from '../../scenario-curves/curve-at.js';
import type { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';

const RATES = [
  { name: '1-year rate', maturity: 1, curve: 'nominal' },
  { name: '10-year rate', maturity: 10, curve: 'nominal' },
  { name: '10-year real rate', maturity: 10, curve: 'real' },
] as const;

const FACTOR = /^(nominal|inflation)(Level|Slope|Curvature)$/;
const FIRST: readonly string[] = ['inflation', ...RATES.map(({ name }) => name)];

const economyOf = ({ sources }: DistributionByStep): { longRun?: { realWageGrowth?: number } } | undefined =>
  sources.find(({ model }) => model.kind === 'Economy')?.model.parameters as object | undefined;

/** The paths of an economy, with the rates that their curves give. Any other run is left as it is. */
export function withRates(run: DistributionByStep): DistributionByStep {
  if (!(run instanceof ScenarioSet && economyOf(run) && run.variables.some((name) => FACTOR.test(name)))) return run;
  return RATES.reduce(
    (own: ScenarioSet, rate) =>
      unlessRefused(
        () => toSpotRate(own, rate),
        () => own,
      ),
    run,
  );
}

/** The variables worth a fan: an economy's rates first. Its wages only repeat prices, unless a view parts them. */
export function readable(run: DistributionByStep): readonly string[] {
  const { variables } = run;
  const economy = economyOf(run);
  if (!economy) return variables;
  const isIdle = (name: string): boolean =>
    FACTOR.test(name) || (name === 'wageIndex' && !economy.longRun?.realWageGrowth);
  return [
    ...FIRST.filter((name) => variables.includes(name)),
    ...variables.filter((name) => !FIRST.includes(name) && !isIdle(name)),
  ];
}

/** The history of each of those rates that a fit's curves quote. */
export function rateHistories({ panels }: DescribedFit): [string, TimeSeries][] {
  return RATES.flatMap(({ name, maturity, curve }) =>
    panels?.[curve]?.maturities.includes(maturity) ? [[name, panels[curve].series(maturity)]] : [],
  );
}
