// Curves
export { CairnsCurve, type CairnsFitOptions, type CairnsParameters } from '../curves/cairns-curve.js';
export type { CairnsDecay } from '../curves/cairns-decay.js';
export type { CairnsPanelFit, CairnsPanelOptions } from '../curves/cairns-panel-fit.js';
export type { Compounding } from '../curves/compounding.js';
export type { CurveFit, CurveFitOptions } from '../curves/curve-fit.js';
export type { ErrorSummary } from '../curves/error-summary.js';
export { type FisherGap, fisherCheck } from '../curves/fisher-check.js';
export { ImpliedInflationCurve, type ImpliedInflationCurveParameters } from '../curves/implied-inflation-curve.js';
export { InterpolatedCurve, type InterpolatedCurveParameters } from '../curves/interpolated-curve.js';
export {
  NelsonSiegelCurve,
  type NelsonSiegelFitOptions,
  type NelsonSiegelParameters,
  SvenssonCurve,
  type SvenssonParameters,
} from '../curves/nelson-siegel.js';
export {
  type PrincipalComponents,
  type PrincipalComponentsOptions,
  principalComponents,
} from '../curves/principal-components.js';
export type { CurveQuotes } from '../curves/quotes.js';
export { WilkieCurve, type WilkieCurveParameters } from '../curves/wilkie-curve.js';
export type { ForwardOptions, ParYieldOptions, RateOptions, YieldCurve } from '../curves/yield-curve.js';
export { YieldPanel, type YieldPanelData, type YieldPanelOptions } from '../curves/yield-panel.js';

// Vector autoregression
export type {
  VectorAutoregressionFit,
  VectorAutoregressionFitOptions,
  VectorForecastOptions,
} from '../models/vector-autoregression/fit.js';
export {
  type ImpulseResponseOptions,
  VectorAutoregression,
  type VectorAutoregressionSimulateOptions,
} from '../models/vector-autoregression/model.js';
export type { ExogenousTerms, VectorAutoregressionParameters } from '../models/vector-autoregression/parameters.js';
export type { EquationTerms, NamedSeries } from '../models/vector-autoregression/sample.js';
export type {
  VectorAutoregressionSelectOptions,
  VectorOrderCandidate,
} from '../models/vector-autoregression/select.js';
export type { ShockDistribution, VectorState } from '../models/vector-autoregression/simulate.js';
export type { EquationComparison } from '../models/vector-autoregression/system-fit.js';

// Curve generators
export { type SpotRateOptions, curveAt, toSpotRate } from '../models/scenario-curves/curve-at.js';
export type { ScenarioCurveOptions } from '../models/scenario-curves/discount-reader.js';
export type {
  CurveForecasts,
  ForecastRecord,
  OneStepForecasts,
  YieldBacktest,
  YieldBacktestOptions,
} from '../models/yield-factors/backtest.js';
export type { CurveName, FactorCurve, FactorCurves } from '../models/yield-factors/factor-curves.js';
export type { RateForecastOptions, YieldFactorFit, YieldForecastOptions } from '../models/yield-factors/fit.js';
export type { CurvePanels } from '../models/yield-factors/history.js';
export type { YieldMacroData, YieldMacroFitOptions } from '../models/yield-macro/fit.js';
export { YieldMacroModel } from '../models/yield-macro/model.js';
export type { YieldMacroForm, YieldMacroParameters } from '../models/yield-macro/parameters.js';
export type { YieldMacroSimulateOptions } from '../models/yield-macro/simulate.js';
export {
  type YieldOnlyFitOptions,
  YieldOnlyModel,
  type YieldOnlyParameters,
  type YieldOnlySimulateOptions,
} from '../models/yield-only/model.js';
