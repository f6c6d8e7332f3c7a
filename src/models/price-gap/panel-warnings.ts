import type { Warning } from '../../core/error.js';
import { mean } from '../../statistics/moments.js';
import type { PanelRegression } from '../../statistics/panel-regression.js';
import type { PreparedCountry } from './country.js';
import { EQUATIONS, type PriceGapVariable, byEquation } from './parameters.js';

type Countries = ReadonlyMap<string, PreparedCountry>;
type Regressions = Record<PriceGapVariable, PanelRegression>;

/** With fewer rows a country than this many times the countries, the within slopes' bias passes half their error. */
const ROWS_TO_COUNTRIES = 7;
/** A variance understated by this factor is seldom chance, and makes a test at 5% reject 12% of the time. */
const MOST_SHARED = 2;

/** Warns when the panel is too wide for its length. */
export function biasWarnings({ size: countries }: Countries, { consumerInflation }: Regressions): Warning[] {
  const rows = consumerInflation.observations / countries;
  if (countries === 1 || rows >= ROWS_TO_COUNTRIES * countries) return [];
  const message = `With ${countries} countries of ${Math.round(rows)} rows each, the fixed-effects slopes are biased by over half a standard error: yearAgo downward, and the gap in the two inflation equations toward its expected sign. The signTests are free of this. For estimates that are, fit with method: 'forward'.`;
  return [{ code: 'biased-slopes', message }];
}

/**
 * How many times the variance of the gap's slope exceeds what independent countries would give. Terms of one quarter
 * are added before they are squared, as in Driscoll and Kraay's errors.
 */
function sharedShockFactor(countries: Countries, equation: PriceGapVariable, within: PanelRegression): number {
  const byQuarter = new Map<number, number>();
  let apart = 0;
  for (const [name, { rows }] of countries) {
    const { periods, values } = within.residuals[name];
    const gaps = rows[equation][2].values;
    const centre = mean(gaps);
    periods.forEach((period, t) => {
      const score = (gaps[t] - centre) * values[t];
      byQuarter.set(period, (byQuarter.get(period) ?? 0) + score);
      apart += score ** 2;
    });
  }
  return [...byQuarter.values()].reduce((sum, score) => sum + score ** 2, 0) / apart;
}

/** Warns when the countries' shocks and gaps move together. */
export function sharedShockWarnings(countries: Countries, within: Regressions): Warning[] {
  const factors = byEquation((equation) => sharedShockFactor(countries, equation, within[equation]));
  const shared = EQUATIONS.filter((equation) => factors[equation] > MOST_SHARED);
  const divisors = shared.map((equation) => `${Math.sqrt(factors[equation]).toFixed(1)} in ${equation}`);
  const message = `The countries share their shocks, but every error and test takes them as independent. Divide the gap's t by about ${divisors.join(', ')}.`;
  return shared.length > 0 ? [{ code: 'shared-shocks', message }] : [];
}
