// Which history a forecast is to meet. A series is taken for its outcome only if it agrees with what the fit saw.
import { fail } from '../core/error.js';
import type { DistributionByStep } from '../scenarios/distribution-by-step.js';
import type { TimeSeries } from '../series/time-series.js';
import type { Forecast, ForecastOptions } from './forecast.js';
import { isForecast } from './is-forecast.js';
import { type DescribedFit, historyOf, observedBy, sampleOf, startOf, throughParts } from './observed.js';

/** What a fit said of one variable at one origin. */
export interface Claim {
  /** How many dates of the clock lie up to the origin. */
  readonly length: number;
  readonly forecast: Forecast;
  /** The fit's own history of the variable, up to the origin. */
  readonly seen?: TimeSeries;
  /** For a fit that does not keep every variable's, the start of its scenarios. */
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

/** A spot rate that stands for a curve: its history, and how to forecast it. */
interface KeyRate {
  readonly series: TimeSeries;
  forecast(options: ForecastOptions): Forecast;
}

/** The rates that stand for the curves of a fit or of its parts, named like 'nominal10y'. */
function keyRates(whole: DescribedFit): [string, KeyRate][] {
  return throughParts(whole, (fit, part) =>
    Object.entries(fit.panels ?? {}).flatMap(([curve, panel]) => {
      const usual = panel.maturities.filter((maturity) => USUAL_MATURITIES.includes(maturity));
      return (usual.length > 0 ? usual : panel.maturities).map((maturity): [string, KeyRate] => {
        const forecast = ({ steps, level, ...rest }: ForecastOptions): Forecast => {
          const own = Object.entries(rest).flatMap(([key, x]) =>
            key.startsWith(part) ? [[key.slice(part.length), x]] : [],
          );
          return fit.forecastRate!({ ...Object.fromEntries(own), steps, level, curve, maturity });
        };
        return [`${curve}${maturity}y`, { series: panel.series(maturity), forecast }];
      });
    }),
  );
}

/** A fit's history of all that a backtest can score. */
export function scoredHistory(fit: DescribedFit): Map<string, TimeSeries> {
  return new Map([...observedBy(fit), ...keyRates(fit).map(([name, { series }]) => [name, series] as const)]);
}

/** A fit's factors, which come first among its data. */
function factorsOf({ components = {}, data = {} }: DescribedFit): [string, TimeSeries][] {
  const count = Object.values(components).reduce((sum, { scores }) => sum + scores.length, 0);
  return Object.entries(data as Record<string, TimeSeries>).slice(0, count);
}

/** A fit's forecasts by name. Its factors are other quantities at each origin, so rates take their place. */
function forecastsOf(fit: DescribedFit, options: ForecastOptions): [string, Forecast][] {
  const all = fit.forecast(options);
  if (isForecast(all)) return [['value', all]];
  const factors = new Map(throughParts(fit, factorsOf));
  return [
    ...keyRates(fit).map(([name, rate]): [string, Forecast] => [name, rate.forecast(options)]),
    ...Object.entries(all).filter(([name]) => !factors.has(name)),
  ];
}

/** Refuses a fit in which any equation, of any part or country, runs past the origin. */
function checkNothingLater(fit: DescribedFit, origin: number): void {
  const equations = throughParts(fit, (own) => sampleOf(own).explained.map(([name, { sample }]) => [name, sample]));
  const late = equations.find(([, { periods }]) => periods[periods.length - 1] > origin);
  if (late) refuseDates(`${late[0]} runs to ${late[1].end}`);
}

function refuseDates(fault: string): never {
  const remedy = 'Fit the history that it is handed, and no other.';
  return fail('incompatible', 'fit', `it returned a fit of other dates, which could look ahead: ${fault}. ${remedy}`);
}

/** What a fit says from position `length` of the clock. A variable whose data stop short of there says nothing. */
export function claimsOf(
  fit: DescribedFit,
  options: ForecastOptions,
  clock: TimeSeries,
  length: number,
): [string, Claim][] {
  const origin = clock.periods[length - 1];
  checkNothingLater(fit, origin);
  const history = scoredHistory(fit);
  const forecasts = forecastsOf(fit, options);
  const start = forecasts.every(([name]) => history.has(name)) ? undefined : startOf(fit);
  return forecasts.flatMap(([name, forecast]): [string, Claim][] => {
    const { periods, frequency, isDated } = forecast.mean;
    const own = history.get(name);
    // Days are not consecutive, so there the data tell where the forecast starts from.
    const last = frequency === 'daily' ? (own ?? [...history.values()][0]).periods.at(-1)! : periods[0] - 1;
    if (last > origin || frequency !== clock.frequency || isDated !== clock.isDated)
      refuseDates(`${name} is forecast from ${forecast.mean.start}`);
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
  const first = start?.variables.includes(name) ? start.mean(name)[0] : NaN;
  const last = valueIn(series, clock.periods[length - 1]);
  // Simulated indices start at 1, whatever the base of the data.
  const isRebased = name.endsWith('Index') && first === 1 && last > 0;
  const agrees = seen
    ? seen.values.every((value, t) => isClose(value, valueIn(series, seen.periods[t])))
    : isRebased || isClose(first, last);
  return agrees ? { series, scale: isRebased ? last : 1 } : undefined;
}
