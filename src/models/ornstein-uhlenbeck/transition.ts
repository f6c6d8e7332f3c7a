import type { DataTraits } from '../../scenarios/data-traits.js';

/** The process dx = speed·(mean − x)·dt + volatility·dW, with time in years: (7.1) of Voznyuk (2010). */
export interface OrnsteinUhlenbeckParameters extends DataTraits {
  /** The level that the process returns to, in the data's units. */
  readonly mean: number;
  /** The pull toward the mean, a year; 0 or more. At 0 the process is a random walk. */
  readonly speed: number;
  /** The size of the shocks, in the data's units per √year; 0 or more. */
  readonly volatility: number;
  /** A random walk's trend a year. Only with a speed of 0; default none. */
  readonly drift?: number;
}

/** The exact law over some time: x becomes `intercept + slope·x + shockSize·Z`. */
export interface Transition {
  readonly intercept: number;
  readonly slope: number;
  readonly shockSize: number;
}

/**
 * The transition over `years`: the mean is (7.3) of Voznyuk (2010), and the variance (7.4). `expm1` keeps it accurate
 * as the speed nears 0, where the shock tends to σ·√years.
 */
export function transition(
  { mean, speed, volatility, drift = 0 }: OrnsteinUhlenbeckParameters,
  years: number,
): Transition {
  return {
    intercept: drift * years - mean * Math.expm1(-speed * years),
    slope: Math.exp(-speed * years),
    shockSize: volatility * Math.sqrt(speed === 0 ? years : -Math.expm1(-2 * speed * years) / (2 * speed)),
  };
}
