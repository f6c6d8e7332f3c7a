// Errors, and what all parts share
export { type ErrorCode, MacrosimError, type Warning } from './core/error.js';
export type { ModelJSON } from './core/json.js';
export type { Changes } from './core/plain-data.js';
export type { Progress, ProgressOptions } from './core/progress.js';
export { type StoredModel, modelFromJSON } from './registry/model-from-json.js';

// Series
export type { Frequency } from './series/dates.js';
export { type ExtendBackwardOptions, type Extension, extendBackward } from './series/extend-backward.js';
export type { ShockDistribution } from './random/vector-shocks.js';
export type { DataStep, DataTraits } from './scenarios/data-traits.js';
export type { InflationOptions, Measure } from './series/inflation-options.js';
export { type MovingRatio, movingRatio } from './series/moving-ratio.js';
export type { Aggregation } from './series/resample.js';
export { type RebaseOptions, type SpliceOptions, rebase, splice } from './series/splice.js';
export { type SeriesLike, TimeSeries } from './series/time-series.js';
export { type UpsampleOptions, upsample } from './series/upsample.js';

// Statistics
export { type ArchTestOptions, archTest } from './statistics/arch-test.js';
export type { LagChoice, Trend } from './statistics/augmented-regression.js';
export {
  type Correlogram,
  type CorrelogramOptions,
  autocorrelation,
  partialAutocorrelation,
} from './statistics/autocorrelation.js';
export { type BreuschGodfreyOptions, breuschGodfreyTest } from './statistics/breusch-godfrey.js';
export {
  type BootstrapOptions,
  type ConfidenceInterval,
  type ConfidenceIntervalOptions,
  confidenceIntervals,
} from './statistics/confidence-intervals.js';
export type { CriticalValues } from './statistics/dickey-fuller-distribution.js';
export type { Estimate } from './statistics/estimates.js';
export type { HegyOptions, HegyResult, HegyStatistic } from './statistics/hegy-regression.js';
export { hegyTest } from './statistics/hegy.js';
export { type KpssOptions, kpssTest } from './statistics/kpss.js';
export { type KsReference, ksTest } from './statistics/ks-test.js';
export { type LeadLag, type LeadLagOptions, leadLag } from './statistics/lead-lag.js';
export {
  type LinearRegression,
  type LinearRegressionOptions,
  type Regressors,
  linearRegression,
} from './statistics/linear-regression.js';
export { type LjungBoxOptions, ljungBoxTest } from './statistics/ljung-box.js';
export { type JarqueBeraResult, jarqueBeraTest, linMudholkarTest } from './statistics/normality.js';
export type { Panel, PanelColumns } from './statistics/panel-data.js';
export { type PanelRegression, type PanelRegressionOptions, panelRegression } from './statistics/panel-regression.js';
export type { Regression } from './statistics/regression.js';
export type { LagTestResult, Probability, TestResult } from './statistics/test-result.js';
export {
  type AdfOptions,
  type DickeyFullerResult,
  type PhillipsPerronOptions,
  type UnitRootResult,
  adfTest,
  phillipsPerronTest,
} from './statistics/unit-root.js';

// Filters and seasonal adjustment
export type { MAOperatorParameters } from './filters/ema-cascade.js';
export { type HodrickPrescottOptions, type TrendAndCycle, hodrickPrescott } from './filters/hodrick-prescott.js';
export type { LiveAverage } from './filters/live-average.js';
export { type MAApplyOptions, MAOperator } from './filters/ma-operator.js';
export {
  type SeasonalAdjustment,
  type SeasonalMethod,
  type SeasonalMethodOptions,
  type SeasonalOptions,
  seasonallyAdjust,
} from './filters/seasonal-adjustment.js';
export {
  type QuarterTest,
  type SeasonalityEvidence,
  type SeasonalityReport,
  type SeasonalityReportOptions,
  seasonalityReport,
} from './filters/seasonality-report.js';
export type { StlOptions } from './filters/stl.js';

// Scenarios
export { type ChunkOptions, simulateInChunks } from './scenarios/chunks.js';
export type { ScenarioSource, SummaryTableOptions } from './scenarios/distribution-by-step.js';
export type { Model } from './scenarios/model.js';
export type { ParameterUncertainty, SimulateOptions } from './scenarios/plan.js';
export { type PriceIndexOptions, toPriceIndex } from './scenarios/price-index.js';
export type {
  ModelOrFit,
  RunOptions,
  ScenariosOf,
  SimulateOptionsOf,
  SummaryOf,
  VariableOf,
} from './scenarios/request.js';
export { type ScenarioArrayOptions, ScenarioSet, type ScenariosWith } from './scenarios/scenario-set.js';
export { ScenarioSummary, type SummaryErrorBounds, type SummaryWith } from './scenarios/scenario-summary.js';
export { summarise } from './scenarios/summarise.js';
export type { SummaryOptions } from './scenarios/tally.js';
export type { VariableName, VariablesOption } from './scenarios/variable-names.js';

// Joint models, and a user's own
export {
  type DefinedModel,
  type DefinedModelClass,
  type DefinedSimulateOptions,
  type ModelDefinition,
  defineModel,
} from './scenarios/define-model.js';
export { JointModel } from './models/joint/model.js';
export type { JointFit, JointForecastOptions } from './models/joint/fit.js';
export type { JointModelInput, JointModelParameters } from './models/joint/parameters.js';
export type { JointSimulateOptions } from './models/joint/simulate.js';

// Fits, forecasts and their evaluation
export {
  type Backtest,
  type BacktestForecast,
  type BacktestHistory,
  type BacktestRecord,
  type BacktestRun,
  type MultivariateBacktest,
  type BacktestHorizon,
  type BacktestOptions,
  type ForecastAccuracy,
  backtest,
} from './estimation/backtest.js';
export {
  type ComparisonMeasure,
  type ComparisonRow,
  type FitComparison,
  compareFits,
} from './estimation/compare-fits.js';
export type { Criteria } from './estimation/criteria.js';
export type { Fit, FitSimulateOptions, SeriesFit } from './estimation/fit.js';
export type { FitJSON } from './estimation/stored-fit.js';
export { fitFromJSON } from './registry/fit-from-json.js';
export type { Forecast, ForecastOptions } from './estimation/forecast.js';
export { type ReseasonaliseOptions, reseasonalise } from './estimation/reseasonalise.js';
export {
  type ScenarioValidation,
  type ValidationOptions,
  type ValidationRow,
  validateScenarios,
} from './estimation/validate-scenarios.js';
export type { LinearForecastOptions } from './estimation/bootstrap/forecast.js';

// Yield curves
export { CairnsCurve, type CairnsFitOptions, type CairnsParameters } from './curves/cairns-curve.js';
export type { CairnsDecay } from './curves/cairns-decay.js';
export type { CairnsPanelFit, CairnsPanelOptions } from './curves/cairns-panel-fit.js';
export type { Compounding } from './curves/compounding.js';
export type { CurveFit, CurveFitOptions } from './curves/curve-fit.js';
export type { ErrorSummary } from './curves/error-summary.js';
export { type FisherGap, fisherCheck } from './curves/fisher-check.js';
export { ImpliedInflationCurve, type ImpliedInflationCurveParameters } from './curves/implied-inflation-curve.js';
export { InterpolatedCurve, type InterpolatedCurveParameters } from './curves/interpolated-curve.js';
export {
  NelsonSiegelCurve,
  type NelsonSiegelFitOptions,
  type NelsonSiegelParameters,
  SvenssonCurve,
  type SvenssonParameters,
} from './curves/nelson-siegel.js';
export {
  type PrincipalComponents,
  type PrincipalComponentsOptions,
  principalComponents,
} from './curves/principal-components.js';
export type { CurveQuotes } from './curves/quotes.js';
export { WilkieCurve, type WilkieCurveParameters } from './curves/wilkie-curve.js';
export type { ForwardOptions, ParYieldOptions, RateOptions, YieldCurve } from './curves/yield-curve.js';
export { YieldPanel, type YieldPanelData, type YieldPanelOptions } from './curves/yield-panel.js';

// Ornstein-Uhlenbeck
export type { OrnsteinUhlenbeckFitOptions } from './models/ornstein-uhlenbeck/estimate.js';
export type { OrnsteinUhlenbeckFit } from './models/ornstein-uhlenbeck/fit.js';
export { OrnsteinUhlenbeck, type OrnsteinUhlenbeckSimulateOptions } from './models/ornstein-uhlenbeck/model.js';
export type { OrnsteinUhlenbeckParameters } from './models/ornstein-uhlenbeck/transition.js';

// Autoregression and SETAR
export type { AutoregressionInput, AutoregressionParameters } from './models/autoregression/equation.js';
export type { AutoregressionFit, AutoregressionFitOptions } from './models/autoregression/fit.js';
export { Autoregression, type AutoregressionSimulateOptions } from './models/autoregression/model.js';
export type { Root } from './models/autoregression/roots.js';
export type { RestrictionTest, SeasonalityTests } from './models/autoregression/seasonality-tests.js';
export type {
  AutoregressionCriteria,
  AutoregressionSelectOptions,
  OrderLimits,
  OrderCandidate,
} from './models/autoregression/select.js';
export type { SeasonalForm } from './models/autoregression/terms.js';
export type { SETARFitOptions } from './models/setar/estimate.js';
export type { SETARFit, SETARRegimeSummary } from './models/setar/fit.js';
export type { SETARForecastOptions } from './models/setar/forecast.js';
export type { LinearityTest, LinearityTestOptions } from './models/setar/linearity-test.js';
export { SETAR } from './models/setar/model.js';
export type { SETARInput, SETARParameters } from './models/setar/parameters.js';
export type { SETARSelectOptions } from './models/setar/select.js';
export type { SETAROutsideState, SETARSimulateOptions } from './models/setar/simulate.js';
export type { SkeletonLimit, SkeletonOptions } from './models/setar/skeleton.js';
export type { Stationarity, StationarityOptions } from './models/setar/stationarity.js';

// Markov switching
export type { MarkovSwitchingFitOptions, SwitchingPart } from './models/markov-switching/estimation/specification.js';
export type { MarkovSwitchingFit, MarkovSwitchingFitForecastOptions } from './models/markov-switching/fit.js';
export type { MarkovSwitchingForecast, MarkovSwitchingForecastOptions } from './models/markov-switching/forecast.js';
export type { MarkovSwitchingState, RegimeInference } from './models/markov-switching/inference.js';
export { MarkovSwitchingAR, type MarkovSwitchingSimulateOptions } from './models/markov-switching/model.js';
export type {
  MarkovRegime,
  MarkovSwitchingForm,
  MarkovSwitchingParameters,
} from './models/markov-switching/parameters.js';
export type { MarkovSwitchingInitial } from './models/markov-switching/start.js';

// The radial basis autoregression, and forecast correction
export { type CorrectForecastOptions, correctForecast } from './forecast-correction/correct-forecast.js';
export type { CorrectedForecast } from './forecast-correction/corrected-forecast.js';
export type { NaturalMeasure } from './forecast-correction/natural-measure.js';
export type { OneStepModel } from './forecast-correction/one-step-model.js';
export type { CorrectableModel } from './forecast-correction/source.js';
export type { RadialBasisFitOptions } from './models/radial-basis/estimate.js';
export type { RadialBasisFit } from './models/radial-basis/fit.js';
export type { RadialBasisForecastOptions } from './models/radial-basis/forecast.js';
export { RadialBasisAR, type RadialBasisSimulateOptions } from './models/radial-basis/model.js';
export type { RadialBasisInput, RadialBasisParameters } from './models/radial-basis/parameters.js';

// GARCH
export type { GARCHStandardErrors } from './models/garch/covariance.js';
export type { GARCHFit, GARCHFitOptions } from './models/garch/fit.js';
export type { GARCHForecast, GARCHForecastOptions } from './models/garch/forecast.js';
export { GARCH } from './models/garch/model.js';
export type { GARCHParameters } from './models/garch/parameters.js';
export type { GARCHSimulateOptions } from './models/garch/simulate.js';
export type { GARCHStart, GARCHState } from './models/garch/start.js';

// The Wilkie model
export type { WilkieVariable } from './models/wilkie/cascade.js';
export type { WilkieDiagnostics } from './models/wilkie/diagnostics.js';
export type { WilkieFitOptions } from './models/wilkie/fit-options.js';
export type { WilkieFit, WilkieForecastOptions } from './models/wilkie/fit.js';
export type { WilkieData } from './models/wilkie/history.js';
export { WilkieModel } from './models/wilkie/model.js';
export type {
  WilkieDividendYield,
  WilkieDividends,
  WilkieInflation,
  WilkieLongRate,
  WilkieParameters,
  WilkiePart,
  WilkieRealYield,
  WilkieShortRate,
  WilkieWages,
} from './models/wilkie/parameters.js';
export type { WilkiePreset } from './models/wilkie/presets.js';
export type { EstimateBand, RecursiveEstimates, RecursiveEstimatesOptions } from './models/wilkie/recursive.js';
export type { WilkieSimulateOptions } from './models/wilkie/simulate.js';
export type { WilkieConditions, WilkieState } from './models/wilkie/state.js';

// The real-rate bootstrap
export type { RealRateBootstrapFitOptions, RealRateHistory } from './models/real-rate-bootstrap/estimation.js';
export type { RealRateBootstrapFit } from './models/real-rate-bootstrap/fit.js';
export { RealRateBootstrap, type RealRateBootstrapSimulateOptions } from './models/real-rate-bootstrap/model.js';
export type {
  RealRateBootstrapParameters,
  RealRateState,
  WeakReversion,
} from './models/real-rate-bootstrap/parameters.js';

// Vector autoregression
export type {
  VectorAutoregressionFit,
  VectorAutoregressionFitOptions,
  VectorForecastOptions,
} from './models/vector-autoregression/fit.js';
export {
  type ImpulseResponseOptions,
  VectorAutoregression,
  type VectorAutoregressionSimulateOptions,
} from './models/vector-autoregression/model.js';
export type { ExogenousTerms, VectorAutoregressionParameters } from './models/vector-autoregression/parameters.js';
export type { EquationTerms, NamedSeries } from './models/vector-autoregression/sample.js';
export type { VectorAutoregressionSelectOptions, VectorOrderCandidate } from './models/vector-autoregression/select.js';
export type { VectorState } from './models/vector-autoregression/simulate.js';
export type { EquationComparison } from './models/vector-autoregression/system-fit.js';

// Curve generators
export { type SpotRateOptions, curveAt, toSpotRate } from './scenario-curves/curve-at.js';
export { type BondFundOptions, toBondFund } from './scenario-curves/bond-fund.js';
export { type PortfolioOptions, toPortfolio } from './scenarios/portfolio.js';
export { academyCriteria } from './scenario-curves/criteria/academy.js';
export type { ScenarioCriterion, ScenarioQuantity } from './scenario-curves/criteria/criterion.js';
export { type HistoryCriteriaOptions, historyCriteria } from './scenario-curves/criteria/history-criteria.js';
export type { ScenarioHistory } from './scenario-curves/criteria/past-series.js';
export { type ScenarioTest, type ScenarioTestRow, testScenarios } from './scenario-curves/criteria/test-scenarios.js';
export type { ParCurveOptions, ScenarioCurveOptions } from './scenario-curves/discount-reader.js';
export type {
  CurveForecasts,
  ForecastRecord,
  OneStepForecasts,
  YieldBacktest,
  YieldBacktestOptions,
} from './models/yield-factors/backtest.js';
export type { CurveName, FactorCurve, FactorCurves } from './curves/factor-curves.js';
export type { RateForecastOptions, YieldFactorFit, YieldForecastOptions } from './models/yield-factors/fit.js';
export type { CurvePanels } from './models/yield-factors/history.js';
export type { YieldMacroData, YieldMacroFitOptions } from './models/yield-macro/fit.js';
export { YieldMacroModel } from './models/yield-macro/model.js';
export type { YieldMacroForm, YieldMacroParameters } from './models/yield-macro/parameters.js';
export type { YieldMacroSimulateOptions } from './models/yield-macro/simulate.js';
export {
  type YieldOnlyFitOptions,
  YieldOnlyModel,
  type YieldOnlyParameters,
  type YieldOnlySimulateOptions,
} from './models/yield-only/model.js';

// A whole economy
export { Economy, type EconomyModelOptions, type EconomyVariable } from './models/economy/model.js';
export type { EconomyFit, EconomyForecastOptions, EconomyRateForecastOptions } from './models/economy/fit.js';
export type { EconomyData } from './models/economy/history.js';
export type { EconomyLongRun } from './models/economy/long-run.js';
export type { EconomyParameters, EconomyState } from './models/economy/parameters.js';
export type { EconomySimulateOptions } from './models/economy/simulate.js';
export type { EconomyViews } from './models/economy/views.js';

// The price gap
export {
  MarketAdjustment,
  type MarketAdjustmentParameters,
  type MarketAdjustmentSimulateOptions,
} from './models/price-gap/adjustment.js';
export type { PriceGapCountry } from './models/price-gap/country.js';
export type { PriceGapFitOptions, SignTest } from './models/price-gap/estimate.js';
export type { PriceGapFit } from './models/price-gap/fit.js';
export { type PriceGap, type PriceGapOptions, priceGap } from './models/price-gap/gap.js';
export { PriceGapModel, type PriceGapSimulateOptions } from './models/price-gap/model.js';
export type {
  PriceGapEquation,
  PriceGapParameters,
  PriceGapState,
  PriceGapVariable,
} from './models/price-gap/parameters.js';

// Bonds
export { type BreakEvenOptions, breakEvenInflation } from './liabilities/bonds/break-even.js';
export type { BondConvention } from './liabilities/bonds/conventions.js';
export { type CouponPeriod, FixedRateBond } from './liabilities/bonds/fixed-rate-bond.js';
export type { InflationLinkedBondParameters } from './liabilities/bonds/indexation.js';
export {
  type IndexSource,
  type IndexedCashFlowOptions,
  InflationLinkedBond,
} from './liabilities/bonds/inflation-linked-bond.js';
export type { FixedRateBondParameters } from './liabilities/bonds/parameters.js';
export type {
  BondCashFlow,
  BondConsiderationOptions,
  BondPrice,
  BondPriceOptions,
  BondRisk,
  BondTrade,
  BondYieldOptions,
} from './liabilities/bonds/quotes.js';
export { type ReferenceIndexOptions, referenceIndex } from './liabilities/bonds/reference-index.js';
export { type SubstituteIndexOptions, substituteIndex } from './liabilities/bonds/substitute-index.js';

// Hedging
export type { HedgeBacktest, HedgeProfit } from './liabilities/hedging/backtest-result.js';
export { type HedgeBacktestOptions, backtestHedge } from './liabilities/hedging/backtest.js';
export { type BucketOptions, type ValuePerBasisPoint, valuePerBasisPoint } from './liabilities/hedging/buckets.js';
export type { Instrument } from './liabilities/hedging/claim.js';
export {
  type Hedge,
  type HedgeBucket,
  type HedgeOptions,
  type HedgeRisk,
  hedgeCashFlows,
} from './liabilities/hedging/hedge.js';
export type { HedgeRules } from './liabilities/hedging/holdings.js';
export type { HedgeHistoryOptions, ScenarioRequest } from './liabilities/hedging/market-history.js';
export type { ValuationOptions } from './liabilities/hedging/market.js';
export { type PresentValue, type ValuedCashFlow, presentValue } from './liabilities/hedging/present-value.js';
export {
  type RealCashFlow,
  RealCashFlows,
  type RealCashFlowsParameters,
} from './liabilities/hedging/real-cash-flows.js';

// Returns and pensions
export type { BondStrategy, NamedStrategy, RollingFund } from './liabilities/pensions/bond-strategy.js';
export type { PathMoments } from './liabilities/pensions/outcome-statistics.js';
export type { PensionPlanParameters } from './liabilities/pensions/parameters.js';
export type { PensionOutcome, PensionStatistics } from './liabilities/pensions/pension-outcome.js';
export { type PensionOptions, PensionPlan } from './liabilities/pensions/pension-plan.js';
export {
  type ReturnMoments,
  type ReturnTable,
  type ReturnTableOptions,
  returnTable,
} from './liabilities/pensions/return-table.js';

// Household default
export type { DefaultCurve, DefaultCurveOptions, PoolClient } from './credit/default-curve.js';
export { type EconomyOptions, type EconomyPath, type Stress, stressEconomy } from './credit/economy.js';
export { HouseholdDefaultModel } from './credit/model.js';
export type { HouseholdParameters, Mortgage } from './credit/parameters.js';
export { poolDefaultCurve } from './credit/pool.js';
export {
  TimeToDefault,
  type TimeToDefaultFit,
  type TimeToDefaultFitOptions,
  type TimeToDefaultParameters,
} from './credit/time-to-default.js';
