import { checkBoolean, checkOptions, checkString, isRecord } from '../../core/check.js';
import { type Warning, fail, show } from '../../core/error.js';
import { CurveFit } from '../../curves/curve-fit.js';
import { Fit } from '../../estimation/fit.js';
import { DistributionByStep, checkVariableNames } from '../../scenarios/distribution-by-step.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { ScenarioSummary } from '../../scenarios/scenario-summary.js';
import { type Content, element } from '../frame/markup.js';
import { checkRun } from '../inputs/projection.js';
import { type UnitOptions, isRegime } from '../inputs/units.js';
import { readable, withRates } from './rates.js';
import { curveFitSections, fitSections, warningsSection } from './fit-sections.js';
import { type ReportHistory, historyByVariable } from './history.js';
import { page } from './page.js';
import { reproductionSection } from './reproduction.js';
import { scenarioSections } from './scenario-sections.js';

/** One part of a report: a fit, scenarios, or both. */
export interface ReportPart extends UnitOptions {
  readonly fit?: Fit | CurveFit;
  readonly scenarios?: ScenarioSet | ScenarioSummary;
  /** Default: the data that the fit, or each of its parts, keeps. For a Wilkie fit, give the data that it was fitted to. */
  readonly history?: ReportHistory;
  /** The variables that get a fan and a table. Default: all but the number of a 'regime'; an economy has rates in place of its factors. */
  readonly variables?: readonly string[];
  /** Default: the kind of model, with the name and dates of its data. */
  readonly title?: string;
  /** Paragraphs of plain text under the title. */
  readonly notes?: readonly string[];
  /** Doubts to show beside those of the fit and the scenarios, such as a table's `warnings`. */
  readonly warnings?: readonly Warning[];
}

/** The options of {@link htmlReport}. */
export interface ReportOptions {
  /** Default 'macrosim report'. */
  readonly title?: string;
}

const WHERE = 'htmlReport';
const SHAPE = 'Give one object: htmlReport({ fit, scenarios }).';

const isBare = (value: unknown): boolean =>
  value instanceof Fit || value instanceof CurveFit || value instanceof DistributionByStep;

function checkPart(part: ReportPart): void {
  if (isBare(part)) fail('invalid-argument', WHERE, `a fit or scenarios cannot stand alone. ${SHAPE}`);
  const known = ['fit', 'scenarios', 'history', 'variables', 'title', 'notes', 'warnings', 'percent'];
  const {
    fit,
    scenarios,
    title = '',
    notes = [],
    warnings = [],
    percent = false,
  } = checkOptions(WHERE, part, known, 'a part');
  if (fit === undefined && scenarios === undefined)
    fail('invalid-argument', WHERE, `there is nothing to show. ${SHAPE}`);
  if (fit !== undefined && !(fit instanceof Fit || fit instanceof CurveFit))
    fail('invalid-argument', WHERE, `fit must come from the fit() of a model or a curve; got ${show(fit)}.`);
  if (scenarios !== undefined) checkRun(WHERE, scenarios);
  else if (part.history !== undefined || part.variables !== undefined)
    fail('invalid-argument', WHERE, 'history and variables belong to scenarios. Add those, or leave these out.');
  if (!Array.isArray(notes)) fail('invalid-argument', WHERE, `notes must be an array of strings; got ${show(notes)}.`);
  notes.forEach((text, k) => checkString(WHERE, `notes[${k}]`, text));
  const isWarning = (each: unknown): boolean =>
    isRecord(each) && typeof each.code === 'string' && typeof each.message === 'string';
  if (!Array.isArray(warnings) || !warnings.every(isWarning))
    fail('invalid-argument', WHERE, `warnings must be an array of { code, message }; got ${show(warnings)}.`);
  checkString(WHERE, 'title', title);
  checkBoolean(WHERE, 'percent', percent);
}

/** The number of a regime is a label, of which percentiles say nothing. */
const isRegimeNumber = (run: DistributionByStep, name: string): boolean =>
  isRegime(name) && run.quantiles(name, [0, 1]).every((row) => row.every(Number.isInteger));

function scenarioPart(given: DistributionByStep, { fit, history, variables, percent }: ReportPart): Content {
  const run = withRates(given);
  const figures = readable(run).filter((name) => !isRegimeNumber(run, name));
  const usual = figures.length > 0 ? figures : run.variables;
  const histories = historyByVariable(WHERE, run, history, fit instanceof Fit ? fit : undefined);
  return scenarioSections(run, checkVariableNames(WHERE, variables ?? usual, run.variables), histories, { percent });
}

function section(part: ReportPart): Content {
  const { fit, scenarios, notes = [], percent } = part;
  const warnings = [...(part.warnings ?? []), ...(scenarios?.warnings ?? [])];
  const usualTitle = fit?.summary().replace(/: \d+ (observations|points)[^]*/, '') ?? scenarios?.sources[0]?.model.kind;
  return element(
    'section',
    {},
    element('h2', {}, part.title ?? usualTitle ?? 'Scenarios'),
    notes.map((text) => element('p', {}, text)),
    (fit || warnings[0]) && warningsSection(fit, warnings),
    fit && (fit instanceof Fit ? fitSections(fit, { percent }) : curveFitSections(fit)),
    scenarios && scenarioPart(scenarios, part),
    reproductionSection(scenarios, fit?.model.toJSON()),
  );
}

/**
 * One self-contained HTML page for a fit and its scenarios, or for several: warnings, estimates, diagnostics, fans,
 * percentiles against history, and a script that reproduces the run. It loads nothing and runs no script.
 */
export function htmlReport(parts: ReportPart | readonly ReportPart[], options: ReportOptions = {}): string {
  const listed: ReportPart[] = Array.isArray(parts) && parts.length > 0 ? Array.from(parts) : [parts as ReportPart];
  listed.forEach(checkPart);
  const { title = 'macrosim report' } = checkOptions(WHERE, options, ['title']);
  return page(checkString(WHERE, 'title', title), listed.map(section));
}
