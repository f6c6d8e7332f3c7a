import { checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { type ErrorSummary, summariseErrors } from './error-summary.js';
import { type YieldPanel, checkPanel } from './yield-panel.js';

/** At one maturity, the size of nominal − real − inflation over the dates that have all three. */
export interface FisherGap extends ErrorSummary {
  readonly maturity: number;
}

/** The maturities that every panel has. */
export function sharedMaturities(panels: readonly YieldPanel[]): number[] {
  return panels[0].maturities.filter((maturity) => panels.every(({ maturities }) => maturities.includes(maturity)));
}

/** How far three panels, observed or forecast, depart from nominal = real + inflation at each maturity they share. */
export function fisherCheck(panels: Readonly<Record<'nominal' | 'real' | 'inflation', YieldPanel>>): FisherGap[] {
  const where = 'fisherCheck';
  const names = ['nominal', 'real', 'inflation'] as const;
  checkOptions(where, panels, names, 'the panels');
  const all = names.map((name) => checkPanel(where, panels[name], name));
  const gaps = sharedMaturities(all).flatMap((maturity) => {
    const [nominal, real, inflation] = all.map((panel) => panel.series(maturity));
    const errors = summariseErrors(nominal.subtract(real).subtract(inflation).values);
    return errors ? { maturity, ...errors } : [];
  });
  if (gaps.length === 0)
    fail('incompatible', where, 'the panels have no rate in common. Give them the same maturities, as fitted() can.');
  return gaps;
}
