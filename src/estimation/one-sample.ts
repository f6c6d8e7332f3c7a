// Likelihoods can be ranked only if they are of the very same observations.
import { fail } from '../core/error.js';
import type { TimeSeries } from '../series/time-series.js';
import type { Explained, Fit } from './fit.js';
import { type DescribedFit, sampleOf, throughParts } from './observed.js';

const REFUSAL = 'Likelihoods from different samples cannot be ranked.';

const span = ({ length, isDated, start, end }: TimeSeries): string =>
  `${length} observations${isDated ? `, ${start} to ${end}` : ''}`;

/** How the values of one variable differ between two fits, if they do. */
function difference([nameA, a]: [string, Explained], [nameB, b]: [string, Explained]): string | undefined {
  if (a.transform !== b.transform)
    return `${nameA} models ${a.transform ?? 'the values'}, but ${nameB} ${b.transform ?? 'the values'}`;
  const [first, second] = [a.sample.values, b.sample.values];
  const size = first.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const i = second.findIndex((value, t) => Math.abs(value - first[t]) > 1e-12 * size);
  return i < 0 ? undefined : `at ${a.sample.label(i)} ${nameA} has the value ${first[i]}, but ${nameB} ${second[i]}`;
}

/** Refuses fits of other variables, dates or values. */
export function checkOneSample(where: string, named: readonly (readonly [string, Fit])[]): void {
  const samples = named.map(([name, fit]) => {
    const own = throughParts(fit, (part) => sampleOf(part).explained);
    // A lone series is the same whatever it is called.
    return { name, fit: fit as DescribedFit, own: new Map(own.length === 1 ? [['', own[0][1]]] : own) };
  });
  const all = samples.flatMap(({ own }) => [...own.values()]);
  const first = samples.find(({ own }) => [...own.values()][0].sample.isDated) ?? samples[0];
  const refuse = (fault: string, remedy: string): never =>
    fail('incompatible', where, `${fault}. ${REFUSAL} ${remedy}`);
  const list = (own: Map<string, Explained>): string => [...own.keys()].sort().join(', ') || 'one series';
  for (const { name, fit, own } of samples) {
    if (list(own) !== list(first.own))
      refuse(
        `${first.name} explains ${list(first.own)}, but ${name} ${list(own)}`,
        'Fit the same variables under the same names, or compare their forecasts with backtest.',
      );
    for (const [variable, expected] of first.own) {
      const found = own.get(variable)!;
      const [a, b] = [expected.sample, found.sample];
      const of = variable && `for ${variable}, `;
      if (a.length !== b.length || (b.isDated && span(a) !== span(b)))
        refuse(
          `${of}${first.name} explains ${span(a)}, but ${name} ${span(b)}`,
          variable
            ? 'Cut the data so that these agree: a model with fewer lags needs as many values sliced off the start.'
            : `Fit one series with holdBack: ${Math.max(...all.map(({ lags = 0 }) => lags))}; for a model without that option, slice values off the start.`,
        );
      const fault = difference([first.name, expected], [name, found]);
      if (fault)
        refuse(
          of + fault,
          fit.components
            ? 'Principal components change with the dates and maturities. Compare their forecasts with backtest.'
            : `Fit ${variable ? 'the same' : 'one'} series, in the same units and with the same transform.`,
        );
    }
  }
}
