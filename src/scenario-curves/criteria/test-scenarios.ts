import { checkOptions } from '../../core/check.js';
import { type Warning, fail, formatWarning } from '../../core/error.js';
import { formatNumber, textTable } from '../../core/text-table.js';
import { distinctWarnings } from '../../core/warnings.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import {
  type Sampled,
  sampledCorrelation,
  sampledDeviation,
  sampledMean,
  sampledQuantile,
} from '../../statistics/sampling-error.js';
import { printable } from '../../statistics/test-result.js';
import { PAR_CURVE_OPTIONS, type ParCurveOptions } from '../discount-reader.js';
import { type CheckedCriterion, type ScenarioCriterion, WHERE, checkCriteria } from './criterion.js';
import { Quantities } from './quantities.js';

/** The verdict on one criterion. */
export interface ScenarioTestRow {
  readonly name: string;
  /** The horizon. */
  readonly years: number;
  /** `undefined` if the scenarios cannot give it. The row then fails, and a warning says why. */
  readonly value: number | undefined;
  /** The error that comes from the number of paths, taken as independent. */
  readonly standardError: number | undefined;
  readonly min: number | undefined;
  readonly max: number | undefined;
  /** Whether `value` lies within the bounds, ends included. */
  readonly passed: boolean;
  /** Whether the value's 95% confidence interval reaches across a bound, so that another seed could change the verdict. */
  readonly withinError: boolean;
}

/** Scenarios held against criteria. It prints as one table, and `toCSV` writes its rows. */
export interface ScenarioTest {
  /** Whether every row passed. */
  readonly passed: boolean;
  /** In the order of the criteria. */
  readonly rows: readonly ScenarioTestRow[];
  /** The scenarios' warnings, and then this result's own. */
  readonly warnings: readonly Warning[];
  /** The table as text. */
  summary(): string;
}

/** With fewer paths the standard errors are themselves too rough to rely on. */
const FEWEST_PATHS = 100;

function estimate(
  { name, statistic, probability }: CheckedCriterion,
  [own, other]: Float64Array[],
): Sampled | undefined {
  const sampled = {
    mean: () => sampledMean(own),
    median: () => sampledQuantile(own, probability),
    quantile: () => sampledQuantile(own, probability),
    standardDeviation: () => sampledDeviation(own),
    correlation: () => sampledCorrelation(own, other),
  }[statistic]();
  if (sampled && !Number.isFinite(sampled.value + sampled.standardError))
    fail('numerical-failure', WHERE, `'${name}' overflows. Test a quantile, which extreme paths do not move.`);
  return sampled;
}

function judge({ name, years, min, max }: CheckedCriterion, sampled: Sampled | undefined): ScenarioTestRow {
  const row = { name, years, value: sampled?.value, standardError: sampled?.standardError, min, max };
  if (!sampled) return { ...row, passed: false, withinError: false };
  const { value, lower, upper } = sampled;
  const [least, most] = [min ?? -Infinity, max ?? Infinity];
  const isSure = (lower >= least && upper <= most) || upper < least || lower > most;
  return { ...row, passed: value >= least && value <= most, withinError: !isSure };
}

function describe({ passed, rows, warnings }: Omit<ScenarioTest, 'summary'>, paths: number): string {
  const cell = (figure: number | undefined, digits = 4): string =>
    figure === undefined ? '' : formatNumber(figure, digits);
  const cells = rows.map((row) => [
    row.name,
    String(Number(row.years.toPrecision(4))),
    ...[cell(row.value), cell(row.standardError, 2), cell(row.min), cell(row.max)],
    row.value === undefined ? 'UNTESTED' : row.passed ? 'pass' : 'FAIL',
    row.withinError ? '?' : '',
  ]);
  const met = rows.filter((row) => row.passed).length;
  return [
    `${passed ? 'Passed' : 'Failed'}: ${paths} paths meet ${met} of ${rows.length} criteria`,
    textTable(['', 'years', 'value', 'error', 'min', 'max', 'verdict', ''], cells),
    ...warnings.map(formatWarning),
  ].join('\n\n');
}

function doubtsAbout(
  rows: readonly ScenarioTestRow[],
  { paths, steps }: ScenarioSet,
  quantities: Quantities,
): Warning[] {
  const warnings: Warning[] = [];
  const untested = rows.filter(({ value }) => value === undefined);
  const late = untested.filter(({ years }) => quantities.stepOf(years) > steps);
  if (late.length > 0) {
    const needed = late.reduce((most, { years }) => Math.max(most, quantities.stepOf(years)), 0);
    const message = `The scenarios end before the horizon of ${late.length} of the criteria, which count as failed. Simulate ${needed} steps, not ${steps}.`;
    warnings.push({ code: 'past-the-end', message });
  }
  for (const { name } of untested.filter((row) => !late.includes(row))) {
    const message = `'${name}' counts as failed: one side is the same on every path, so there is no correlation.`;
    warnings.push({ code: 'no-variation', message });
  }
  const close = rows.filter(({ withinError }) => withinError).length;
  if (close > 0) {
    const message = `Another seed could change ${close} of the verdicts, marked ? in the table. Four times the paths halve the error.`;
    warnings.push({ code: 'within-sampling-error', message });
  }
  if (paths < FEWEST_PATHS) {
    const message = `With ${paths} paths neither the verdicts nor their errors can be relied on. Simulate 1,000 or more.`;
    warnings.push({ code: 'few-paths', message });
  }
  return warnings;
}

/**
 * Holds any scenarios against bounds on their statistics: your own, `academyCriteria()` or `historyCriteria()`.
 * A criterion past the scenarios' end fails, and a verdict within sampling error is marked.
 */
export function testScenarios(
  scenarios: ScenarioSet,
  criteria: readonly ScenarioCriterion[],
  options: ParCurveOptions = {},
): ScenarioTest {
  const { paths } = checkScenarios(WHERE, scenarios);
  const quantities = new Quantities(scenarios, checkOptions(WHERE, options, PAR_CURVE_OPTIONS));
  const rows = checkCriteria(criteria).map((criterion) => {
    const sides = criterion.quantities.map((quantity) => quantities.at(quantity, criterion.years));
    return judge(criterion, sides.every((side) => side !== undefined) ? estimate(criterion, sides) : undefined);
  });
  const warnings = distinctWarnings(scenarios.warnings, quantities.warnings, doubtsAbout(rows, scenarios, quantities));
  const result = { passed: rows.every(({ passed }) => passed), rows, warnings };
  const summary = (): string => describe(result, paths);
  return printable({ ...result, summary }, summary);
}
