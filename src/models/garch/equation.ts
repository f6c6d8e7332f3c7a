/** The variance equation of Bollerslev (1986): h(t + 1) = omega + alpha·e(t)² + beta·h(t). */
export interface VarianceEquation {
  /** The constant, in the data's units squared. */
  readonly omega: number;
  /** The weight of the last squared residual. */
  readonly alpha: number;
  /** The weight of the last variance. */
  readonly beta: number;
}

/** The variance of the step after one that had this `variance`, and whose value lay `residual` from the mean. */
export function nextVariance({ omega, alpha, beta }: VarianceEquation, variance: number, residual: number): number {
  return omega + alpha * residual * residual + beta * variance;
}

/** The mean of the next variance, over all the residuals that a step with this `variance` may have. */
export function expectedVariance({ omega, alpha, beta }: VarianceEquation, variance: number): number {
  return omega + (alpha + beta) * variance;
}

/** The variance to which forecasts tend; `Infinity` when alpha + beta is 1 or more. */
export function longRunVariance({ omega, alpha, beta }: VarianceEquation): number {
  return alpha + beta < 1 ? omega / (1 - (alpha + beta)) : Infinity;
}
