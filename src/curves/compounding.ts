import { checkChoice } from '../core/check.js';

/** How a rate a year is quoted. 'annual' is the effective rate; 'simple' earns no interest on interest. */
export type Compounding = 'continuous' | 'annual' | 'semiannual' | 'quarterly' | 'monthly' | 'simple';

const TIMES_A_YEAR = { annual: 1, semiannual: 2, quarterly: 4, monthly: 12 } as const;
const COMPOUNDINGS: readonly Compounding[] = ['continuous', 'annual', 'semiannual', 'quarterly', 'monthly', 'simple'];

/** A compounding; 'continuous' when it is not given. */
export function checkCompounding(where: string, compounding: unknown = 'continuous'): Compounding {
  return checkChoice(where, 'compounding', compounding, COMPOUNDINGS);
}

/** The quoted rate that grows as much over `years` as this continuously compounded one. */
export function fromContinuous(rate: number, compounding: Compounding, years: number): number {
  if (compounding === 'continuous') return rate;
  const period = compounding === 'simple' ? years : 1 / TIMES_A_YEAR[compounding];
  return period === 0 ? rate : Math.expm1(rate * period) / period;
}

/** The inverse of {@link fromContinuous}. Not finite for a rate that loses everything. */
export function toContinuous(rate: number, compounding: Compounding, years: number): number {
  if (compounding === 'continuous') return rate;
  const period = compounding === 'simple' ? years : 1 / TIMES_A_YEAR[compounding];
  return period === 0 ? rate : Math.log1p(rate * period) / period;
}
