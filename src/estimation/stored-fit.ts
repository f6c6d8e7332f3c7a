// Writes the stored form of a fit, which docs/conventions.md describes. Only registry/fit-from-json.ts reads it, so a
// bundle of one model holds this half alone.
import { isList, isRecord } from '../core/check.js';
import { FORMAT_VERSION, type ModelJSON } from '../core/json.js';
import { TimeSeries } from '../series/time-series.js';

/** The stored form of every fit. Beside these members it has copies of the fit's public ones, for other programs. */
export interface FitJSON {
  readonly kind: 'Fit';
  readonly version: number;
  readonly model: ModelJSON;
  readonly state: unknown;
  /** All that the fit is made from, beside its model. */
  readonly facts: unknown;
  /** Of `model`, `state` and `facts`. */
  readonly checksum: number;
  /** Each list of keys that an object among those three has, since a store may sort them. */
  readonly keys: readonly (readonly string[])[];
}

/** The member of a fit that holds its facts. */
export const FACTS: unique symbol = Symbol('facts');

/** What storing reads of a fit. */
interface Storable {
  readonly model: { toJSON(): ModelJSON };
  readonly state: unknown;
  readonly [FACTS]: object;
}

/** Plain JSON, in which whatever JSON would lose is an object that says under `$` what it is. */
function encode(value: unknown): unknown {
  if (Object.is(value, -0)) return { $: '-0' };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $: String(value) };
  if (isList(value)) return Array.from(value, encode);
  if (!isRecord(value)) return value;
  if (FACTS in value) return { $: 'fit', ...storeFit(value as unknown as Storable) };
  if (value instanceof TimeSeries) {
    const { name, measure, frequency, isDated, periods, values } = value;
    const dates = frequency === 'daily' ? { dates: value.dates } : { start: isDated ? value.start : periods[0] };
    return { $: 'series', name, measure, ...dates, values: encode(values) };
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, encode(item)]));
}

/** The 32-bit FNV-1a hash of the JSON text of the three members, by UTF-16 code unit. */
export function checksumOf({ model, state, facts }: Partial<Record<keyof FitJSON, unknown>>): number {
  const text = JSON.stringify([model, state, facts]);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x1000193);
  return hash >>> 0;
}

/** The distinct orders of keys within some JSON. */
function keyOrders(content: object): string[][] {
  const found = new Map<string, string[]>();
  JSON.stringify(content, (_, value) => {
    const keys = isRecord(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : [];
    if (keys.length > 1) found.set(JSON.stringify(keys), keys);
    return value;
  });
  return [...found.values()];
}

/** The members from which `fitFromJSON` makes the fit again. */
export function storeFit(fit: Storable): FitJSON {
  const content = { model: fit.model.toJSON(), state: fit.state, facts: encode(fit[FACTS]) };
  return { kind: 'Fit', version: FORMAT_VERSION, ...content, checksum: checksumOf(content), keys: keyOrders(content) };
}
