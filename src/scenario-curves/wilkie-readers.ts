// Curves from a short, a long and a real rate, all annual effective, as the Wilkie model simulates them.
import { fail } from '../core/error.js';
import type { CurveName } from '../curves/factor-curves.js';
import { ImpliedInflationCurve } from '../curves/implied-inflation-curve.js';
import { InterpolatedCurve } from '../curves/interpolated-curve.js';
import { isPercent } from '../curves/quotes.js';
import { WilkieCurve, boundForwardRates, refuseParCurve, writeParDiscounts } from '../curves/wilkie-curve.js';
import { LONGEST_QUERY } from '../curves/yield-curve.js';
import { type ScenarioSet, columnOf } from '../scenarios/scenario-set.js';
import type { CurveRequest } from './model-curves.js';
import type { DiscountReader } from './reader.js';

const placeOf = (scenarios: ScenarioSet, path: number, step: number): string =>
  ` on path ${scenarios.firstPath + path} at step ${step}`;

/** A variable's storage. Rates that start at 100% or more are in percent, and −100% leaves no price. */
function rateColumn(where: string, scenarios: ScenarioSet, variable: string): Float64Array {
  const column = columnOf(where, scenarios, variable);
  if (isPercent(column[0])) refuseRate(where, scenarios, variable, 0, 0);
  return column;
}

function refuseRate(where: string, scenarios: ScenarioSet, variable: string, path: number, step: number): never {
  const value = `${variable} is ${scenarios.path(variable, path)[step]}${placeOf(scenarios, path, step)}`;
  return fail('invalid-data', where, `${value}, which looks like percent. Rates are decimals: 0.03, not 3.`);
}

/**
 * The nominal curve, from a short and a long rate. Where it has no positive price it is refused, unless `bounded`
 * is there to count the path: then its forward rates are held at the long rate.
 */
function parReader(request: CurveRequest, [short, long]: readonly string[]): DiscountReader {
  const { where, scenarios, beta, maxForwardRate, bounded } = request;
  const [shortRates, longRates] = [short, long].map((name) => rateColumn(where, scenarios, name));
  const width = scenarios.steps + 1;
  const decay = Math.exp(-beta);
  let scratch = new Float64Array(0);

  const strip: DiscountReader['strip'] = (path, step, years, out) => {
    const shortRate = shortRates[path * width + step];
    const longRate = longRates[path * width + step];
    if (shortRate <= -1 || longRate <= -1) refuseRate(where, scenarios, shortRate <= -1 ? short : long, path, step);
    writeParDiscounts(shortRate, longRate, decay, years, out);
    if (maxForwardRate === undefined && out[years] > 0) return;
    if (maxForwardRate === undefined && !bounded)
      refuseParCurve(where, { shortRate, longRate, beta }, out, placeOf(scenarios, path, step));
    // Past 100% a year, the returns on long bonds could overflow.
    if (boundForwardRates(out, years, maxForwardRate ?? Math.min(longRate, 1))) bounded?.add(path);
  };
  return {
    strip,
    discount(path, step, maturity) {
      const year = Math.ceil(maturity);
      if (scratch.length === 0) scratch = new Float64Array(LONGEST_QUERY + 1);
      strip(path, step, year, scratch);
      if (year === maturity) return scratch[year];
      return scratch[year] * (scratch[year - 1] / scratch[year]) ** (year - maturity);
    },
    curve(path, step) {
      const i = path * width + step;
      return new WilkieCurve(
        { shortRate: shortRates[i], longRate: longRates[i], beta, maxForwardRate },
        placeOf(scenarios, path, step),
      );
    },
  };
}

/** The real curve, which is level at one rate. */
function flatReader({ where, scenarios }: CurveRequest, [variable]: readonly string[]): DiscountReader {
  const rates = rateColumn(where, scenarios, variable);
  const width = scenarios.steps + 1;
  const rateAt = (path: number, step: number): number => {
    const rate = rates[path * width + step];
    return rate > -1 ? rate : refuseRate(where, scenarios, variable, path, step);
  };
  return {
    discount(path, step, maturity) {
      let factor = 1 / (1 + rateAt(path, step));
      if (!Number.isInteger(maturity)) return factor ** maturity;
      // Repeated squaring is several times as fast as the general power.
      let value = 1;
      for (let bits = maturity; bits > 0; bits >>= 1, factor *= factor) if (bits & 1) value *= factor;
      return value;
    },
    strip(path, step, years, out) {
      const factor = 1 / (1 + rateAt(path, step));
      for (let n = 0, value = 1; n <= years; n++, value *= factor) out[n] = value;
    },
    curve: (path, step) =>
      new InterpolatedCurve({ maturities: [0], rates: [rateAt(path, step)], compounding: 'annual' }),
  };
}

/** The inflation that two curves imply. */
function impliedReader(nominal: DiscountReader, real: DiscountReader): DiscountReader {
  let scratch = new Float64Array(0);
  return {
    discount: (path, step, maturity) => nominal.discount(path, step, maturity) / real.discount(path, step, maturity),
    strip(path, step, years, out) {
      if (scratch.length <= years) scratch = new Float64Array(years + 1);
      nominal.strip(path, step, years, out);
      real.strip(path, step, years, scratch);
      for (let n = 0; n <= years; n++) out[n] /= scratch[n];
    },
    curve: (path, step) =>
      new ImpliedInflationCurve({ nominal: nominal.curve(path, step), real: real.curve(path, step) }),
  };
}

/** Reads one of the `RATE_CURVES`, from its variables as the set names them. */
export function rateReader(request: CurveRequest, name: CurveName, variables: readonly string[]): DiscountReader {
  if (name === 'real') return flatReader(request, variables);
  const nominal = parReader(request, variables);
  return name === 'nominal' ? nominal : impliedReader(nominal, flatReader(request, variables.slice(2)));
}
