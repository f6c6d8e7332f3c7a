import { isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { openEnvelope } from '../core/json.js';
import { FIT_CLASS, Fit } from '../estimation/fit.js';
import { checksumOf } from '../estimation/stored-fit.js';
import type { Measure } from '../series/inflation-options.js';
import { TimeSeries } from '../series/time-series.js';
import { modelFromJSON } from './model-from-json.js';

/** A daily series lists its dates. Any other has a start, which for undated values is a position. */
interface StoredSeries {
  readonly name?: string;
  readonly measure?: Measure;
  readonly start?: string | number;
  readonly dates?: readonly string[];
  readonly values: readonly unknown[];
}

const WHERE = 'fitFromJSON';
const SPELT_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];

const refuse = (message: string): never => fail('unsupported-format', WHERE, message);

function decodeSeries({ name, start = 0, dates, values: stored }: StoredSeries): TimeSeries {
  const values = decode(stored) as number[];
  if (dates) {
    const entries = dates.map((date, i) => [date, values[i]] as const);
    return TimeSeries.fromEntries(entries, { name, frequency: 'daily' });
  }
  if (typeof start === 'string') return TimeSeries.from(values, { start, name });
  return TimeSeries.from([...new Array(start).fill(NaN), ...values], { name }).slice(start);
}

function decode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(decode);
  if (!isRecord(value)) return value;
  const { $: sort } = value;
  // A user may have named a variable '$', but no such name holds text.
  if (typeof sort !== 'string')
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, decode(item)]));
  if (sort === 'fit') return fitFromJSON(value);
  if (sort === 'series') return decodeSeries(value as unknown as StoredSeries).withMeasure(value.measure as Measure);
  return SPELT_NUMBERS.includes(sort) ? Number(sort) : refuse(`it holds a ${show(sort)}. Upgrade macrosim.`);
}

/** The stored fit as it was written, if a store has since sorted its keys. The checksum then says whether that worked. */
function inWrittenOrder(json: Record<string, unknown>): Record<string, unknown> {
  if (json.checksum === checksumOf(json) || !Array.isArray(json.keys)) return json;
  const setOf = (keys: readonly string[]): string => JSON.stringify(keys.toSorted());
  const orders = new Map(json.keys.filter(Array.isArray).map((keys: string[]) => [setOf(keys), keys]));
  const reorder = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(reorder);
    if (!isRecord(value)) return value;
    const keys = Object.keys(value);
    return Object.fromEntries((orders.get(setOf(keys)) ?? keys).map((key) => [key, reorder(value[key])]));
  };
  return reorder(json) as Record<string, unknown>;
}

/** Why something is no stored fit, and what to do with it. */
function otherThanFit(json: unknown): string {
  const fault = `expected a fit as JSON.stringify stores it; got ${show(json)}.`;
  if (typeof json === 'string') return `${fault} Pass the text through JSON.parse first.`;
  if (json instanceof Fit) return 'this is a fit already, and needs no opening.';
  if (!isRecord(json)) return fault;
  if ('parameters' in json) return `this is a stored ${show(json.kind)}, not a fit. Open it with modelFromJSON.`;
  if (!('model' in json) || 'facts' in json) return `${fault} Its kind is ${show(json.kind)}, not 'Fit'.`;
  return "this has a model, but not the facts of a whole fit. Open modelFromJSON(json.model), and give json.state as a run's initial.";
}

/**
 * Opens the parsed JSON of any model's fit. It forecasts and simulates as the original does, and nothing is estimated
 * again. `F` names the type of fit that you stored, and is not checked.
 */
export function fitFromJSON<F extends Fit = Fit>(stored: unknown): F {
  if (!isRecord(stored) || stored.kind !== 'Fit') return refuse(otherThanFit(stored));
  openEnvelope(WHERE, stored);
  const json = inWrittenOrder(stored);
  if (json.checksum !== checksumOf(json)) {
    refuse(
      'the model, state or facts are not as they were stored: something is missing or changed. Keep the JSON as text, and open it unchanged.',
    );
  }
  const model = modelFromJSON(json.model);
  const { [FIT_CLASS]: Class } = model.constructor as { [FIT_CLASS]?: new (model: unknown, facts: unknown) => F };
  if (!Class) return refuse(`this release has no fit of ${show(model.kind)}. Upgrade macrosim.`);
  return new Class(model, decode(json.facts));
}
