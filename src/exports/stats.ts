export {
  type Correlogram,
  type CorrelogramOptions,
  autocorrelation,
  partialAutocorrelation,
} from '../statistics/autocorrelation.js';
export { type KsReference, ksTest } from '../statistics/ks-test.js';
export { type LjungBoxOptions, ljungBoxTest } from '../statistics/ljung-box.js';
export { type JarqueBeraResult, jarqueBeraTest, linMudholkarTest } from '../statistics/normality.js';
export type { LagTestResult, Probability, TestResult } from '../statistics/test-result.js';
