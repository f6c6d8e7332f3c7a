// The correlation of several fits' past shocks.
import { type Warning, fail, show } from '../../core/error.js';
import { FIDELITY, Fit, PAST_SHOCKS } from '../../estimation/fit.js';
import {
  type Rows,
  cholesky,
  covarianceFactor,
  multiply,
  symmetricEigen,
  transformCovariance,
} from '../../numerics/matrix.js';
import { linkOf } from '../../random/shocks.js';
import { type DataStep, stepOf } from '../../scenarios/data-traits.js';
import { SHOCKS, STEP } from '../../scenarios/plan.js';
import { knownToAll, onCommonDates } from '../../series/common-dates.js';
import { isConstant } from '../../series/sample.js';
import type { TimeSeries } from '../../series/time-series.js';
import { correlation as correlationOf } from '../../statistics/moments.js';
import { checkPartNames, commonStep, jointShockNames } from './parameters.js';

/** What the fits say of one another. */
export interface Dependence {
  readonly fits: readonly (readonly [name: string, fit: Fit])[];
  readonly correlation: Rows;
  /** What joining adds to the parts' log likelihoods. */
  readonly gain: number;
  /** Each shock's past on the dates that all have, by its name in the whole. */
  readonly shocks: Readonly<Record<string, TimeSeries>>;
  /** How many such dates there are. */
  readonly observations: number;
  readonly step: DataStep;
  /** The date from which the whole runs; left out for undated data. */
  readonly end: string | undefined;
  readonly warnings: readonly Warning[];
}

const WHERE = 'JointModel.fit';
/** Below this, a correlation's standard error is above 0.18. */
const FEW_DATES = 30;

/** A symmetric matrix to a power. Directions with no length keep none. */
function power(matrix: Rows, exponent: number): number[][] {
  const { values, vectors } = symmetricEigen(matrix);
  const scaled = values.map((value) => (value > 1e-10 ? value ** exponent : 0));
  return matrix.map((_, i) =>
    matrix.map((_, j) => vectors.reduce((sum, vector, k) => sum + scaled[k] * vector[i] * vector[j], 0)),
  );
}

/**
 * A part keeps the correlation that its own shocks have, which on these dates they show only roughly. Each part's
 * shocks are mixed as little as will give them it, so that the whole is a correlation matrix too.
 */
function withOwnBlocks(sample: Rows, blocks: readonly Rows[]): number[][] {
  let first = 0;
  const places = blocks.flatMap((own, part) => {
    const from = (first += own.length) - own.length;
    const seen = sample.slice(from, first).map((row) => row.slice(from, first));
    const mixing = own.length > 0 ? multiply(power(own, 0.5), power(seen, -0.5)) : [];
    return own.map((row, k) => ({ part, k, own: row, mixing: mixing[k] }));
  });
  const whole = transformCovariance(
    places.map((a) => places.map((b) => (a.part === b.part ? a.mixing[b.k] : 0))),
    sample,
  );
  return places.map((a, i) =>
    places.map((b, j) => (a.part === b.part ? a.own[b.k] : Math.max(-1, Math.min(1, (whole[i][j] + whole[j][i]) / 2)))),
  );
}

/**
 * Past shocks that follow their normals only in part understate the correlations between parts, by the product of their
 * fidelities. As much of that is made good as leaves a correlation matrix.
 */
function unblurred(seen: Rows, fits: Dependence['fits']): Rows {
  const shocks = fits.flatMap(([, fit], part) => new Array(fit.model.shocks.length).fill([part, fit[FIDELITY]]));
  for (let tenths = 10; tenths > 0; tenths--) {
    const whole = shocks.map(([a, first], i) =>
      shocks.map(([b, second], j) => (a === b ? seen[i][j] : seen[i][j] / (first * second) ** (tenths / 10))),
    );
    if (whole.flat().every((value) => Math.abs(value) <= 1) && covarianceFactor(whole)) return whole;
  }
  return seen;
}

/** Twice the gain in log likelihood on each date, from the parts apart to the parts joined. */
function copulaGain(correlation: Rows, blocks: readonly Rows[]): number {
  const logDeterminant = (matrix: Rows): number =>
    cholesky(matrix)?.reduce((sum, row, i) => sum + 2 * Math.log(row[i]), 0) ?? NaN;
  return blocks.reduce((sum, block) => sum + logDeterminant(block), 0) - logDeterminant(correlation);
}

function pastShocks(name: string, fit: Fit): (readonly [string, TimeSeries])[] {
  const past = fit[PAST_SHOCKS]();
  return jointShockNames(name, fit.model).map((label, k) => [
    label,
    past[fit.model.shocks[k]] ??
      fail(
        'missing-variable',
        WHERE,
        `the fit of ${name} has no residuals for the shock ${label}. Give a correlation to new JointModel().`,
      ),
  ]);
}

function differentEnds(ends: readonly (readonly [string, string])[], latest: string): Warning[] {
  const early = ends.filter(([, end]) => end !== latest).map(([name, end]) => `${name} ends at ${end}`);
  const message = `Scenarios start at ${latest}, but ${early.join(' and ')}, so they start from a state that is out of date. Fit all the parts to data that end together.`;
  return early.length > 0 ? [{ code: 'different-ends', message }] : [];
}

/** The fits' dependence, from their shocks on the dates that all have. */
export function estimateDependence(given: Readonly<Record<string, Fit>>): Dependence {
  const fits = checkPartNames(WHERE, 'fits', given).map((name) => {
    if (given[name] instanceof Fit) return [name, given[name]] as const;
    return fail(
      'invalid-argument',
      WHERE,
      `${name} must be a fit; got ${show(given[name])}. Models go to new JointModel().`,
    );
  });
  const byPart = fits.map(([name, fit]) => pastShocks(name, fit));
  const firsts = byPart.map((own, k) => [fits[k][0], own[0][1]] as const);
  const [[leadName, lead]] = firsts;
  const odd = firsts.find(([, { isDated, end }]) => isDated !== lead.isDated || (!isDated && end !== lead.end));
  if (odd)
    fail(
      'incompatible',
      WHERE,
      `the dates of ${leadName} and ${odd[0]} cannot be matched. Fit dated series, or arrays of one length.`,
    );
  const dt = commonStep(
    WHERE,
    firsts.map(([name, series], k) => [name, fits[k][1].model[STEP] ?? (series.isDated ? series.dt : undefined)]),
  );

  // Plain arrays are of one length, so they are matched from their ends.
  const shortest = Math.min(...byPart.flat().map(([, { length }]) => length));
  const named = byPart.flat().map(([name, series]) => [name, lead.isDated ? series : series.slice(-shortest)] as const);
  const all = onCommonDates(WHERE, named);
  const shared = knownToAll(all.map(({ values }) => values));
  if (shared.length < all.length + 3) {
    const fault = `the fits' residuals share ${shared.length} dates, and ${all.length} shocks need at least ${all.length + 3}`;
    fail(shared.length === 0 ? 'incompatible' : 'too-few-observations', WHERE, `${fault}. Fit data that overlap more.`);
  }
  const columns = all.map(({ values }) => Float64Array.from(shared, (t) => values[t]));
  const sample = columns.map((a) =>
    columns.map((b) => (a === b ? 1 : isConstant(a) || isConstant(b) ? 0 : correlationOf(a, b))),
  );
  const blocks = fits.map(([, { model }]) => linkOf(model[SHOCKS]).correlation);
  const seen = withOwnBlocks(sample, blocks);

  const ends = fits.flatMap(([name, fit]) => {
    const { start } = fit.simulationOptions({ paths: 1, steps: 1 });
    return start === undefined ? [] : [[name, start] as const];
  });
  const end = ends
    .map(([, own]) => own)
    .sort()
    .at(-1);
  const message = `The correlations rest on only ${shared.length} dates, so each may be off by ${(2 / Math.sqrt(shared.length)).toFixed(1)}. Fit data that overlap more.`;
  return {
    fits,
    correlation: unblurred(seen, fits),
    gain: (shared.length / 2) * (copulaGain(seen, blocks) || 0),
    shocks: Object.fromEntries(all.map((series, k) => [named[k][0], series.slice(shared[0], shared.at(-1)! + 1)])),
    observations: shared.length,
    step: { ...stepOf(lead), dt },
    end,
    warnings: [
      ...(end ? differentEnds(ends, end) : []),
      ...(shared.length < FEW_DATES ? [{ code: 'few-dates', message }] : []),
    ],
  };
}
