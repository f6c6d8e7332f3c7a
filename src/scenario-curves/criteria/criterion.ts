// What a criterion states, its checks, and its name in a table.
import { checkChoice, checkNumber, checkOptions, checkString } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type Compounding, checkCompounding } from '../../curves/compounding.js';
import { CURVE_NAMES, type CurveName } from '../../curves/factor-curves.js';
import { checkMaturity } from '../../curves/yield-curve.js';

/** One figure on each path, at a criterion's horizon. Give `variable` or `maturity`. */
export interface ScenarioQuantity {
  readonly variable?: string;
  /** Years: the spot rate of this maturity. */
  readonly maturity?: number;
  /** The spot rate's curve. Default 'nominal'. */
  readonly curve?: CurveName;
  /** The spot rate's compounding. Default 'continuous'. */
  readonly compounding?: Compounding;
  /**
   * Default 'level', X(t). With s for `from`, 'change' is X(t) − X(s); and for an index 'growth' is X(t)/X(s), and
   * 'logReturn' is ln(X(t)/X(s))/(t − s).
   */
  readonly of?: 'level' | 'change' | 'growth' | 'logReturn';
  /** The years from the start at which a change, growth or return begins. Default 0. */
  readonly from?: number;
}

/** Bounds on a statistic across the paths at one horizon. It is plain data, so a list of them can be kept as JSON. */
export interface ScenarioCriterion extends ScenarioQuantity {
  /** The horizon, in years from the start. It must fall on a step. */
  readonly years: number;
  readonly statistic: 'mean' | 'median' | 'quantile' | 'standardDeviation' | 'correlation';
  /** For a quantile: 0.025 is the 2.5% point. */
  readonly probability?: number;
  /** For a correlation: the other side. A variable's name takes this criterion's `of` and `from`. */
  readonly with?: string | ScenarioQuantity;
  /** The least value that passes. Give one bound or both. */
  readonly min?: number;
  /** The greatest value that passes. */
  readonly max?: number;
  /** What the table calls it. Default: its quantity and statistic in words. */
  readonly name?: string;
}

export type CheckedQuantity = Required<Pick<ScenarioQuantity, 'of' | 'from'>> &
  (
    | Required<Pick<ScenarioQuantity, 'variable'>>
    | Required<Pick<ScenarioQuantity, 'maturity' | 'curve' | 'compounding'>>
  );

export interface CheckedCriterion extends Pick<ScenarioCriterion, 'years' | 'statistic' | 'min' | 'max'> {
  readonly name: string;
  /** One, or two for a correlation. */
  readonly quantities: readonly CheckedQuantity[];
  /** 0.5 unless the statistic is a quantile. */
  readonly probability: number;
}

export const WHERE = 'testScenarios';
const QUANTITY_KEYS = ['variable', 'maturity', 'curve', 'compounding', 'of', 'from'];
const CRITERION_KEYS = [...QUANTITY_KEYS, 'years', 'statistic', 'probability', 'with', 'min', 'max', 'name'];
const STATISTICS = ['mean', 'median', 'quantile', 'standardDeviation', 'correlation'] as const;

function checkQuantity(label: string, given: ScenarioQuantity, years: number): CheckedQuantity {
  const { variable, maturity, curve, compounding } = given;
  const refuse = (fault: string): never => fail('invalid-argument', WHERE, `${label} ${fault}`);
  const of = checkChoice(WHERE, `${label}.of`, given.of ?? 'level', ['level', 'change', 'growth', 'logReturn']);
  if (of === 'level' && given.from !== undefined)
    refuse("has from, which needs of: 'change', 'growth' or 'logReturn'.");
  const hint = 'It must come before years.';
  const from =
    of === 'level' ? 0 : checkNumber(WHERE, `${label}.from`, given.from ?? 0, { min: 0, below: years, hint });
  if ((variable === undefined) === (maturity === undefined))
    refuse('needs either a variable or the maturity of a spot rate.');
  if (maturity === undefined) {
    if (curve !== undefined || compounding !== undefined) refuse('has curve or compounding, which need a maturity.');
    return { variable: checkString(WHERE, `${label}.variable`, variable), of, from };
  }
  if (of === 'growth' || of === 'logReturn') refuse(`asks for the ${of} of a spot rate. Give of: 'change'.`);
  return {
    maturity: checkMaturity(WHERE, maturity, `${label}.maturity`),
    curve: checkChoice(WHERE, `${label}.curve`, curve ?? 'nominal', CURVE_NAMES),
    compounding: checkCompounding(WHERE, compounding),
    of,
    from,
  };
}

/** As in 'equityIndex growth' or '10-year real rate change from year 29'. */
function describeQuantity(quantity: CheckedQuantity): string {
  const { of, from } = quantity;
  const subject = 'variable' in quantity ? quantity.variable : `${quantity.maturity}-year ${quantity.curve} rate`;
  if (of === 'level') return subject;
  return `${subject} ${of === 'logReturn' ? 'log return' : of}${from > 0 ? ` from year ${from}` : ''}`;
}

function describe({ statistic, probability, quantities }: Omit<CheckedCriterion, 'name'>): string {
  const [own, other] = quantities.map(describeQuantity);
  if (statistic === 'correlation') return `${own}, correlation with ${other}`;
  if (statistic === 'quantile') return `${own}, ${Number((100 * probability).toPrecision(10))}% point`;
  return `${own}, ${statistic === 'standardDeviation' ? 'deviation' : statistic}`;
}

function checkCriterion(label: string, given: ScenarioCriterion): CheckedCriterion {
  checkOptions(WHERE, given, CRITERION_KEYS, label);
  const years = checkNumber(WHERE, `${label}.years`, given.years, { min: 0 });
  const statistic = checkChoice(WHERE, `${label}.statistic`, given.statistic, STATISTICS);
  for (const [key, owner] of [
    ['probability', 'quantile'],
    ['with', 'correlation'],
  ] as const) {
    if (given[key] !== undefined && statistic !== owner)
      fail('invalid-argument', WHERE, `${label} has ${key}, which needs statistic: '${owner}'.`);
  }
  const bounds = { above: 0, below: 1, hint: 'For the 2.5% point give 0.025.' };
  const probability =
    statistic === 'quantile' ? checkNumber(WHERE, `${label}.probability`, given.probability, bounds) : 0.5;
  const quantities = [checkQuantity(label, given, years)];
  if (statistic === 'correlation') {
    const other =
      typeof given.with === 'string' ? { variable: given.with, of: given.of, from: given.from } : given.with!;
    quantities.push(checkQuantity(`${label}.with`, checkOptions(WHERE, other, QUANTITY_KEYS, `${label}.with`), years));
  }
  const min = given.min === undefined ? undefined : checkNumber(WHERE, `${label}.min`, given.min);
  const max = given.max === undefined ? undefined : checkNumber(WHERE, `${label}.max`, given.max, { min });
  if (min === undefined && max === undefined)
    fail('invalid-argument', WHERE, `${label} has no bound, so nothing could fail it. Give min, max or both.`);
  const checked = { years, statistic, probability, quantities, min, max };
  return { ...checked, name: checkString(WHERE, `${label}.name`, given.name ?? describe(checked)) };
}

/** Refuses an empty list, which any scenarios would pass. */
export function checkCriteria(criteria: readonly ScenarioCriterion[]): CheckedCriterion[] {
  if (!Array.isArray(criteria) || criteria.length === 0) {
    const wanted = 'criteria must be an array of one or more, such as academyCriteria() gives';
    fail('invalid-argument', WHERE, `${wanted}; got ${show(criteria)}.`);
  }
  return Array.from(criteria, (criterion, k) => checkCriterion(`criteria[${k}]`, criterion));
}
