import type { Sample } from '../../estimation/fit.js';
import type { TimeSeries } from '../../series/time-series.js';
import type { CheckedParameters, WilkiePart } from './parameters.js';

type ByName = Readonly<Record<string, TimeSeries>>;

/** The parts whose likelihood is of the log change of an index. */
const INDEX_OF: Partial<Record<WilkiePart, string>> = {
  inflation: 'priceIndex',
  wages: 'wageIndex',
  dividends: 'dividendIndex',
};

/** What each part's likelihood is of. Two fits can be ranked only where these agree. */
export function wilkieSample(
  { longRate, shortRate, realYield }: CheckedParameters,
  history: ByName,
  residuals: ByName,
): Sample {
  const transforms: Partial<Record<WilkiePart, string>> = {
    dividendYield: 'logs',
    longRate: `the log of a real part with CW ${longRate?.CW}, CD ${longRate?.CD} and CMIN ${longRate?.CMIN}`,
    shortRate: `a spread in ${shortRate?.form ?? 'logs'}`,
    realYield: realYield?.form === 'logs' ? 'logs' : undefined,
  };
  const explained = Object.entries(residuals).map(([part, { periods, length }]) => {
    const index = INDEX_OF[part as WilkiePart];
    const series = index ? history[index].inflation({ over: 'period' }) : history[part];
    const first = periods[0] - series.periods[0];
    return [part, { sample: series.slice(first, first + length), transform: transforms[part as WilkiePart] }] as const;
  });
  return { history, explained };
}
