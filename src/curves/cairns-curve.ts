import { checkNumbers, checkOptions } from '../core/check.js';
import { type CairnsDecay, cairnsTerms, checkDecay } from './cairns-decay.js';
import { CairnsPanelFit, type CairnsPanelOptions, estimateCairnsPanel } from './cairns-panel-fit.js';
import { CurveFit, type CurveFitOptions, curveSample, fitTerms } from './curve-fit.js';
import { checkDecimalCurve, combine } from './exponential-terms.js';
import type { CurveQuotes } from './quotes.js';
import { YieldCurve } from './yield-curve.js';
import type { YieldPanel } from './yield-panel.js';

/** The forward curve b₀ + Σ bₖ·exp(−cₖ·maturity). */
export interface CairnsParameters {
  /** b₀, the rate at infinite maturity, and then one bₖ for each decay rate. */
  readonly coefficients: readonly number[];
  /** The cₖ, a year. */
  readonly decay: readonly number[];
}

/** The options of `CairnsCurve.fit`. */
export interface CairnsFitOptions extends CurveFitOptions {
  /** Default 'C1', which is 0.2, 0.4, 0.8 and 1.6. */
  readonly decay?: CairnsDecay;
}

interface Given {
  readonly coefficients: ArrayLike<number>;
  readonly decay?: CairnsDecay;
}

function checkParameters(given: Given): CairnsParameters {
  const where = 'CairnsCurve';
  const decay = checkDecay(where, checkOptions(where, given, ['coefficients', 'decay'], 'parameters').decay);
  return { coefficients: checkNumbers(where, 'coefficients', given.coefficients, { length: decay.length + 1 }), decay };
}

/** Cairns's descriptive curve. Its decay rates are fixed, so a fit is linear and has one solution. */
export class CairnsCurve extends YieldCurve<CairnsParameters> {
  static readonly kind = 'CairnsCurve';

  constructor(parameters: Given) {
    super(checkParameters(parameters));
    checkDecimalCurve(this.kind, (maturity) => this.spotRate(maturity));
  }

  /** Least squares on the continuous spot rates of one date. Missing rates are left out. */
  static fit(quotes: CurveQuotes, options: CairnsFitOptions = {}): CurveFit<CairnsCurve> {
    const where = 'CairnsCurve.fit';
    const decay = checkDecay(where, checkOptions(where, options, ['decay', 'weights']).decay);
    const sample = curveSample(where, quotes, options.weights, decay.length + 1);
    return new CurveFit(new CairnsCurve({ coefficients: fitTerms(where, sample, cairnsTerms(decay)), decay }), sample);
  }

  /** Fits every date of a panel with the same decay rates: those given, or with `optimise` the best. */
  static fitPanel(panel: YieldPanel, options: CairnsPanelOptions = {}): CairnsPanelFit {
    const estimation = estimateCairnsPanel('CairnsCurve.fitPanel', panel, options);
    return new CairnsPanelFit(estimation, (coefficients) => new CairnsCurve({ coefficients, decay: estimation.decay }));
  }

  protected spotRate(maturity: number): number {
    return combine(this.parameters.coefficients, cairnsTerms(this.parameters.decay)(maturity));
  }

  protected forwardRate(maturity: number): number {
    const { coefficients, decay } = this.parameters;
    return combine(coefficients, [1, ...decay.map((rate) => Math.exp(-rate * maturity))]);
  }
}
