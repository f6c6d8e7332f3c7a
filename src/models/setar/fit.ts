import { checkOptions, isRecord } from '../../core/check.js';
import { PROGRESS_OPTIONS } from '../../core/progress.js';
import { textTable } from '../../core/text-table.js';
import {
  type FitSimulateOptions,
  PAST_SHOCKS,
  type SeriesFacts,
  SeriesFit,
  seriesFacts,
} from '../../estimation/fit.js';
import { type Forecast, checkForecastOptions, continueSeries } from '../../estimation/forecast.js';
import { drawOrWarn } from '../../estimation/simulated-forecast.js';
import type { ParameterUncertainty, SimulateOptions } from '../../scenarios/plan.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { longestLag } from '../autoregression/equation.js';
import type { EstimatedEquation } from '../autoregression/estimate.js';
import { LaggedSample } from '../autoregression/lagged-sample.js';
import { describeDominantRoot } from '../autoregression/roots.js';
import { type SeasonalityTests, checkSeasonal, seasonalityTests } from '../autoregression/seasonality-tests.js';
import type { AutoregressionCriteria } from '../autoregression/select.js';
import type { Season, Terms } from '../autoregression/terms.js';
import type { Estimation } from './estimate.js';
import { type SETARForecastOptions, SIMULATION_OPTIONS, extentOf, forecastSETAR } from './forecast.js';
import { type LinearityTest, type LinearityTestOptions, linearityTest } from './linearity-test.js';
import type { SETAR } from './model.js';
import { memoryOf, regimeNames } from './parameters.js';
import type { SelectedEstimation } from './select.js';
import type { SETAROutsideState, SETARSimulateOptions } from './simulate.js';
import type { SkeletonLimit, SkeletonOptions } from './skeleton.js';
import type { SplitRules } from './splits.js';
import type { Stationarity, StationarityOptions } from './stationarity.js';
import { fitWarnings } from './warnings.js';

/** What the data say about one regime. Its equation is in `model.parameters.regimes`. */
export interface SETARRegimeSummary {
  /** 'low', 'middle' or 'high', as in the names of the estimates. */
  readonly name: string;
  /** The regular order; for a list of lags, the longest. */
  readonly order: number;
  readonly seasonalOrder: number;
  readonly observations: number;
  readonly sumOfSquares: number;
  /** The mean of the observations that this regime produced. */
  readonly sampleMean: number;
}

interface Facts extends SeriesFacts<readonly number[] | SETAROutsideState> {
  readonly regimes: readonly SETARRegimeSummary[];
  readonly regimePath: TimeSeries;
  readonly sumOfSquares: number;
  readonly aicu: number;
  /** One for each regime. */
  readonly terms: readonly Terms[];
  readonly season: Season;
  /** The outside threshold variable, if there is one. */
  readonly outside: TimeSeries | undefined;
  /** The splits that were considered. */
  readonly rules: SplitRules;
  /** After `select`, for each seasonal order that it tried, the lags of the highest order. */
  readonly searchedLags?: readonly (readonly number[])[];
}

/** The regimes have no rows in common, so their estimates are independent. The split is taken as known. */
function jointUncertainty(equations: readonly EstimatedEquation[]): ParameterUncertainty {
  const blocks = equations.map(({ uncertainty }) => uncertainty);
  return {
    parameters: blocks.flatMap(({ parameters }, j) => parameters.map((name) => `regimes.${j}.${name}`)),
    covariance: blocks.flatMap((block) =>
      block.covariance.map((row) => blocks.flatMap((other) => (other === block ? row : other.parameters.map(() => 0)))),
    ),
  };
}

function endState({ parameters }: SETAR, { data, outside }: Estimation): readonly number[] | SETAROutsideState {
  const values = [...data.values.subarray(-memoryOf(parameters))];
  return outside
    ? { values, thresholdVariable: [...outside.values.subarray(outside.length - parameters.delay)] }
    : values;
}

/** A fitted SETAR. Its state is the latest values, oldest first; with an outside threshold variable, those of both. */
export class SETARFit extends SeriesFit<SETAR, readonly number[] | SETAROutsideState> {
  declare readonly criteria: AutoregressionCriteria;
  /** The sum of the squared residuals, over all regimes. */
  readonly sumOfSquares: number;
  /** The low regime first. */
  readonly regimes: readonly SETARRegimeSummary[];
  /** The regime of each observation, counted from 0. */
  readonly regimePath: TimeSeries;
  readonly #facts: Facts;

  /** @internal */
  constructor(model: SETAR, facts: Facts) {
    super(model, facts);
    this.criteria = Object.freeze({ ...(this as SeriesFit).criteria, aicu: facts.aicu });
    this.sumOfSquares = facts.sumOfSquares;
    this.regimes = facts.regimes;
    this.regimePath = facts.regimePath;
    this.#facts = facts;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: SETAR, estimation: SelectedEstimation): SETARFit {
    const { data, equations, regimeOfRow, areThresholdsGiven, season, outside, rules, search } = estimation;
    const names = regimeNames(equations.length);
    const estimates = equations.flatMap((own, j) =>
      own.estimates.map((row) => ({ ...row, name: `${names[j]}.${row.name}` })),
    );
    const total = (key: 'logLikelihood' | 'aicu'): number => equations.reduce((sum, own) => sum + own[key], 0);
    const taken = equations.map(() => 0);
    const residuals = Float64Array.from(regimeOfRow, (j) => equations[j].residuals[taken[j]++]);
    return new SETARFit(model, {
      ...seriesFacts(data, residuals, fitWarnings(model, estimation)),
      state: endState(model, estimation),
      estimates,
      logLikelihood: total('logLikelihood'),
      parameterCount: estimates.length + (areThresholdsGiven ? 0 : equations.length - 1),
      converged: equations.every(({ converged }) => converged),
      uncertainty: jointUncertainty(equations),
      regimes: equations.map(({ terms, sample, sumOfSquares }, j) => ({
        name: names[j],
        order: terms.orders?.order ?? longestLag(terms),
        seasonalOrder: terms.orders?.seasonalOrder ?? 0,
        observations: sample.rows,
        sumOfSquares,
        sampleMean: sample.centre + mean(sample.target),
      })),
      regimePath: data.slice(-regimeOfRow.length).withValues(regimeOfRow, 'regime'),
      sumOfSquares: estimation.sumOfSquares,
      aicu: total('aicu'),
      terms: equations.map(({ terms }) => terms),
      season,
      outside,
      rules,
      searchedLags: search?.widest,
    });
  }

  /** @internal Each residual in units of its regime's sigma. */
  override [PAST_SHOCKS](): Record<string, TimeSeries> {
    const { regimes } = this.model.parameters;
    return { value: this.residuals.map((residual, t) => residual / regimes[this.regimePath.values[t]].sigma) };
  }

  /** The options with 'resampled' spelt out as this fit's shocks, which a model can take as plain data. */
  #withResiduals<Options extends Pick<SETARSimulateOptions, 'shocks'>>(options: Options): Options {
    if (!isRecord(options) || options.shocks !== 'resampled') return options;
    const shocks = Array.from(this[PAST_SHOCKS]().value.values);
    return { ...options, shocks: this.regimes.map((_, j) => shocks.filter((_, t) => this.regimePath.values[t] === j)) };
  }

  override simulationOptions(options: FitSimulateOptions<SETAR>): SimulateOptions & SETARSimulateOptions {
    return super.simulationOptions(this.#withResiduals(options));
  }

  /** The mean and an interval for each of the next `steps` periods, by seeded simulation. */
  forecast(options: SETARForecastOptions & { readonly parameterUncertainty?: boolean }): Forecast {
    const where = 'SETARFit.forecast';
    checkForecastOptions(where, options, [...SIMULATION_OPTIONS, 'parameterUncertainty']);
    const { parameterUncertainty, level, ...run } = options;
    const onProgress = parameterUncertainty ? undefined : run.onProgress;
    const exact = forecastSETAR(
      where,
      this.model,
      this.data,
      this.state,
      this.#withResiduals({ ...run, level, onProgress }),
    );
    return drawOrWarn(where, this, exact, parameterUncertainty, () =>
      this.simulate({ ...run, ...extentOf(run), parameterUncertainty }),
    );
  }

  /** The next `steps` values with no shocks. Beyond the delay this is not the mean forecast. */
  skeleton(options: Omit<SkeletonOptions, 'initial'>): TimeSeries {
    checkOptions('SETARFit.skeleton', options, ['steps', 'thresholdVariable']);
    return continueSeries(this.data, this.model.skeleton({ ...options, initial: this.state }).subarray(1));
  }

  /** The point or cycle that the skeleton reaches from the end of the data. */
  limit(): SkeletonLimit {
    return this.model.limit({ initial: this.state });
  }

  /** Whether paths simulated from the end of the data settle down. */
  stationarity(options: Omit<StationarityOptions, 'initial'> = {}): Stationarity {
    checkOptions('SETARFit.stationarity', options, ['paths', 'steps', 'seed', ...PROGRESS_OPTIONS]);
    return this.model.stationarity({ ...options, initial: this.state });
  }

  /**
   * Tests a linear model against this many regimes, with a seeded bootstrap p-value. The thresholds are searched
   * afresh, even if they were given, over the delays that the fit considered.
   */
  linearityTest(options: LinearityTestOptions = {}): LinearityTest {
    const { data, outside, rules, season, searchedLags: widest } = this.#facts;
    const search = widest && { widest, season, rules };
    return linearityTest(this.model.parameters, { data, outside, rules, search }, options);
  }

  /** For each regime, tests of the gaps between the seasonal lags (C1, C1*), the multiplicative form (C2), and both (C). */
  seasonalityTests(): readonly SeasonalityTests[] {
    const where = 'SETARFit.seasonalityTests';
    const { data, rules, season, terms, regimePath } = this.#facts;
    checkSeasonal(where, season.period);
    const sample = LaggedSample.of(data.values, rules.holdBack);
    return Object.freeze(
      this.regimes.map(({ name }, j) => {
        const rows = Int32Array.from(regimePath.values.keys()).filter((row) => regimePath.values[row] === j);
        return seasonalityTests(`${where}, ${name} regime`, terms[j], sample.pick(rows));
      }),
    );
  }

  protected override details(): string[] {
    const { delay, thresholds, regimes, outside } = this.model.parameters;
    const { regimeMeans } = this.model;
    const signal = `${outside ? 'thresholdVariable' : 'value'}(t${delay ? ` − ${delay}` : ''})`;
    // Every digit is shown: a threshold is an observed value, and rounding it can move that row.
    const rule = thresholds
      .map((threshold, j) => `${this.regimes[j].name} if ${signal} ≤ ${threshold}`)
      .join(', else ');
    const rows = this.regimes.map(({ name, observations, sampleMean }, j) => [
      name,
      observations,
      sampleMean,
      regimeMeans[j] ?? 'none',
      describeDominantRoot(regimes[j]),
    ]);
    return [
      `The regime is ${rule}, else high.`,
      textTable(['', 'observations', 'sample mean', 'own mean', 'dominant root'], rows),
    ];
  }
}
