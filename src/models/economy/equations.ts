// The equations of docs/economy.md, under its numbers. Each function writes one path, from its start to its end.
import type { Arrays } from '../../random/shocks.js';
import { nextVariance } from '../garch/equation.js';
import type { CurveShape } from './curve-shape.js';
import type { EconomyCurve, EconomyEquity, EconomyInflation, EconomyState } from './parameters.js';

/** The positions of a path in its arrays. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The years over which inflation is averaged. Voznyuk's real-rate model has such moving averages. */
export const RANGE = { recent: 0.5, trend: 3 };

/** The volatility of equities stays within this many times its long-run level, or a rare path would own the mean. */
export const MOST_VOLATILITY = 3;

/** The weight of the latest step in an exponential moving average over `range` years. */
export const smoothing = (range: number, dt: number): number => -Math.expm1(-dt / range);

/** The pull of the long-run level on inflation that gives its trend a half-life, before the weights dilute it. */
export const pullFor = (halfLife: number): number => (RANGE.trend * Math.LN2) / halfLife;

/** Equations 1 and 2: seasonally adjusted inflation reverts to its trend, and the trend to the long-run `level`. */
export function writeInflation(
  { lastWeight, recentWeight, halfLife, volatility }: EconomyInflation,
  level: number,
  dt: number,
  state: Pick<EconomyState, 'lastInflation' | 'recentInflation' | 'trendInflation'>,
  shock: Float64Array,
  [adjusted, trend]: Arrays,
  { start, end }: Span,
): void {
  const pull = pullFor(halfLife) * (1 - lastWeight - recentWeight);
  const [recentSmoothing, trendSmoothing] = [smoothing(RANGE.recent, dt), smoothing(RANGE.trend, dt)];
  let recent = state.recentInflation;
  adjusted[start] = state.lastInflation;
  trend[start] = state.trendInflation;
  for (let t = start + 1; t <= end; t++) {
    const anchor = trend[t - 1];
    const carried = lastWeight * (adjusted[t - 1] - anchor) + recentWeight * (recent - anchor);
    adjusted[t] = anchor + carried + pull * (level - anchor) + volatility * shock[t];
    recent += recentSmoothing * (adjusted[t] - recent);
    trend[t] = anchor + trendSmoothing * (adjusted[t] - anchor);
  }
}

/** Equation 3: each of Şahin's factors reverts to a target that moves with the trend's distance from `level`. */
export function writeFactors(
  { persistence, volatility, offsets, passThrough }: EconomyCurve,
  shape: Pick<CurveShape, 'start' | 'parallel'>,
  level: number,
  trend: Float64Array,
  shocks: Arrays,
  factors: Arrays,
  { start, end }: Span,
): void {
  for (let k = 0; k < factors.length; k++) {
    const [factor, shock] = [factors[k], shocks[k]];
    const response = passThrough * shape.parallel[k];
    factor[start] = shape.start[k];
    for (let t = start + 1; t <= end; t++) {
      const target = offsets[k] + response * (trend[t - 1] - level);
      factor[t] = target + persistence[k] * (factor[t - 1] - target) + volatility[k] * shock[t];
    }
  }
}

/** Equation 6: equities earn cash and a premium, with GARCH volatility. `shock` is Student's t, not rescaled. */
export function writeEquity(
  { volatility, alpha, beta, degreesOfFreedom }: EconomyEquity,
  premium: number,
  dt: number,
  startingVolatility: number,
  shock: Float64Array,
  [logCash, equityIndex]: Arrays,
  { start, end }: Span,
): void {
  const usualVariance = volatility * volatility * dt;
  const equation = { omega: usualVariance * (1 - alpha - beta), alpha, beta };
  const unitVariance = (degreesOfFreedom - 2) / degreesOfFreedom;
  let variance = startingVolatility * startingVolatility * dt;
  let logExcess = 0;
  equityIndex[start] = 1;
  for (let t = start + 1; t <= end; t++) {
    const surprise = Math.sqrt(variance * unitVariance) * shock[t];
    logExcess += premium * dt + surprise;
    equityIndex[t] = Math.exp(logCash[t] + logExcess);
    variance = Math.min(nextVariance(equation, variance, surprise), MOST_VOLATILITY * MOST_VOLATILITY * usualVariance);
  }
}
