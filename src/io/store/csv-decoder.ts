import Papa from 'papaparse';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import { textSlices } from '../cells/decode.js';
import { METADATA_LINE, defuse } from './csv-encoder.js';
import { RunFiller, openRun, parseFacts, refuseDamage } from './stored-run.js';

const LONGEST_LINE = 64_000_000;
const LONGEST_TRAILER = 100;

/** `Number` alone would take a blank for 0 and '0x10' for 16. */
const toNumber = (text: string): number => (/^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN);

/** Scenarios from the CSV that `toCSV` and `streamCSV` write. */
export function decodeCSV(source: string | Uint8Array): ScenarioSet {
  const slices = textSlices(source);
  let pending = '';
  const readMore = (): boolean => {
    const { done, value = '' } = slices.next();
    pending += value;
    if (pending.length > LONGEST_LINE) refuseDamage('a line does not end.');
    return !done;
  };
  readMore();
  const hasMetadata = pending.startsWith(METADATA_LINE);
  while (hasMetadata && !pending.includes('\n') && readMore());
  const lineEnd = pending.indexOf('\n');
  const run = openRun(hasMetadata ? pending.slice(METADATA_LINE.length, lineEnd) : undefined);
  const parser = new Papa.Parser({
    delimiter: ',',
    newline: pending[lineEnd - 1] === '\r' ? '\r\n' : '\n',
    comments: '#',
  });
  pending = pending.slice(lineEnd + 1);

  const tail = [...textSlices(source.slice(-LONGEST_TRAILER))].join('');
  const trailer = tail.trimEnd().split('\n').pop() ?? '';
  if (!tail.endsWith('\n')) refuseDamage('its last line does not end.');
  if (run.paths === undefined && !trailer.startsWith(METADATA_LINE))
    refuseDamage('it lacks the last line, which counts its paths.');
  const paths = run.paths ?? Number(parseFacts(trailer.slice(METADATA_LINE.length)).paths);
  const filler = new RunFiller(run, paths, source.length / 2, defuse);

  let isHeaderRead = false;
  do {
    const { data, meta } = parser.parse(pending, 0, true) as Papa.ParseResult<string[]>;
    pending = pending.slice(meta.cursor);
    const rows = data.filter((row) => row.length > 1 || row[0] !== '');
    if (rows.some((row) => row.length !== run.fields.length))
      refuseDamage(`a row does not have ${run.fields.length} cells.`);
    if (!isHeaderRead && rows.length > 0) {
      if (rows.shift()?.some((name, j) => name !== defuse(run.fields[j].name)))
        refuseDamage('its header differs from its metadata.');
      isHeaderRead = true;
    }
    filler.add(
      rows.length,
      (field, row) => toNumber(rows[row][field]),
      (field, row) => rows[row][field],
    );
  } while (readMore());
  return filler.finish();
}
