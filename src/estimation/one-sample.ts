// Likelihoods can be ranked only if they are of the very same observations.
import { isRecord } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { TimeSeries } from '../series/time-series.js';
import type { Fit } from './fit.js';
import { type DescribedFit, panelOf, startOf, throughParts } from './observed.js';

/** One series in a likelihood. */
interface Explained {
  /** Its values; or, if the fit does not keep them, its residuals, which have their dates. */
  readonly sample: TimeSeries;
  /** How many values before it were held back as lags. */
  readonly lags?: number;
  /** Where the values are not kept: the scale on which they are modelled, if there is a choice, and the last of them. */
  readonly unkept?: { readonly form: unknown; readonly last: number };
}

const REFUSAL = 'Likelihoods from different samples cannot be ranked.';

function explainedBy(fit: DescribedFit): [string, Explained][] {
  const { data, residuals, observations, model } = fit;
  const tail = (series: TimeSeries): Explained => ({
    sample: series.slice(-observations),
    lags: series.length - observations,
  });
  if (data instanceof TimeSeries) return [['value', tail(data)]];
  if (data) return Object.entries(data).map(([name, series]) => [name, tail(series)]);
  const { panel } = panelOf(fit);
  if (panel)
    return panel.countries.flatMap(({ name: country, rows }) =>
      Object.entries(rows).map(([name, [sample]]): [string, Explained] => [`${name} of ${country}`, { sample }]),
    );
  const start = startOf(fit);
  return Object.entries(residuals as Record<string, TimeSeries>).map(([name, sample]) => {
    const equation = (model.parameters as Record<string, unknown>)[name];
    const last = start?.variables.includes(name) ? start.mean(name)[0] : NaN;
    return [name, { sample, unkept: { form: isRecord(equation) ? equation.form : undefined, last } }];
  });
}

const span = ({ length, isDated, start, end }: TimeSeries): string =>
  `${length} observations${isDated ? `, ${start} to ${end}` : ''}`;

/** How the values of one variable differ between two fits, if they do. */
function difference([nameA, a]: [string, Explained], [nameB, b]: [string, Explained]): string | undefined {
  if (!a.unkept !== !b.unkept) return `${a.unkept ? nameA : nameB} explains its own transforms of the series`;
  if (a.unkept && b.unkept) {
    const [first, second] = [a.unkept, b.unkept];
    if (first.form !== second.form) return `${nameA} models ${first.form}, but ${nameB} ${second.form}`;
    const isOther = Math.abs(first.last - second.last) > 1e-9;
    return isOther ? `${nameA} ends at ${first.last}, but ${nameB} at ${second.last}` : undefined;
  }
  const [first, second] = [a.sample.values, b.sample.values];
  const size = first.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const i = second.findIndex((value, t) => Math.abs(value - first[t]) > 1e-12 * size);
  return i < 0 ? undefined : `at ${a.sample.label(i)} ${nameA} has the value ${first[i]}, but ${nameB} ${second[i]}`;
}

/** Refuses fits of other variables, dates or values, and warns where the values cannot be checked. */
export function checkOneSample(where: string, named: readonly (readonly [string, Fit])[]): Warning[] {
  const samples = named.map(([name, fit]) => {
    const own = throughParts(fit, explainedBy);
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
  const message =
    'These fits do not keep their data, so only their dates, forms and last values were checked. Each likelihood is of a transform of its series, which held parameters can change. Rely on the ranking only for the same data and transforms; otherwise use backtest.';
  return named.length > 1 && all.some(({ unkept }) => unkept) ? [{ code: 'unchecked-sample', message }] : [];
}
