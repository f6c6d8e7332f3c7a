// What a fit says of the data behind it. Backtests, comparisons and reports all read it here.
import { unlessRefused } from '../core/error.js';
import type { DistributionByStep } from '../scenarios/distribution-by-step.js';
import { TimeSeries } from '../series/time-series.js';
import { type Fit, SAMPLE, type Sample } from './fit.js';
import type { Forecast, ForecastOptions } from './forecast.js';

type ByName<T> = Readonly<Record<string, T>>;

/** What is read here of a `YieldPanel`, which lies in a later layer. */
export interface Curves {
  readonly maturities: readonly number[];
  series(maturity: number): TimeSeries;
  between(from?: string, to?: string): Curves;
}

/** A fit, with the members by which fits of any kind describe themselves. Each has those that apply to it. */
export interface DescribedFit extends Fit {
  /** The series that it explains. */
  readonly data?: TimeSeries | ByName<TimeSeries>;
  readonly [SAMPLE]?: () => Sample;
  /** The fits that it joins. */
  readonly parts?: ByName<Fit>;
  /** The curves that it reduces to factors, their components, and the forecast of one of their rates. */
  readonly panels?: ByName<Curves>;
  readonly components?: ByName<{ readonly scores: readonly TimeSeries[] }>;
  readonly forecastRate?: (options: ForecastOptions & { maturity: number; curve: string }) => Forecast;
  /** The probability of each regime through the sample. */
  readonly smoothed?: readonly TimeSeries[];
}

/**
 * What `read` finds in each part, given the prefix of that part's options. A 'value' takes its part's name, and a name
 * that two parts have follows it.
 */
export function throughParts<T>(
  fit: DescribedFit,
  read: (fit: DescribedFit, prefix: string) => readonly (readonly [string, T])[],
  prefix = '',
): [string, T][] {
  if (!fit.parts) return read(fit, prefix).map(([name, item]) => [name, item]);
  const found = Object.entries(fit.parts).flatMap(([part, own]) =>
    throughParts(own, read, `${prefix}${part}.`).map(([name, item]) => ({
      part,
      name: name === 'value' ? part : name,
      item,
    })),
  );
  const isShared = (name: string): boolean => found.filter((other) => other.name === name).length > 1;
  return found.map(({ part, name, item }) => [name !== part && isShared(name) ? `${part}.${name}` : name, item]);
}

/** What a fit with no parts was made from. */
export function sampleOf(fit: DescribedFit): Sample {
  const own = fit[SAMPLE]?.();
  if (own) return own;
  const { data = {}, observations } = fit;
  const history = data instanceof TimeSeries ? { value: data } : data;
  const explained = Object.entries(history).map(
    ([name, series]) => [name, { sample: series.slice(-observations), lags: series.length - observations }] as const,
  );
  return { history, explained };
}

/** The history that a fit keeps, by the names of its variables. A variable of a part is also under 'part.variable'. */
export function observedBy(fit: DescribedFit): Map<string, TimeSeries> {
  const spelt = Object.entries(fit.parts ?? {}).flatMap(([part, own]) =>
    Array.from(observedBy(own), ([name, series]) => [`${part}.${name}`, series] as const),
  );
  return new Map([...throughParts(fit, (own) => Object.entries(sampleOf(own).history)), ...spelt]);
}

/** One step of a fit's scenarios, which start at the last values that it saw; `undefined` if a run needs more. */
export const startOf = (fit: Fit): DistributionByStep | undefined =>
  unlessRefused<DistributionByStep | undefined>(
    () => fit.simulate({ paths: 1, steps: 1 }),
    () => undefined,
  );

/** The index of which each of the library's rates of inflation is the change. */
const INDEX_OF: ByName<string | undefined> = { inflation: 'priceIndex', wageInflation: 'wageIndex' };

/** The history of a run's variable: the series of its name, or what the library's names make it from the others. */
export function historyOf(
  variable: string,
  known: ReadonlyMap<string, TimeSeries>,
  { measures, dt }: Pick<DistributionByStep, 'measures' | 'dt'>,
): TimeSeries | undefined {
  const part = variable.slice(0, variable.lastIndexOf('.') + 1);
  const own = variable.slice(part.length);
  const [index, rate, inflation] = [INDEX_OF[own], 'interestRate', 'inflation'].map((name) =>
    name === undefined ? undefined : (known.get(part + name) ?? known.get(name)),
  );
  const derive = (): TimeSeries | undefined => {
    if (own === 'realRate') return inflation && rate?.subtract(inflation);
    const isInStep = index && Math.abs(index.dt / dt - 1) < 1e-6;
    return isInStep && measures[variable] ? index.trim().inflation(measures[variable]) : undefined;
  };
  return known.get(variable) ?? unlessRefused(derive, () => undefined);
}
