// What a fit keeps of its panel: enough to give the fit of any country, and no more.
import type { Warning } from '../../core/error.js';
import { distinctWarnings } from '../../core/warnings.js';
import { transformCovariance } from '../../numerics/matrix.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { PanelRegression, stackUnits } from '../../statistics/panel-regression.js';
import { DESIGN, type RegressionParts } from '../../statistics/regression.js';
import { SIGNIFICANCE } from '../../statistics/test-result.js';
import type { PreparedCountry } from './country.js';
import { type PanelEstimation, WHERE } from './estimate.js';
import { EQUATIONS, type PriceGapVariable, byEquation } from './parameters.js';

export type ByEquation<T> = Readonly<Record<PriceGapVariable, T>>;

interface CountryFacts extends Pick<PreparedCountry, 'gap' | 'rows' | 'history' | 'state'> {
  readonly uncertainty: ParameterUncertainty;
}

interface RegressionFacts extends Omit<RegressionParts, 'target' | 'design'> {
  /** The countries' residuals, one after another. */
  readonly residuals: readonly number[];
}

export interface PanelFacts extends Pick<PanelEstimation, 'signTests' | 'serialCorrelation' | 'warnings'> {
  /** In the order in which the regressions take them. */
  readonly countries: readonly (CountryFacts & { readonly name: string })[];
  readonly regressions: ByEquation<RegressionFacts>;
}

/** The classical covariance of one country's parameters, equation by equation. */
function uncertaintyOf({ regressions }: PanelEstimation, { rows }: PreparedCountry): ParameterUncertainty {
  const blocks = EQUATIONS.map((equation) => {
    const { covariance, sigma, degreesOfFreedom } = regressions[equation];
    const [target, ...regressors] = rows[equation];
    // The intercept is the target's mean less the slopes times their means, and that mean is independent of the slopes.
    const block = transformCovariance(
      [regressors.map(({ values }) => -mean(values)), [1, 0], [0, 1], [0, 0]],
      covariance,
    );
    block[0][0] += sigma ** 2 / target.length;
    block[3][3] = sigma ** 2 / (2 * degreesOfFreedom);
    return block;
  });
  return {
    parameters: EQUATIONS.flatMap((equation) =>
      ['intercept', 'yearAgo', 'gap', 'sigma'].map((name) => `${equation}.${name}`),
    ),
    covariance: blocks.flatMap((block, k) =>
      block.map((row) => blocks.flatMap((_, j) => (j === k ? row : [0, 0, 0, 0]))),
    ),
  };
}

function warningsOf({ regressions, serialCorrelation, warnings: own }: PanelEstimation): Warning[] {
  const warnings = distinctWarnings(...EQUATIONS.map((equation) => regressions[equation].warnings), own);
  const correlated = EQUATIONS.filter((equation) => (serialCorrelation[equation]?.pValue ?? 1) < SIGNIFICANCE);
  if (correlated.length > 0) {
    const message = `The residuals of ${correlated.join(', ')} are autocorrelated. The signTests and the robust errors allow for that. Forecasts, scenarios and the classical errors of the within method take the shocks as independent.`;
    warnings.push({ code: 'autocorrelated-residuals', message });
  }
  return warnings;
}

function regressionFacts(regression: PanelRegression): RegressionFacts {
  const { title, estimates, covariance, degreesOfFreedom, warnings, standardErrorWarnings } = regression;
  const { robustMethod, robustEstimates, robustCovariance, robustDegreesOfFreedom } = regression;
  return {
    ...{ title, estimates, covariance, degreesOfFreedom, warnings, standardErrorWarnings },
    ...{ robustMethod, robustEstimates, robustCovariance, robustDegreesOfFreedom },
    residuals: Array.from(regression[DESIGN].residuals.values),
  };
}

export function panelFacts(panel: PanelEstimation): PanelFacts {
  const { countries, regressions, signTests, serialCorrelation } = panel;
  return {
    countries: [...countries].map(([name, country]) => {
      const { gap, rows, history, state } = country;
      return { name, gap, rows, history, state, uncertainty: uncertaintyOf(panel, country) };
    }),
    regressions: byEquation((equation) => regressionFacts(regressions[equation])),
    signTests,
    serialCorrelation,
    warnings: warningsOf(panel),
  };
}

/** The four regressions, from their estimates and the countries' rows. */
export function regressionsOf({ countries, regressions }: PanelFacts): ByEquation<PanelRegression> {
  return byEquation((equation) => {
    const { residuals: values, ...facts } = regressions[equation];
    const units = new Map<string, TimeSeries[]>(countries.map(({ name, rows }) => [name, rows[equation]]));
    const { target, terms, spans } = stackUnits(WHERE, units, [equation, 'yearAgo', 'gap']);
    const residuals = { ...target, values: Float64Array.from(values) };
    return new PanelRegression({ ...facts, target, design: { terms, residuals, spans, isCentred: true } }, units);
  });
}
