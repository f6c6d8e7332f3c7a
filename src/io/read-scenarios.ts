import { fail } from '../core/error.js';
import { noteAllCurves } from '../registry/model-from-json.js';
import type { ScenarioSet } from '../scenarios/scenario-set.js';
import { type Bytes, binaryFormat, toBytes } from './cells/decode.js';
import { decodeArrow } from './store/arrow-decoder.js';
import { decodeCSV } from './store/csv-decoder.js';
import { WHERE } from './store/stored-run.js';

/**
 * Reads back scenarios that were written as CSV or Arrow: the same numbers, bit for bit, with their `dt`, `dates`,
 * `firstPath`, `sources`, `measures` and `warnings`. A file that was cut short, or has a newer format version, is refused.
 */
export function readScenarios(source: string | Bytes): ScenarioSet {
  noteAllCurves();
  if (typeof source === 'string') {
    if (/^[^\n]{1,1000}\.(?:csv|arrow|feather)$/i.test(source))
      fail(
        'invalid-argument',
        WHERE,
        "that looks like a path. Pass the file's contents: readScenarios(readFileSync(path)).",
      );
    return decodeCSV(source);
  }
  const bytes = toBytes(WHERE, source);
  const format = binaryFormat(bytes);
  if (format === 'arrow' || format === 'arrowFile') return decodeArrow(bytes, format === 'arrowFile');
  if (format)
    fail('unsupported-format', WHERE, `the file is ${format}, and scenarios are read from plain CSV or Arrow.`);
  return decodeCSV(bytes);
}
