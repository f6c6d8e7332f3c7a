import { type EquationTerms, laggedName } from '../vector-autoregression/sample.js';

/**
 * The terms from which the quarterly form's elimination starts.
 *
 * Nominal is real plus inflation, so the factors of all three curves are almost collinear. An equation that sees them
 * all takes huge offsetting coefficients, and the system explodes. So the inflation curve's equations do not see the
 * nominal factors, and the others do not see the inflation curve's.
 *
 * With `levelsApart` each level has its own lags alone, and is in no other equation. The levels trend, so they would
 * seem to explain whatever else does, and carry its long-run mean off with them.
 */
export function candidateTerms(variables: readonly string[], order: number, levelsApart: boolean): EquationTerms {
  const hasAllCurves = ['nominalLevel', 'inflationLevel', 'realLevel'].every((name) => variables.includes(name));
  const sees = (equation: string, variable: string): boolean => {
    if (equation === variable) return true;
    if (levelsApart && (equation.endsWith('Level') || variable.endsWith('Level'))) return false;
    return !(hasAllCurves && variable.startsWith(equation.startsWith('inflation') ? 'nominal' : 'inflation'));
  };
  const lags = (name: string): string[] => Array.from({ length: order }, (_, k) => laggedName(name, k + 1));
  return Object.fromEntries(
    variables.map((equation) => [
      equation,
      ['intercept', ...variables.filter((name) => sees(equation, name)).flatMap(lags)],
    ]),
  );
}
