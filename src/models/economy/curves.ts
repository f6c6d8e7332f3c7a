// An economy's curves, as `curveAt`, pensions and hedges read them.
import { InterpolatedCurve } from '../../curves/interpolated-curve.js';
import { misfitLeft } from '../../curves/soft-floor.js';
import type { YieldCurve } from '../../curves/yield-curve.js';
import type { CurveRequest, CustomCurve } from '../../scenario-curves/model-curves.js';
import type { DiscountReader } from '../../scenario-curves/reader.js';
import { columnOf } from '../../scenarios/scenario-set.js';
import { type Bracket, type CurveShape, bracketOf, curveShapes, spotOf } from './curve-shape.js';
import { type EconomyParameters, factorNames } from './parameters.js';
import { mergeMaturities } from './views.js';

/** The curve through some spot rates, joined as an economy joins them. */
export function curveThrough(maturities: readonly number[], rateAt: (maturity: number) => number): YieldCurve {
  // A last point with the same rate keeps spot rates level beyond it.
  const points = [...maturities, maturities[maturities.length - 1] + 1];
  return new InterpolatedCurve({ maturities: points, rates: points.map(rateAt), method: 'flat-forward' });
}

/** Reads one shape, less a second if there is one. */
function shapeReader(
  { where, scenarios }: CurveRequest,
  variables: readonly string[],
  [first, second]: readonly CurveShape[],
): DiscountReader {
  const columns = variables.map((name) => columnOf(where, scenarios, name));
  const laterColumns = columns.slice(first.loadings.length);
  const width = scenarios.steps + 1;
  const left = Float64Array.from({ length: width }, (_, step) => misfitLeft(step * scenarios.dt));
  const brackets = new Map<number, readonly [Bracket, Bracket]>();
  const spot = (path: number, step: number, maturity: number): number => {
    let own = brackets.get(maturity);
    if (!own) {
      own = [bracketOf(first.maturities, maturity), bracketOf((second ?? first).maturities, maturity)];
      if (brackets.size < 10_000) brackets.set(maturity, own);
    }
    const t = path * width + step;
    const rate = spotOf(first, own[0], columns, t, left[step]);
    return second ? rate - spotOf(second, own[1], laterColumns, t, left[step]) : rate;
  };
  const discount = (path: number, step: number, maturity: number): number =>
    Math.exp(-maturity * spot(path, step, maturity));
  const maturities = mergeMaturities(first.maturities, second?.maturities ?? []);
  return {
    discount,
    strip(path, step, years, out) {
      for (let n = 0; n <= years; n++) out[n] = discount(path, step, n);
    },
    curve: (path, step) => curveThrough(maturities, (maturity) => spot(path, step, maturity)),
  };
}

/** The nominal curve and, with a real panel, the implied inflation curve and the real curve that is their difference. */
export function economyCurves(parameters: EconomyParameters): CustomCurve[] {
  const shapes = curveShapes(parameters);
  const curve = (name: CustomCurve['name'], parts: readonly ('nominal' | 'inflation')[]): CustomCurve => {
    const definition = parts.map((part) => shapes[part]!);
    return {
      form: 'custom',
      name,
      definition,
      variables: parts.flatMap((part) => factorNames(part, shapes[part])).map((variable) => [variable]),
      read: (request, variables) => shapeReader(request, variables, definition),
    };
  };
  const linked = shapes.inflation ? [curve('inflation', ['inflation']), curve('real', ['nominal', 'inflation'])] : [];
  return [curve('nominal', ['nominal']), ...linked];
}
