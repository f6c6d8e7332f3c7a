// Where a run is heading, found from the exact forecast of its factors and so without any of its paths.
import { type Warning, unlessRefused } from '../../core/error.js';
import {
  CURVE_NAMES,
  type CurveName,
  type FactorCurves,
  quotesOf,
  rateWeights,
  resolveCurve,
} from '../../curves/factor-curves.js';
import { aboveFloor, defaultFloor } from '../../curves/soft-floor.js';
import type { Rows } from '../../numerics/matrix.js';
import { vectorRecursion } from '../../numerics/vector-recursion.js';
import { mean } from '../../statistics/moments.js';
import { Outlook } from '../vector-autoregression/outlook.js';
import type { VectorAutoregressionParameters } from '../vector-autoregression/parameters.js';
import { addExogenous } from '../vector-autoregression/simulate.js';

/** The years over which a fit, or a longer run, is judged. */
export const HORIZON = 30;
/** The standard deviations between a normal's mean and its 5% point. */
const FIVE_PERCENT = 1.645;
const WIDE_FISHER_GAP = 0.015;
const FAR_REAL_FALL = 0.02;

/** What is judged. */
export interface Course {
  readonly curves: FactorCurves;
  readonly dynamics: VectorAutoregressionParameters;
  /** Each variable's latest values, oldest first. */
  readonly latest: Rows;
  readonly steps: number;
  readonly dt: number;
  /** For the yearly form: some paths of inflation, by step. */
  readonly inflation?: readonly Float64Array[];
}

/** A rate's course over the steps; `NaN` where the model has no such rate. */
interface Prospect {
  /** At the last step. */
  readonly median: number;
  /** The lowest that its 5% point gets, unless it has a floor. */
  readonly low: number;
  /** The lower of 0 and its curve at the start. */
  readonly start: number;
}

function prospects({
  curves,
  dynamics,
  latest,
  dt,
  inflation,
  ...course
}: Course): (name: CurveName, maturity: number) => Prospect {
  const { variables } = dynamics;
  const steps = Math.min(course.steps, Math.ceil(HORIZON / dt), 1000);
  const outlook = new Outlook('', dynamics, latest, steps);
  const recur = vectorRecursion(dynamics, latest, steps);
  // The factors without shocks, on each path of inflation.
  const paths = (inflation?.map((path) => [path]) ?? [[]]).map((inputs) => {
    const columns = latest.map(() => new Float64Array(steps + 1));
    addExogenous(dynamics, inputs, columns, { start: 0, end: steps });
    recur(columns, columns, 0);
    return columns;
  });
  return (name, maturity) => {
    const curve = resolveCurve(curves, name);
    if (!curve || curve.less) return { median: NaN, low: NaN, start: NaN };
    const [weights, constant] = rateWeights(curve, maturity, variables);
    let [centre, low] = [0, Infinity];
    outlook.band(weights, constant, 0.9).standardDeviation.forEach((size, t) => {
      const rates = paths.map((columns) =>
        weights.reduce((sum, weight, i) => sum + weight * columns[i][t + 1], constant),
      );
      centre = mean(rates);
      low = Math.min(
        low,
        centre - FIVE_PERCENT * Math.sqrt(size ** 2 + mean(rates.map((rate) => (rate - centre) ** 2))),
      );
    });
    const factors = curve.variables.map((variable) => latest[variables.indexOf(variable)]?.at(-1) ?? 0);
    const start = Math.min(0, ...quotesOf(curve, factors).rates);
    return curve.floor === undefined
      ? { median: centre, low, start }
      : { median: aboveFloor(centre, curve.floor), low: NaN, start };
  };
}

/** The messages hold no figure that depends on the run, so that a report shows a fit's warning and its run's as one. */
function judge(course: Course): Warning[] {
  const rate = prospects(course);
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const [nominal, implied, real] = CURVE_NAMES.map((name) => rate(name, 10));
  if (Math.min(nominal.low, rate('nominal', 1).low) < defaultFloor(nominal.start))
    warn(
      'low-rates',
      'On over one path in twenty, nominal rates fall more than a point under 0 and under their start. Fit with floor: true.',
    );
  if (real.median < real.start - FAR_REAL_FALL)
    warn(
      'falling-real-rates',
      "The median real rate falls more than 2 points under 0 and under its start. Fit with longRun: 'sample', or your own views.",
    );
  if (
    Math.abs(nominal.median - real.median - implied.median) > WIDE_FISHER_GAP &&
    Object.keys(course.curves).length === 3
  )
    warn(
      'fisher-gap',
      'The nominal 10-year rate drifts more than 1.5 points from real + inflation. Fit with enforceFisher: true.',
    );
  return warnings;
}

/** The doubts about a run. One that overflows is refused by the loop instead. */
export const runWarnings = (course: Course): Warning[] =>
  unlessRefused(
    () => judge(course),
    () => [],
  );
