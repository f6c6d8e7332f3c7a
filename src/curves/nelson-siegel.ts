import { checkNumber, checkOptions } from '../core/check.js';
import { CurveFit, type CurveFitOptions, curveSample, fitTerms } from './curve-fit.js';
import { type Terms, checkDecimalCurve, combine, meanDecay, meanHump } from './exponential-terms.js';
import type { CurveQuotes } from './quotes.js';
import { searchTimeScales } from './time-scale-search.js';
import { YieldCurve } from './yield-curve.js';

/** The forward curve beta0 + beta1·e⁻ˣ + beta2·x·e⁻ˣ, where x = maturity / tau. */
export interface NelsonSiegelParameters {
  /** The rate at infinite maturity. */
  readonly beta0: number;
  /** The short rate less beta0. */
  readonly beta1: number;
  /** The size of the hump. */
  readonly beta2: number;
  /** Years to the top of the forward curve's hump. */
  readonly tau: number;
}

/** Nelson and Siegel's curve with a second hump. */
export interface SvenssonParameters extends Omit<NelsonSiegelParameters, 'tau'> {
  /** The size of the second hump. */
  readonly beta3: number;
  /** The time scale, in years, of the slope and the first hump. */
  readonly tau1: number;
  /** That of the second hump. */
  readonly tau2: number;
}

/** The options of `NelsonSiegelCurve.fit`. */
export interface NelsonSiegelFitOptions extends CurveFitOptions {
  /** Holds the time scale at this many years. Default: estimated. */
  readonly tau?: number;
}

const spotTerms =
  (scales: readonly number[]): Terms =>
  (maturity) => [1, meanDecay(maturity / scales[0]), ...scales.map((tau) => meanHump(maturity / tau))];

const forwardTerms = (scales: readonly number[], maturity: number): number[] => [
  1,
  Math.exp(-maturity / scales[0]),
  ...scales.map((tau) => (maturity / tau) * Math.exp(-maturity / tau)),
];

function checkParameters<P extends object>(where: string, parameters: P, names: readonly (keyof P & string)[]): P {
  checkOptions(where, parameters, names, 'parameters');
  const check = (name: keyof P & string): number =>
    checkNumber(where, name, parameters[name], name.startsWith('tau') ? { above: 0 } : {});
  return Object.fromEntries(names.map((name) => [name, check(name)])) as P;
}

/** A level, a slope and one hump. */
export class NelsonSiegelCurve extends YieldCurve<NelsonSiegelParameters> {
  static readonly kind = 'NelsonSiegelCurve';

  constructor(parameters: NelsonSiegelParameters) {
    super(checkParameters('NelsonSiegelCurve', parameters, ['beta0', 'beta1', 'beta2', 'tau']));
    checkDecimalCurve(this.kind, (maturity) => this.spotRate(maturity));
  }

  /** Least squares on four or more continuous spot rates. It needs no starting values. */
  static fit(quotes: CurveQuotes, options: NelsonSiegelFitOptions = {}): CurveFit<NelsonSiegelCurve> {
    const where = 'NelsonSiegelCurve.fit';
    const { weights, tau } = checkOptions(where, options, ['weights', 'tau']);
    const sample = curveSample(where, quotes, weights, tau === undefined ? 4 : 3);
    const { scales, converged } =
      tau === undefined
        ? searchTimeScales(sample, 1, spotTerms)
        : { scales: [checkNumber(where, 'tau', tau, { above: 0 })], converged: true };
    const [beta0, beta1, beta2] = fitTerms(where, sample, spotTerms(scales));
    return new CurveFit(new NelsonSiegelCurve({ beta0, beta1, beta2, tau: scales[0] }), sample, converged);
  }

  protected spotRate(maturity: number): number {
    const { beta0, beta1, beta2, tau } = this.parameters;
    return combine([beta0, beta1, beta2], spotTerms([tau])(maturity));
  }

  protected forwardRate(maturity: number): number {
    const { beta0, beta1, beta2, tau } = this.parameters;
    return combine([beta0, beta1, beta2], forwardTerms([tau], maturity));
  }
}

/** A level, a slope and two humps. */
export class SvenssonCurve extends YieldCurve<SvenssonParameters> {
  static readonly kind = 'SvenssonCurve';

  constructor(parameters: SvenssonParameters) {
    super(checkParameters('SvenssonCurve', parameters, ['beta0', 'beta1', 'beta2', 'beta3', 'tau1', 'tau2']));
    checkDecimalCurve(this.kind, (maturity) => this.spotRate(maturity));
  }

  /** Least squares on six or more continuous spot rates. It needs no starting values. */
  static fit(quotes: CurveQuotes, options: CurveFitOptions = {}): CurveFit<SvenssonCurve> {
    const where = 'SvenssonCurve.fit';
    const sample = curveSample(where, quotes, checkOptions(where, options, ['weights']).weights, 6);
    const { scales, converged } = searchTimeScales(sample, 2, spotTerms);
    const [beta0, beta1, beta2, beta3] = fitTerms(where, sample, spotTerms(scales));
    const [tau1, tau2] = scales;
    return new CurveFit(new SvenssonCurve({ beta0, beta1, beta2, beta3, tau1, tau2 }), sample, converged);
  }

  protected spotRate(maturity: number): number {
    const { beta0, beta1, beta2, beta3, tau1, tau2 } = this.parameters;
    return combine([beta0, beta1, beta2, beta3], spotTerms([tau1, tau2])(maturity));
  }

  protected forwardRate(maturity: number): number {
    const { beta0, beta1, beta2, beta3, tau1, tau2 } = this.parameters;
    return combine([beta0, beta1, beta2, beta3], forwardTerms([tau1, tau2], maturity));
  }
}
