import { checkBoolean, checkChoice, checkOptions } from '../core/check.js';

/** What a rate of inflation measures. */
export interface InflationOptions {
  /** The change since the period before, or since the same period a year before. */
  readonly over: 'period' | 'year';
  /** 'continuous' (the default) is the log change; 'simple' is the ratio less one. */
  readonly compounding?: 'continuous' | 'simple';
  /** State a period's change as a rate a year. Default false. */
  readonly annualise?: boolean;
}

/** {@link InflationOptions} with the defaults filled in: what a series or a simulated variable remembers. */
export type Measure = Required<InflationOptions>;

/** Checks what a rate of inflation is said to measure, and fills in the defaults. */
export function checkInflationOptions(
  where: string,
  options: InflationOptions,
  others: readonly string[] = [],
): Measure {
  const {
    over,
    compounding = 'continuous',
    annualise = false,
  } = checkOptions(where, options, ['over', 'compounding', 'annualise', ...others]);
  return {
    over: checkChoice(where, 'over', over, ['period', 'year']),
    compounding: checkChoice(where, 'compounding', compounding, ['continuous', 'simple']),
    annualise: checkBoolean(where, 'annualise', annualise),
  };
}
