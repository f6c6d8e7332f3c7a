import { checkChoice, checkInteger, checkOptions } from '../../core/check.js';
import type { FundCurve } from './yearly-scenarios.js';

/** A fund that is moved into a new zero-coupon bond every year. */
export interface RollingFund {
  /** Whole years, from 1 to 100, that each bond has to run when it is bought. */
  readonly maturity: number;
  /** 'real' holds inflation-linked bonds. Default 'nominal'. */
  readonly curve?: FundCurve;
}

/** A rolling fund that stops rolling before retirement. */
export interface BondStrategy extends RollingFund {
  /** The last years, at most `maturity`, in which the bond is kept and so shortens. Default 0. */
  readonly decreasingYears?: number;
}

/**
 * F1 to F5 roll bonds of 5, 10, 15, 20 and 25 years. D1 and D2 roll 25-year bonds and then let them shorten:
 * D1 to mature at retirement, and D2 to have 15 years left, like the annuity that they are to buy.
 */
export type NamedStrategy = 'F1' | 'F2' | 'F3' | 'F4' | 'F5' | 'D1' | 'D2';

const NAMED: Readonly<Record<NamedStrategy, BondStrategy>> = {
  F1: { maturity: 5 },
  F2: { maturity: 10 },
  F3: { maturity: 15 },
  F4: { maturity: 20 },
  F5: { maturity: 25 },
  D1: { maturity: 25, decreasingYears: 25 },
  D2: { maturity: 25, decreasingYears: 10 },
};

/** A checked fund. `others` are further keys that the caller checks. */
export function checkFund(
  where: string,
  name: string,
  fund: RollingFund,
  others: string[] = [],
): Required<RollingFund> {
  const { maturity, curve = 'nominal' } = checkOptions(where, fund, ['maturity', 'curve', ...others], name);
  return {
    maturity: checkInteger(where, `${name}.maturity`, maturity, { min: 1, max: 100 }),
    curve: checkChoice(where, `${name}.curve`, curve, ['nominal', 'real']),
  };
}

/** The checked strategy that a name or an object stands for. */
export function resolveStrategy(where: string, strategy: NamedStrategy | BondStrategy): Required<BondStrategy> {
  const names = Object.keys(NAMED) as NamedStrategy[];
  const given = typeof strategy === 'object' ? strategy : NAMED[checkChoice(where, 'strategy', strategy, names)];
  const fund = checkFund(where, 'strategy', given, ['decreasingYears']);
  const bounds = { min: 0, max: fund.maturity };
  return {
    ...fund,
    decreasingYears: checkInteger(where, 'strategy.decreasingYears', given.decreasingYears ?? 0, bounds),
  };
}

/** The maturity of the bond that is bought with this many years to go until retirement. */
export function maturityWhen({ maturity, decreasingYears }: Required<BondStrategy>, yearsToGo: number): number {
  return maturity - Math.max(0, decreasingYears - yearsToGo);
}
