// Tails are computed directly, since p-values live where 1 − cdf has no digits left.
import { findRoot } from './find-root.js';

const LOG_ROOT_TWO_PI = 0.9189385332046728;
const LOG_ROOT_PI = 0.5723649429247001;
/** Past this the t distribution is taken from the normal, with an error of order 1/ν². */
const HUGE_DEGREES_OF_FREEDOM = 1e6;
/** Past this ln|t|, the tail of Student's t is a power of t to the last digit. */
const FAR_LOG_T = 30;

/** ln Γ(x) for x > 0, by Stirling's series once the recurrence has carried x past 15. */
export function logGamma(x: number): number {
  if (x === 0.5) return LOG_ROOT_PI;
  let product = 1;
  let z = x;
  while (z < 15) product *= z++;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + LOG_ROOT_TWO_PI + series - Math.log(product);
}

/** first + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method. */
function continuedFraction(first: number, a: (n: number) => number, b: (n: number) => number): number {
  const tiny = 1e-300;
  let value = first || tiny;
  let upper = value;
  let lower = 0;
  for (let n = 1; n < 100_000; n++) {
    lower = 1 / (b(n) + a(n) * lower || tiny);
    upper = b(n) + a(n) / upper || tiny;
    value *= upper * lower;
    if (!(Math.abs(upper * lower - 1) > 4e-16)) break;
  }
  return value;
}

/** ln Q(shape, x), the logarithm of the regularised upper incomplete gamma function. */
function logUpperGamma(shape: number, x: number): number {
  if (x <= 0) return 0;
  if (x === Infinity) return -Infinity;
  const logFactor = shape * Math.log(x) - x - logGamma(shape);
  if (x > shape + 1) {
    return (
      logFactor -
      Math.log(
        continuedFraction(
          x + 1 - shape,
          (n) => n * (shape - n),
          (n) => x + 2 * n + 1 - shape,
        ),
      )
    );
  }
  let sum = 0;
  for (let n = 1, term = 1 / shape; term > sum * 1e-17; term *= x / (shape + n++)) sum += term;
  return Math.log1p(-sum * Math.exp(logFactor));
}

/** The regularised incomplete beta function. It takes x and 1 − x apart, so that neither loses digits. */
function incompleteBeta(x: number, rest: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (rest <= 0) return 1;
  const flip = x > (a + 1) / (a + b + 2);
  const [z, p, q] = flip ? [rest, b, a] : [x, a, b];
  const term = (n: number): number => {
    const m = n >> 1;
    return (z * (n % 2 ? -(p + m) * (p + q + m) : m * (q - m))) / ((p + n - 1) * (p + n));
  };
  const factor = Math.exp(a * Math.log(x) + b * Math.log(rest) + logGamma(a + b) - logGamma(a) - logGamma(b));
  const value = factor / (p * continuedFraction(1, term, () => 1));
  return flip ? 1 - value : value;
}

/** The standard normal density. */
export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI);
}

/** ln Φ(z), finite far into the lower tail. */
export function logNormalCdf(z: number): number {
  const logTail = logUpperGamma(0.5, 0.5 * z * z) - Math.LN2;
  return z < 0 ? logTail : Math.log1p(-Math.exp(logTail));
}

/** Φ(z). For the upper tail call it with −z. */
export function normalCdf(z: number): number {
  return Math.exp(logNormalCdf(z));
}

/** The z with Φ(z) = p; ±Infinity at the ends. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0.5) return 0;
  if (p <= 0) return -Infinity;
  const excessAt = (z: number): [number, number] => {
    const logCdf = logNormalCdf(z);
    return [logCdf - Math.log(p), Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI - logCdf)];
  };
  // ln Φ is concave, so Newton's steps rise to the root from this start, which always lies below it.
  const start = -Math.sqrt(-2 * Math.log(p));
  return findRoot(excessAt, start, 1, 1e-9, start);
}

/** The half-width, in standard deviations, of the central normal interval with this coverage. */
export function normalHalfWidth(level: number): number {
  return -normalQuantile((1 - level) / 2);
}

/** P(χ² > x). */
export function chiSquareTail(x: number, degreesOfFreedom: number): number {
  return Math.exp(logUpperGamma(degreesOfFreedom / 2, x / 2));
}

/** P(F > x). */
export function fTail(x: number, numerator: number, denominator: number): number {
  if (x === Infinity) return 0;
  const total = denominator + numerator * x;
  return x <= 0 ? 1 : incompleteBeta(denominator / total, (numerator * x) / total, denominator / 2, numerator / 2);
}

/** P(T ≤ t) for Student's t. For the upper tail call it with −t. */
export function studentCdf(t: number, degreesOfFreedom: number): number {
  if (degreesOfFreedom > HUGE_DEGREES_OF_FREEDOM && Number.isFinite(t)) {
    return normalCdf((t * (1 - 0.25 / degreesOfFreedom)) / Math.sqrt(1 + (0.5 * t * t) / degreesOfFreedom));
  }
  const tail = 0.5 * fTail(t * t, 1, degreesOfFreedom);
  return t < 0 ? tail : 1 - tail;
}

/** The logarithm of Student's t density. */
export function studentLogDensity(t: number, degreesOfFreedom: number): number {
  if (degreesOfFreedom > HUGE_DEGREES_OF_FREEDOM) return -0.5 * t * t - LOG_ROOT_TWO_PI;
  const half = degreesOfFreedom / 2;
  const constant = logGamma(half + 0.5) - logGamma(half) - 0.5 * Math.log(degreesOfFreedom) - LOG_ROOT_PI;
  return constant - (half + 0.5) * Math.log1p((t * t) / degreesOfFreedom);
}

/** The normal of the same probability as `t`. It is found from the nearer tail, and stays finite. */
export function studentToNormal(t: number, degreesOfFreedom: number): number {
  return -Math.sign(t) * normalQuantile(Math.max(1e-300, studentCdf(-Math.abs(t), degreesOfFreedom)));
}

/** The t with P(T ≤ t) = p; ±Infinity at the ends. */
export function studentQuantile(p: number, degreesOfFreedom: number): number {
  if (p > 0.5) return -studentQuantile(1 - p, degreesOfFreedom);
  if (p === 0.5) return 0;
  // The search is for ln(−t), in which the logarithm of the tail tends to a straight line. Far out, the line is exact.
  const logScale = studentLogDensity(0, degreesOfFreedom) + 0.5 * (degreesOfFreedom - 1) * Math.log(degreesOfFreedom);
  const onLine = (logScale - Math.log(p)) / degreesOfFreedom;
  if (onLine > FAR_LOG_T && degreesOfFreedom < HUGE_DEGREES_OF_FREEDOM) return -Math.exp(onLine);
  const shortfall = (logT: number): [number, number] => {
    const t = -Math.exp(logT);
    const logTail = Math.log(studentCdf(t, degreesOfFreedom));
    return [Math.log(p) - logTail, Math.exp(logT + studentLogDensity(t, degreesOfFreedom) - logTail)];
  };
  const least = Math.log(Math.max(-normalQuantile(p), 0.5 - p));
  return -Math.exp(findRoot(shortfall, least, FAR_LOG_T, 1e-10, least));
}

/** The two-sided p-value of a t statistic; with no degrees of freedom given, of a normal one. */
export function twoSidedPValue(statistic: number, degreesOfFreedom = Infinity): number {
  return 2 * studentCdf(-Math.abs(statistic), degreesOfFreedom);
}

/** The whole Gaussian log likelihood of residuals, at the variance that maximises it. */
export function gaussianLogLikelihood(sumOfSquares: number, observations: number): number {
  return -0.5 * observations * (Math.log((2 * Math.PI * sumOfSquares) / observations) + 1);
}
