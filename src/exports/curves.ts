// Curves
export type { Compounding } from '../curves/compounding.js';
export { InterpolatedCurve, type InterpolatedCurveParameters } from '../curves/interpolated-curve.js';
export type { CurveQuotes } from '../curves/quotes.js';
export type { ForwardOptions, ParYieldOptions, RateOptions, YieldCurve } from '../curves/yield-curve.js';
export { YieldPanel, type YieldPanelData, type YieldPanelOptions } from '../curves/yield-panel.js';
export { ImpliedInflationCurve, type ImpliedInflationCurveParameters } from '../curves/implied-inflation-curve.js';
export { WilkieCurve, type WilkieCurveParameters } from '../curves/wilkie-curve.js';
export { type SpotRateOptions, curveAt, toSpotRate } from '../models/scenario-curves/curve-at.js';
export type { ScenarioCurveOptions } from '../models/scenario-curves/discount-reader.js';
export type { CurveName, FactorCurve, FactorCurves } from '../models/yield-factors/factor-curves.js';
export { CairnsCurve, type CairnsFitOptions, type CairnsParameters } from '../curves/cairns-curve.js';
export type { CairnsDecay } from '../curves/cairns-decay.js';
export type { CairnsPanelFit, CairnsPanelOptions } from '../curves/cairns-panel-fit.js';
export type { CurveFit, CurveFitOptions } from '../curves/curve-fit.js';
export type { ErrorSummary } from '../curves/error-summary.js';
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
