import { checkChoice, checkInteger, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import type { ScenarioCriterion, ScenarioQuantity } from './criterion.js';
import { type ScenarioHistory, WHERE, pastsOf } from './past-series.js';
import {
  FEWEST_YEARS,
  type YearlyRecord,
  errorOfMean,
  known,
  sharedCorrelation,
  yearlyRecords,
} from './yearly-record.js';

/** The options of {@link historyCriteria}. */
export interface HistoryCriteriaOptions {
  /** The horizon that stands for the long run, in whole years. Default: the scenarios' last whole year. */
  readonly years?: number;
  /** The spot rates to take from each panel, in years. Default: those nearest to 1 and 10. */
  readonly maturities?: readonly number[];
  /** The variables that are judged by their log returns. Default: those whose names end in 'Index' or 'Price'. */
  readonly indices?: readonly string[];
}

/** A table has dozens of rows, so each bound lies this many standard errors from the history's figure. */
const ERRORS = 3;
/** One crisis in a history would otherwise let any volatility pass. */
const WIDEST_FACTOR = 2;
/** The probability in each tail that the range is judged at. */
const TAIL = 0.005;
/** Cash keeps a nominal rate from falling far under 0, so these margins, in decimals, take the place of the usual. */
const NOMINAL_MARGINS = { below: 0.015, above: 0.08 };

const isNominal = ({ subject }: YearlyRecord): boolean =>
  'curve' in subject ? subject.curve === 'nominal' : /(^|\.)(short|long)Rate$/.test(subject.variable);

/** The move in the horizon's last year. */
const lastMove = ({ subject, isIndex }: YearlyRecord, years: number): ScenarioQuantity => ({
  ...subject,
  of: isIndex ? 'logReturn' : 'change',
  from: years - 1,
});

function levelAndRange(record: YearlyRecord, years: number): ScenarioCriterion[] {
  const { subject, label, isIndex, levels, perYear } = record;
  const sorted = known(levels).sort();
  const [least, low, high, most] = [0, 0.25, 0.75, 1].map((share) => quantileOfSorted(sorted, share));
  const [centre, margin] = [mean(sorted), ERRORS * errorOfMean(levels, perYear)];
  const [floor, ceiling] = isNominal(record)
    ? [Math.min(0, least) - NOMINAL_MARGINS.below, most + NOMINAL_MARGINS.above]
    : [least - (most - least), most + (most - least)];
  const quantity = { ...(isIndex ? lastMove(record, years) : subject), years };
  const name = isIndex ? `${label} return` : label;
  const [min, max] = [Math.max(least, centre - margin), Math.min(most, centre + margin)];
  return [
    { name: `${name}, mean`, ...quantity, statistic: 'mean', min, max },
    { name: `${name}, 0.5% point`, ...quantity, statistic: 'quantile', probability: TAIL, min: floor, max: low },
    {
      name: `${name}, 99.5% point`,
      ...quantity,
      statistic: 'quantile',
      probability: 1 - TAIL,
      min: high,
      max: ceiling,
    },
  ];
}

function volatility(record: YearlyRecord, years: number): ScenarioCriterion {
  const { label, moves, perYear } = record;
  const sample = known(moves);
  const [centre, deviation] = [mean(sample), standardDeviation(sample)];
  // The error of ln(deviation) is half that of the mean square. A short sample misses the rare large moves that
  // make it up, so it is taken to be at least a normal sample's, √(1/2n).
  const squares = moves.map((move) => ((move - centre) / deviation) ** 2);
  const error = Math.max(errorOfMean(squares, perYear) / 2, Math.sqrt(perYear / (2 * sample.length)));
  const factor = Math.min(Math.exp(ERRORS * error), WIDEST_FACTOR);
  const bounds = { min: deviation / factor, max: deviation * factor };
  return { name: `${label}, volatility`, ...lastMove(record, years), years, statistic: 'standardDeviation', ...bounds };
}

/** Fisher's atanh(r) has a standard error of 1/√(n − 3). Histories that barely overlap give no criterion. */
function correlationOf(a: YearlyRecord, b: YearlyRecord, years: number): ScenarioCriterion[] {
  const { r, count } = sharedCorrelation(a.moves, b.moves);
  const shared = count / a.perYear;
  if (shared < FEWEST_YEARS) return [];
  const centre = Math.atanh(Math.max(-0.999, Math.min(0.999, r)));
  const [min, max] = [-ERRORS, ERRORS].map((errors) => Math.tanh(centre + errors / Math.sqrt(shared - 3)));
  const name = `${a.label}, correlation with ${b.label}`;
  const bounds = { min: r < -0.999 ? -1 : min, max: r > 0.999 ? 1 : max };
  return [{ name, ...lastMove(a, years), years, statistic: 'correlation', with: lastMove(b, years), ...bounds }];
}

function checkIndices({ variables }: ScenarioSet, indices: unknown): readonly string[] {
  if (indices === undefined) return variables.filter((name) => /(Index|Price)$/.test(name));
  if (!Array.isArray(indices))
    fail('invalid-argument', WHERE, `indices must be an array of variables; got ${show(indices)}.`);
  return indices.map((name, k) => checkChoice(WHERE, `indices[${k}]`, name, variables));
}

/**
 * Criteria for `testScenarios` that ask whether the scenarios' long-run level, range, volatility and correlations are in
 * line with a history of over ten years. The bounds come from the history alone, and allow for how little it can tell.
 */
export function historyCriteria(
  scenarios: ScenarioSet,
  history: ScenarioHistory,
  options: HistoryCriteriaOptions = {},
): ScenarioCriterion[] {
  const { steps, dt } = checkScenarios(WHERE, scenarios);
  checkOptions(WHERE, options, ['years', 'maturities', 'indices']);
  const years = checkInteger(WHERE, 'years', options.years ?? Math.max(1, Math.floor(steps * dt + 1e-6)), { min: 1 });
  const pasts = pastsOf(scenarios, history, options.maturities);
  if (pasts.length === 0) {
    const remedy = `Give series by name, as in { ${scenarios.variables[0]}: series }.`;
    fail('missing-variable', WHERE, `the history has none of the scenarios' variables. ${remedy}`);
  }
  const records = yearlyRecords(pasts, checkIndices(scenarios, options.indices), dt);
  return [
    ...records.flatMap((record) => [...levelAndRange(record, years), volatility(record, years)]),
    ...records.flatMap((a, k) => records.slice(k + 1).flatMap((b) => correlationOf(a, b, years))),
  ];
}
