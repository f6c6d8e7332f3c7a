// Charts, each an SVG document in a string
export { type AutocorrelationChartOptions, autocorrelationChart } from './charts/autocorrelation.js';
export { type DefaultCurveChartOptions, defaultCurveChart } from './charts/default-curve.js';
export {
  type DistributionChartOptions,
  type HistogramChartOptions,
  ecdfChart,
  histogramChart,
} from './charts/distribution.js';
export { type FanChartOptions, fanChart } from './charts/fan.js';
export { loadingsChart } from './charts/loadings.js';
export { type PathsChartOptions, pathsChart } from './charts/paths.js';
export { type RecursiveEstimatesChartOptions, recursiveEstimatesChart } from './charts/recursive-estimates.js';
export { type RegimeChartOptions, regimeChart } from './charts/regimes.js';
export { type HasResiduals, type ResidualChartOptions, residualChart } from './charts/residuals.js';
export { type SeriesChartOptions, seriesChart } from './charts/series.js';
export { type DrawableCurve, type YieldCurveChartOptions, yieldCurveChart } from './charts/yield-curve.js';

// The report, an HTML document in a string
export type { ReportHistory } from './report/history.js';
export { type ReportOptions, type ReportPart, htmlReport } from './report/report.js';

// What the charts share
export type { ChartOptions, FigureOptions } from './frame/figure.js';
export type { OneOrMore } from './inputs/named.js';
export type { ProjectionChartOptions } from './inputs/projection.js';
export type { UnitOptions, ValueAxisOptions } from './inputs/units.js';
