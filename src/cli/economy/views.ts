// The user's views of the long run. Each rate carries its unit, since 0.5 could be half a percent or fifty.
import type { CurveQuotes, EconomyModelOptions } from '../../index.js';
import type { Flags } from '../flags.js';
import { UsageError } from '../usage-error.js';

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)`;

function readRate(flag: string, text: string): number {
  const [, figure, unit] = new RegExp(`^(${NUMBER}) ?(%|bp)$`).exec(text.trim()) ?? [];
  // Moving the point in the text gives the very double that the decimal would.
  if (unit) return Number(`${figure}e-${unit === '%' ? 2 : 4}`);
  throw new UsageError(`${flag} takes a rate a year with its unit, as in 2.5% or 250bp, not ${text}.`);
}

function readCurve(text: string): CurveQuotes {
  if (!text.includes(':')) return { maturities: [1], rates: [readRate('--nominal', text)] };
  const points = text.split(',').map((pair) => {
    const [, years, rate] = new RegExp(`^(${NUMBER})y?:(.*)$`).exec(pair.trim()) ?? [];
    if (years === undefined)
      throw new UsageError(`--nominal takes one rate, or years and rates as in 1:3.5%,10:4.25%; not ${text}.`);
    return { maturity: Number(years), rate: readRate('--nominal', rate) };
  });
  return { maturities: points.map(({ maturity }) => maturity), rates: points.map(({ rate }) => rate) };
}

/** The views that the flags state. */
export function readViews(flags: Flags): EconomyModelOptions {
  const names = ['inflation', 'equity-premium', 'real-wage-growth', 'floor'] as const;
  const [inflation, equityPremium, realWageGrowth, floor] = names.map((name) =>
    flags[name] === undefined ? undefined : readRate(`--${name}`, flags[name]),
  );
  const nominal = flags.nominal === undefined ? undefined : readCurve(flags.nominal);
  const horizon = flags.horizon === undefined ? undefined : Number(flags.horizon);
  return { longRun: { inflation, nominal, equityPremium, realWageGrowth, horizon }, floor };
}
