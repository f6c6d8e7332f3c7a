import { companionRoots } from './long-run.js';
import type { VectorAutoregressionParameters } from './parameters.js';

/** For each variable, those that it both moves and is moved by, directly or not. Each such block has its own roots. */
function feedbackBlocks({ variables, coefficients }: VectorAutoregressionParameters): number[][] {
  const places = variables.map((_, i) => i);
  const feels = places.map((i) => places.map((j) => i === j || coefficients.some((rows) => rows[i][j] !== 0)));
  for (const k of places) for (const row of feels) if (row[k]) for (const j of places) row[j] ||= feels[k][j];
  return places.map((i) => places.filter((j) => feels[i][j] && feels[j][i]));
}

/**
 * The system with no root's modulus above `most`. Scaling lag k by λᵏ scales every root by λ, so it is done only
 * within a block that is too persistent. The intercepts stay.
 */
export function capRoots(parameters: VectorAutoregressionParameters, most: number): VectorAutoregressionParameters {
  const { coefficients, covariance } = parameters;
  const blocks = feedbackBlocks(parameters);
  const scales: number[] = [];
  blocks.forEach((block, i) => {
    const within = (rows: typeof covariance): number[][] => block.map((a) => block.map((b) => rows[a][b]));
    const own = { ...parameters, coefficients: coefficients.map(within), covariance: within(covariance) };
    scales[i] = scales[block[0]] ?? Math.min(1, most / companionRoots(own)[0].modulus);
  });
  return {
    ...parameters,
    coefficients: coefficients.map((rows, k) =>
      rows.map((row, i) => row.map((value, j) => (blocks[i].includes(j) ? value * scales[i] ** (k + 1) : value))),
    ),
  };
}
