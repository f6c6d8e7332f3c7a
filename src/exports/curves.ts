// Curves
export type { Compounding } from '../curves/compounding.js';
export { InterpolatedCurve, type InterpolatedCurveParameters } from '../curves/interpolated-curve.js';
export type { CurveQuotes } from '../curves/quotes.js';
export type { ForwardOptions, ParYieldOptions, RateOptions, YieldCurve } from '../curves/yield-curve.js';
export { YieldPanel, type YieldPanelData, type YieldPanelOptions } from '../curves/yield-panel.js';
