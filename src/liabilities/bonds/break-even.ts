import { checkChoice, checkOptions } from '../../core/check.js';
import { checkYield } from './trade.js';

/** The yields of a nominal and an inflation-linked bond of about the same maturity, as decimals. */
export interface BreakEvenOptions {
  readonly nominalYield: number;
  readonly realYield: number;
  /** How the two yields compound. Default 'semiannual', as bonds' yields do. */
  readonly compounding?: 'semiannual' | 'annual' | 'continuous';
  /** 'fisher' (the default) is exact; 'difference' is the spread that markets quote, nominal less real. */
  readonly method?: 'fisher' | 'difference';
}

const FORCE_OF = {
  semiannual: (rate: number) => 2 * Math.log1p(rate / 2),
  annual: Math.log1p,
  continuous: (rate: number) => rate,
};

/** The yearly growth of prices at which the two bonds return the same: ((1 + n/2)/(1 + r/2))² − 1 by default. */
export function breakEvenInflation(options: BreakEvenOptions): number {
  const where = 'breakEvenInflation';
  const known = ['nominalYield', 'realYield', 'compounding', 'method'];
  const { compounding = 'semiannual', method = 'fisher' } = checkOptions(where, options, known);
  const nominal = checkYield(where, options.nominalYield, 'nominalYield');
  const real = checkYield(where, options.realYield, 'realYield');
  const force = FORCE_OF[checkChoice(where, 'compounding', compounding, ['semiannual', 'annual', 'continuous'])];
  if (checkChoice(where, 'method', method, ['fisher', 'difference']) === 'difference') return nominal - real;
  return Math.expm1(force(nominal) - force(real));
}
