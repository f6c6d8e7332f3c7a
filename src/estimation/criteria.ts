/** Information criteria, each −2·logLikelihood plus its penalty. Smaller is better, on one and the same sample. */
export interface Criteria {
  readonly aic: number;
  /** AIC corrected for small samples; `Infinity` when there are too few observations to correct it. */
  readonly aicc: number;
  readonly bic: number;
  /** Hannan-Quinn. */
  readonly hq: number;
}

/** `parameterCount` counts all that was estimated, variances included. */
export function informationCriteria(logLikelihood: number, parameterCount: number, observations: number): Criteria {
  const deviance = -2 * logLikelihood;
  const spare = observations - parameterCount - 1;
  return {
    aic: deviance + 2 * parameterCount,
    aicc: spare > 0 ? deviance + (2 * parameterCount * observations) / spare : Infinity,
    bic: deviance + parameterCount * Math.log(observations),
    hq: deviance + 2 * parameterCount * Math.log(Math.log(observations)),
  };
}
