// Finds, in a fit or in data by name, the history of each thing that some scenarios hold.
import { checkNumbers, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { CURVE_NAMES, type CurveName } from '../../curves/factor-curves.js';
import { YieldPanel } from '../../curves/yield-panel.js';
import { Fit } from '../../estimation/fit.js';
import { measureWarnings } from '../../estimation/measure-warnings.js';
import { type Curves, type DescribedFit, observedBy, throughParts } from '../../estimation/observed.js';
import { type ScenarioSet, columnOf } from '../../scenarios/scenario-set.js';
import { toSeries } from '../../series/sample.js';
import { describeStep, isSameStep } from '../../series/step.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { findCurve } from '../find-curve.js';

/** A fit; the series of a one-variable model; or series by variable, with panels under `nominal`, `real` and `inflation`. */
export type ScenarioHistory = Fit | SeriesLike | Readonly<Record<string, SeriesLike | YieldPanel | undefined>>;

/** The history of a variable or a spot rate. */
export interface Past {
  readonly subject: { readonly variable: string } | { readonly maturity: number; readonly curve: CurveName };
  readonly label: string;
  readonly series: TimeSeries;
}

export const WHERE = 'historyCriteria';
const USUAL_MATURITIES = [1, 10];

function variablePast(scenarios: ScenarioSet, variable: string, series: TimeSeries): Past {
  columnOf(WHERE, scenarios, variable);
  const { dt, measures } = scenarios;
  const measure = Object.hasOwn(measures, variable) ? measures[variable] : undefined;
  const label = `the history of ${variable}`;
  const [mismatch] = measureWarnings(label, { measure: series.measure, dt }, measure, 'scenarios');
  if (mismatch) fail('incompatible', WHERE, mismatch.message);
  if (series.isDated && (series.measure ?? measure)?.over === 'period' && !isSameStep(series.dt, dt)) {
    const fault = `${label} is inflation over ${describeStep(series.dt)}, but the scenarios have steps of ${describeStep(dt)}`;
    fail('incompatible', WHERE, `${fault}. Resample the prices, or the scenarios, so that they agree.`);
  }
  return { subject: { variable }, label: variable, series };
}

/** By default the maturities nearest to 1 and 10 years, among those quoted nearly as often as any. */
function usualMaturities(panel: Curves): number[] {
  const counts = panel.maturities.map((maturity) => panel.series(maturity).values.filter(Number.isFinite).length);
  const quoted = panel.maturities.filter((_, j) => counts[j] >= 0.9 * Math.max(...counts));
  const nearest = (wanted: number): number =>
    quoted.reduce((best, own) => (Math.abs(own - wanted) < Math.abs(best - wanted) ? own : best));
  return [...new Set(USUAL_MATURITIES.map(nearest))];
}

function curvePasts(scenarios: ScenarioSet, name: string, panel: Curves, maturities: unknown): Past[] {
  const curve = CURVE_NAMES.find((own) => own === name);
  if (!curve) fail('invalid-argument', WHERE, `a panel goes under nominal, real or inflation, not ${show(name)}.`);
  findCurve(WHERE, scenarios, curve);
  const chosen = maturities === undefined ? usualMaturities(panel) : checkNumbers(WHERE, 'maturities', maturities);
  return chosen.map((maturity) => ({
    subject: { maturity, curve },
    label: `${maturity}-year ${curve} rate`,
    series: panel.series(maturity),
  }));
}

/** What would only repeat other rows is left out: a curve's factors and cash beside its rates, and inflation beside prices. */
function fittedPasts(scenarios: ScenarioSet, fit: DescribedFit, maturities: unknown): Past[] {
  const panels = throughParts(fit, (own) => Object.entries(own.panels ?? {}));
  const curves = panels.flatMap(([name, panel]) => curvePasts(scenarios, name, panel, maturities));
  const factors = panels.flatMap(([name]) => findCurve(WHERE, scenarios, name as CurveName).variables);
  const known = observedBy(fit);
  const repeats = [
    ...factors,
    ...(panels.some(([name]) => name === 'nominal') ? ['shortRate', 'cashIndex'] : []),
    ...(known.has('priceIndex') && scenarios.variables.includes('priceIndex') ? ['inflation'] : []),
  ];
  const variables = scenarios.variables.flatMap((variable) => {
    const series = repeats.includes(variable) ? undefined : known.get(variable);
    return series ? [variablePast(scenarios, variable, series)] : [];
  });
  return [...variables, ...curves];
}

/** All of a fit's history that the scenarios hold. Whatever is given by name, they must hold. */
export function pastsOf(scenarios: ScenarioSet, history: ScenarioHistory, maturities: unknown): Past[] {
  if (history instanceof Fit) return fittedPasts(scenarios, history, maturities);
  if (history instanceof YieldPanel)
    fail('ambiguous', WHERE, 'say which curve the panel is of, as in { nominal: panel }.');
  const named = isRecord(history) && !(history instanceof TimeSeries) ? history : { value: history };
  return Object.entries(named).flatMap(([name, data]) => {
    if (data instanceof YieldPanel) return curvePasts(scenarios, name, data, maturities);
    return data === undefined
      ? []
      : [variablePast(scenarios, name, toSeries(WHERE, data as SeriesLike, `history.${name}`))];
  });
}
