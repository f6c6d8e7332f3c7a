// Which history a forecast is to meet. A series is taken for its outcome only if it agrees with what the fit saw.
import { fail } from '../core/error.js';
import type { CurveName } from '../curves/factor-curves.js';
import type { DistributionByStep } from '../scenarios/distribution-by-step.js';
import { TimeSeries } from '../series/time-series.js';
import type { Forecast, ForecastOptions } from './forecast.js';
import { type DescribedFit, historyOf, observedBy, startOf } from './observed.js';

/** What a fit said of one variable at one origin. */
export interface Claim {
  /** How many dates of the clock lie up to the origin. */
  readonly length: number;
  readonly forecast: Forecast;
  /** The fit's own history of the variable, up to the origin. */
  readonly seen?: TimeSeries;
  /** For a fit that keeps none, the start of its scenarios. */
  readonly start?: DistributionByStep;
}

/** A forecast's outcomes, and the factor that takes it to their units. */
export interface Outcome {
  readonly series: TimeSeries;
  readonly scale: number;
}

/** Years. A curve that has none of these is scored at all its maturities. */
const USUAL_MATURITIES = [1, 5, 10, 20];
/** How many of the latest values must agree. */
const VALUES_CHECKED = 24;

/** The rates that stand for a fit's curves, named like 'nominal10y'. */
function keyRates({ panels = {} }: DescribedFit): { name: string; curve: CurveName; maturity: number }[] {
  return Object.entries(panels).flatMap(([curve, { maturities }]) => {
    const usual = maturities.filter((maturity) => USUAL_MATURITIES.includes(maturity));
    const chosen = usual.length > 0 ? usual : maturities;
    return chosen.map((maturity) => ({ name: `${curve}${maturity}y`, curve: curve as CurveName, maturity }));
  });
}

/** A fit's history of all that a backtest can score. */
export function scoredHistory(fit: DescribedFit): Map<string, TimeSeries> {
  const rates = keyRates(fit).map(({ name, curve, maturity }) => [name, fit.panels![curve]!.series(maturity)] as const);
  return new Map([...observedBy(fit), ...rates]);
}

/** A fit's forecasts by name. Its factors are other quantities at each origin, so rates take their place. */
function forecastsOf(fit: DescribedFit, options: ForecastOptions): [string, Forecast][] {
  const all = fit.forecast(options);
  if (all.mean instanceof TimeSeries) return [['value', all as Forecast]];
  const factors = Object.values(fit.components ?? {}).reduce((count, { scores }) => count + scores.length, 0);
  return [
    ...keyRates(fit).map(({ name, ...rate }): [string, Forecast] => [name, fit.forecastRate!({ ...options, ...rate })]),
    ...Object.entries(all as Record<string, Forecast>).slice(factors),
  ];
}

/** What a fit says from position `length` of the clock. A variable whose data stop short of there says nothing. */
export function claimsOf(
  fit: DescribedFit,
  options: ForecastOptions,
  clock: TimeSeries,
  length: number,
): [string, Claim][] {
  const origin = clock.periods[length - 1];
  const history = scoredHistory(fit);
  const forecasts = forecastsOf(fit, options);
  const start = forecasts.every(([name]) => history.has(name)) ? undefined : startOf(fit);
  return forecasts.flatMap(([name, forecast]): [string, Claim][] => {
    const { periods, frequency, isDated } = forecast.mean;
    const own = history.get(name);
    // Days are not consecutive, so there the data tell where the forecast starts from.
    const last = frequency === 'daily' ? (own ?? [...history.values()][0]).periods.at(-1)! : periods[0] - 1;
    if (last > origin || frequency !== clock.frequency || isDated !== clock.isDated) {
      const fault = `it returned a fit of other dates, which could look ahead: ${name} is forecast from ${forecast.mean.start}`;
      fail('incompatible', 'fit', `${fault}. Fit the history that it is handed, and no other.`);
    }
    const stop = (own?.periods.indexOf(origin) ?? -1) + 1;
    const seen = stop > 0 ? own?.slice(Math.max(0, stop - VALUES_CHECKED), stop) : undefined;
    return last === origin ? [[name, { length, forecast, seen, start }]] : [];
  });
}

/** The value of a series in a period; `NaN` if it has none. */
export function valueIn({ periods, values }: TimeSeries, period: number): number {
  const guess = period - periods[0];
  return values[periods[guess] === period ? guess : periods.indexOf(period)] ?? NaN;
}

const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-12 + 1e-9 * Math.abs(a);

/** The series among `known` that continues what the fit saw of a variable, if one does. */
export function outcomeOf(
  name: string,
  { forecast, seen, start, length }: Claim,
  known: ReadonlyMap<string, TimeSeries>,
  clock: TimeSeries,
): Outcome | undefined {
  const series = start ? historyOf(name, known, start) : known.get(name);
  if (series?.frequency !== forecast.mean.frequency) return undefined;
  if (seen) {
    const agrees = seen.values.every((value, t) => isClose(value, valueIn(series, seen.periods[t])));
    return agrees ? { series, scale: 1 } : undefined;
  }
  if (!start?.variables.includes(name)) return undefined;
  const [first, last] = [start.mean(name)[0], valueIn(series, clock.periods[length - 1])];
  // Simulated indices start at 1, whatever the base of the data.
  if (name.endsWith('Index') && first === 1 && last > 0) return { series, scale: last };
  return isClose(first, last) ? { series, scale: 1 } : undefined;
}
