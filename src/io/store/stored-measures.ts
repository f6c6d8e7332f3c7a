// What the series in a CSV file of the library's own measure, from its line of metadata.
import { isRecord } from '../../core/check.js';
import { MacrosimError } from '../../core/error.js';
import type { InflationOptions, Measure } from '../../series/inflation-options.js';
import { checkMeasures } from '../../series/measure.js';
import { METADATA_LINE } from './csv-encoder.js';

/** The measures by the names of their series. A line that a spreadsheet has broken up gives none. */
export function storedMeasures(head: string): ReadonlyMap<string, Measure> {
  if (!head.startsWith(METADATA_LINE)) return new Map();
  try {
    const facts: unknown = JSON.parse(head.slice(METADATA_LINE.length, head.search(/[\r\n]/)));
    if (!isRecord(facts) || facts.kind !== 'series' || !isRecord(facts.measures)) return new Map();
    const given = facts.measures as Record<string, InflationOptions>;
    return new Map(Object.entries(checkMeasures('its metadata', given, Object.keys(given))));
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof MacrosimError) return new Map();
    throw error;
  }
}
