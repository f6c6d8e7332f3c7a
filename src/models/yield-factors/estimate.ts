import { checkChoice, checkInteger } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { type PrincipalComponents, principalComponents } from '../../curves/principal-components.js';
import { YieldPanel } from '../../curves/yield-panel.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { type Specification, type System, estimateSystem } from '../vector-autoregression/estimate.js';
import { type EquationTerms, laggedName, vectorSample } from '../vector-autoregression/sample.js';
import {
  CURVE_NAMES,
  type CurveName,
  FACTOR_NAMES,
  FISHER_RELATION,
  type FactorCurve,
  type FactorCurves,
} from '../../curves/factor-curves.js';
import { REALISED_INFLATION, type YieldFactorAdjustments, checkLimits } from './adjustments.js';
import { longRunRates, meetLongRun, toFree, widen, withMisfit } from './anchors.js';
import type { History } from './history.js';
import { type SettingOptions, type Settings, checkSettings } from './settings.js';

/** What the fit of either generator takes. */
export interface YieldFactorFitOptions extends SettingOptions {
  /** Factors a curve, from 1 to 3: level, slope, curvature. Default 3; in the yearly yield-macro model, 1. */
  readonly factors?: number;
  /**
   * Makes nominal = real + inflation hold exactly, by deriving one curve from the other two: the one named, or for
   * `true` the inflation curve. Default false. With only two panels the third is always derived.
   */
  readonly enforceFisher?: boolean | CurveName;
}

/** How to get from a history to a model; a backtest applies it to each window. */
export interface Recipe {
  /** The curves that have factors of their own. */
  readonly modelled: readonly CurveName[];
  readonly factors: number;
  /** The series of the history that are exogenous. The rest are modelled after the factors. */
  readonly exogenous: readonly string[];
  readonly specification: Specification;
  readonly settings?: Settings;
}

/** A generator's parts, before they become a model. */
export interface FactorEstimation {
  readonly history: History;
  readonly recipe: Recipe;
  readonly components: Readonly<Partial<Record<CurveName, PrincipalComponents>>>;
  readonly curves: FactorCurves;
  readonly system: System;
  readonly adjustments?: YieldFactorAdjustments;
  /** Years a step. */
  readonly dt: number;
}

/** The curves to model, how many factors each has, the names of all the factors, and the settings. */
export function chooseFactors(
  where: string,
  history: History,
  options: YieldFactorFitOptions,
  usual: number,
): Pick<Recipe, 'modelled' | 'factors' | 'settings'> & { variables: string[] } {
  const { panels } = history;
  const { factors, enforceFisher = false } = options;
  let modelled = CURVE_NAMES.filter((name) => panels[name]);
  if (enforceFisher !== false) {
    const unnamed = CURVE_NAMES.find((name) => !panels[name]) ?? 'inflation';
    const derived =
      enforceFisher === true
        ? unnamed
        : checkChoice(where, 'enforceFisher, unless true or false,', enforceFisher, CURVE_NAMES);
    const [first, second] = FISHER_RELATION[derived];
    if (!panels[first] || !panels[second])
      fail('invalid-argument', where, `enforceFisher needs the ${first} and ${second} panels to derive ${derived}.`);
    modelled = modelled.filter((name) => name !== derived);
  }
  const most = Math.min(FACTOR_NAMES.length, ...modelled.map((name) => panels[name]!.maturities.length));
  const count = checkInteger(where, 'factors', factors ?? Math.min(usual, most), { min: 1, max: most });
  const variables = modelled.flatMap((name) => FACTOR_NAMES.slice(0, count).map((factor) => name + factor));
  return { modelled, factors: count, variables, settings: checkSettings(where, options, history, modelled) };
}

/** The terms of equations in which each factor has an intercept, its own lags, and the `others`. */
export function ownLagTerms(variables: readonly string[], order = 1, others: readonly string[] = []): EquationTerms {
  const lags = (name: string): string[] => Array.from({ length: order }, (_, k) => laggedName(name, k + 1));
  return Object.fromEntries(variables.map((name) => [name, ['intercept', ...lags(name), ...others]]));
}

/** The panel on the scale on which the factors add up. */
function freePanel(panel: YieldPanel, floor: number | undefined): YieldPanel {
  if (floor === undefined) return panel;
  const rates = panel.rates.map((row) => row.map((rate) => toFree(rate, floor)));
  return new YieldPanel(panel.timeline, panel.maturities, rates);
}

/** Applies the recipe's settings to an estimation. */
function settle(where: string, estimation: FactorEstimation, settings: Settings): FactorEstimation {
  const { history, components, recipe, system } = estimation;
  const { exactStart, longRun: views } = settings;
  const series = Object.entries({ ...system.sample.own, ...system.sample.exogenous });
  const centre = Object.fromEntries(series.map(([name, { values }]) => [name, mean(values)]));
  const longRun = { ...centre };
  if (REALISED_INFLATION in centre) longRun[REALISED_INFLATION] = views?.inflation ?? centre[REALISED_INFLATION];
  const panels = recipe.modelled.map((name) => [name, history.panels[name]!] as const);
  const target = views && longRunRates(where, panels, views, centre[REALISED_INFLATION]);
  const curves = panels.map(([name, panel]) => {
    const fitted = estimation.curves[name]!;
    const observed = history.observed?.[name] ?? panel.at(panel.timeline.end);
    let curve = exactStart ? widen(fitted, observed) : fitted;
    if (target) {
      const [met, factors] = meetLongRun(where, curve, fitted, target(name));
      factors.forEach((value, k) => (longRun[name + FACTOR_NAMES[k]] = value));
      curve = met;
    }
    const last = components[name]!.scores.map(({ values }) => values.at(-1)!);
    return [name, exactStart ? withMisfit(curve, last, observed) : curve];
  });
  const limits = checkLimits(where, settings);
  // Views always come with a cap.
  const adjustments = Object.keys(limits).length > 0 ? { ...limits, centre, longRun: views && longRun } : undefined;
  return { ...estimation, curves: Object.fromEntries(curves), adjustments };
}

/** Takes each curve's principal components, and fits the system of their scores and the history's series. */
export function estimateFactors(where: string, history: History, recipe: Recipe): FactorEstimation {
  const [own, exogenous]: Record<string, TimeSeries>[] = [{}, {}];
  const components: Partial<Record<CurveName, PrincipalComponents>> = {};
  const curves: Partial<Record<CurveName, FactorCurve>> = {};
  for (const name of recipe.modelled) {
    const panel = history.panels[name]!;
    if (panel.length <= recipe.factors + 2)
      fail('too-few-observations', where, `too few observations: the data share only ${panel.length} dates.`);
    const floor = name === 'nominal' ? recipe.settings?.floor : undefined;
    const found = (components[name] = principalComponents(freePanel(panel, floor), { count: recipe.factors }));
    const varying = found.standardDeviations.filter((deviation) => deviation > 0).length;
    if (varying < recipe.factors)
      fail('degenerate-data', where, `the ${name} curves move in only ${varying} ways. Give factors: ${varying}.`);
    curves[name] = {
      maturities: found.maturities,
      mean: found.mean,
      loadings: found.loadings,
      ...(floor !== undefined && { floor }),
    };
    found.scores.forEach((scores, k) => {
      const variable = name + FACTOR_NAMES[k];
      own[variable] = scores.withValues(scores.values, variable);
    });
  }
  for (const [name, series] of Object.entries(history.series))
    (recipe.exogenous.includes(name) ? exogenous : own)[name] = series.withValues(series.values, name);
  const system = estimateSystem(where, vectorSample(where, own, exogenous), recipe.specification);
  const estimation = { history, recipe, components, curves, system, dt: Object.values(own)[0].dt };
  return recipe.settings ? settle(where, estimation, recipe.settings) : estimation;
}
