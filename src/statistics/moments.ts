// Sample moments of complete data. Callers check their input first.

/** The mean, summed about the first value so that a large level costs no digits. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

/** The sample covariance, with divisor n − 1; 0 for a single pair. */
export function covariance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - meanA) * (b[i] - meanB);
  return sum / Math.max(1, a.length - 1);
}

/** The sample standard deviation, with divisor n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(covariance(values, values));
}

/** Pearson's correlation. Both sides must vary. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return covariance(a, b) / (standardDeviation(a) * standardDeviation(b));
}

/** Skewness m₃/m₂^1.5 and kurtosis m₄/m₂² (3 for a normal), from plain central moments. The values must vary. */
export function shape(values: ArrayLike<number>): { skewness: number; kurtosis: number } {
  const centre = mean(values);
  const scale = standardDeviation(values) * Math.sqrt(1 - 1 / values.length);
  let [third, fourth] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const z = (values[i] - centre) / scale;
    third += z * z * z;
    fourth += z * z * z * z;
  }
  return { skewness: third / values.length, kurtosis: fourth / values.length };
}
