// Hansen's (1999) test. The threshold has no meaning under the null, so the largest F over all splits has no
// standard distribution; it is found by repeating the whole search on series simulated from the null. Lags
// that were selected suit the data's chance patterns, so each simulated series gets to select its own as well.
import { checkBoolean, checkInteger, checkOptions } from '../../core/check.js';
import { MacrosimError, type Warning, fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { checkWorkload } from '../../core/workload.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { RandomStream, checkSeed } from '../../random/stream.js';
import { rankCriticalValue, rankPValue } from '../../statistics/rank-test.js';
import { LaggedSample } from '../autoregression/lagged-sample.js';
import { hasStableRoots } from '../autoregression/roots.js';
import { type Terms, listedTerms } from '../autoregression/terms.js';
import { estimateSplit, shockPools } from './estimate.js';
import { type SETARParameters, allLags } from './parameters.js';
import { replicator } from './recursion.js';
import { type OrderSearch, type SelectedEstimation, linearLags, searchOrders, selectionCost } from './select.js';
import { type Split, checkEnoughRows } from './splits.js';
import { searchCost, searchThresholds, smallestRegimes } from './threshold-search.js';

/** The options of `linearityTest`. */
export interface LinearityTestOptions extends ProgressOptions {
  /** How many series to simulate, from 19. Default 999. */
  readonly replications?: number;
  /** Default 1. */
  readonly seed?: number;
  /** The regimes under the null. Default 1; with 2, a three-regime fit is tested for its third. */
  readonly nullRegimes?: number;
  /** After `select`, whether each series selects its own lags. Default: true, unless that adds over about ten seconds. */
  readonly reselect?: boolean;
}

/** A small p-value says that the data need the fit's regimes. */
export interface LinearityTest {
  /** n·(S₀ − S₁)/S₁, from the sums of squares under the null and at the best split. */
  readonly statistic: number;
  /** (1 + the replications that reach the statistic) / (1 + all of them). */
  readonly pValue: number;
  /** Past each, `pValue` is that level or less, if the replications are enough to reach it. */
  readonly criticalValues: { readonly '10%': number; readonly '5%': number; readonly '1%': number };
  /** How many replications gave a statistic. */
  readonly replications: number;
  /** The split at which the statistic was found. */
  readonly delay: number;
  readonly thresholds: readonly number[];
  readonly warnings: readonly Warning[];
}

const WHERE = 'SETARFit.linearityTest';
/** Unasked, selecting again may add this many operations, which is about ten seconds' work. */
const MOST_SELECTION = 1e10;

/**
 * The lags of selected regimes, and those that a linear model would select. A threshold can stand in for a lag that the
 * regimes lack, and a null without that lag would be rejected for the lack of it.
 */
function withLinearLags(regimes: Parameters<typeof allLags>[0], sample: LaggedSample, search: OrderSearch): number[] {
  return allLags([...regimes, { lags: linearLags(sample, search) }]);
}

/** Every regime, and the null, gets all the fit's lags, so that the models are nested. */
export function linearityTest(
  { regimes }: SETARParameters,
  { data, outside, rules, search }: Pick<SelectedEstimation, 'data' | 'outside' | 'rules' | 'search'>,
  options: LinearityTestOptions,
): LinearityTest {
  checkOptions(WHERE, options, ['replications', 'seed', 'nullRegimes', 'reselect', ...PROGRESS_OPTIONS]);
  const { holdBack, delays } = rules;
  const replications = checkInteger(WHERE, 'replications', options.replications ?? 999, { min: 19 });
  const nullRegimes = checkInteger(WHERE, 'nullRegimes', options.nullRegimes ?? 1, { min: 1, below: regimes.length });
  const random = new RandomStream(checkSeed(WHERE, options.seed), 'SETAR.linearityTest');
  const lags = search ? withLinearLags(regimes, LaggedSample.of(data.values, holdBack), search) : allLags(regimes);
  const termsWith = (own: readonly number[]): Terms[] => regimes.map(() => listedTerms(own));
  const terms = termsWith(lags);
  const rows = data.length - holdBack;
  checkEnoughRows(WHERE, data.length, holdBack, smallestRegimes(terms, rules, rows));
  const selection = search ? replications * selectionCost(search, rows) : 0;
  const repeated = checkBoolean(WHERE, 'reselect', options.reselect ?? selection <= MOST_SELECTION)
    ? search
    : undefined;
  checkWorkload(
    WHERE,
    replications * (1e5 + searchCost(terms, rows, delays.length)) + (options.reselect ? selection : 0),
    'Take fewer replications, or fix the delay.',
  );
  const report = trackProgress(WHERE, options, replications);

  const compare = (
    values: Float64Array,
    known?: readonly number[],
  ): { statistic: number; sample: LaggedSample; nullSplit: Split; split: Split } => {
    const sample = LaggedSample.of(values, holdBack);
    const switches = outside?.values ?? values;
    const own =
      known ??
      (repeated ? withLinearLags(searchOrders(WHERE, sample, switches, repeated).terms, sample, repeated) : lags);
    const nullSplit =
      nullRegimes > 1
        ? searchThresholds(WHERE, sample, switches, termsWith(own).slice(0, nullRegimes), rules)
        : {
            delay: delays[0],
            thresholds: [],
            sumOfSquares: leastSquares(WHERE, sample.columns(own), sample.target).sumOfSquares,
          };
    const split = searchThresholds(WHERE, sample, switches, termsWith(own), rules);
    return { statistic: rows * (nullSplit.sumOfSquares / split.sumOfSquares - 1), sample, nullSplit, split };
  };
  const { statistic, sample, nullSplit, split } = compare(data.values, lags);
  const underNull = estimateSplit(WHERE, sample, (outside ?? data).values, terms.slice(0, nullRegimes), nullSplit);

  const statistics: number[] = [];
  const values = data.values.slice();
  const pools = shockPools(underNull.equations);
  const replicate = replicator(underNull.parameters, values, holdBack, { pools, signal: outside?.values });
  for (let i = 0; i < replications; i++) {
    random.startPath(i);
    replicate(random);
    try {
      statistics.push(compare(values).statistic);
    } catch (error) {
      if (!(error instanceof MacrosimError)) throw error;
    }
    report(i + 1);
  }
  if (statistics.length < replications / 2)
    fail(
      'numerical-failure',
      WHERE,
      'most series simulated from the null explode or cannot be split. Test the changes of the series, with diff().',
    );

  const warnings: Warning[] = [];
  if (search && !repeated)
    warnings.push({
      code: 'selected-lags',
      message:
        'To save time the test takes the selected lags as given, so it may reject too often. Pass reselect: true, with fewer replications if need be.',
    });
  if (statistics.length < replications)
    warnings.push({
      code: 'failed-replications',
      message: `${replications - statistics.length} simulated series exploded or could not be split, and were left out.`,
    });
  if (nullRegimes === 1 && !hasStableRoots(underNull.parameters.regimes[0]))
    warnings.push({
      code: 'not-stationary',
      message: 'The linear model is not stationary, so the p-value is unreliable.',
    });
  statistics.sort((a, b) => a - b);
  const exceededBy = (share: number): number => rankCriticalValue(statistics, share, 'upper');
  return deepFreeze({
    statistic,
    pValue: rankPValue(statistics, statistic, 'upper'),
    criticalValues: { '10%': exceededBy(0.1), '5%': exceededBy(0.05), '1%': exceededBy(0.01) },
    replications: statistics.length,
    delay: split.delay,
    thresholds: split.thresholds,
    warnings,
  });
}
