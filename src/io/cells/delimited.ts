import Papa from 'papaparse';
import { fail } from '../../core/error.js';
import { readStamp } from '../dates/stamp.js';
import type { Grid } from './grid.js';
import { checkExtent } from './limits.js';
import { isMissingMark, isNumeral } from './numerals.js';
import { GridPacker } from './packed-grid.js';

/** In order of preference when two fit equally: a comma is the likeliest to be part of a number. */
const DELIMITERS = ['\t', ';', '|', ','];
/** How much of a file's start shows its delimiter. */
export const HEAD_LENGTH = 1 << 18;
const CHUNK_LENGTH = 1 << 18;
const LONGEST_ROW = 16_000_000;
const [QUOTE, LINE_FEED, CARRIAGE_RETURN] = [34, 10, 13];

/** One kind of line end, and no space before an opening quote, which would turn the quote into text. */
function regularise(text: string, delimiter: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  // The version line of a stored file holds JSON, whose quotes are not those of CSV.
  const unversioned = lines.startsWith('# macrosim {') ? lines.replace(/^.*/, '# macrosim') : lines;
  if (!unversioned.includes(' "')) return unversioned;
  const code = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return unversioned.replace(new RegExp(`(^|${code}) +"(?!"(?!${code}|$))`, 'gm'), '$1"');
}

/** The delimiter that a first line `sep=;` declares, or else the one that leaves the most text as numbers and dates. */
export function findDelimiter(head: string): string {
  const declared = /^"?sep=(.)"?\s*$/im.exec(head.slice(0, 12));
  if (declared) return declared[1];
  const scores = DELIMITERS.map((delimiter) => {
    if (!head.includes(delimiter)) return 0;
    const rows = Papa.parse<string[]>(regularise(head, delimiter), { delimiter, newline: '\n', preview: 400 }).data;
    const cells = rows.flatMap((row) => (row.length > 1 ? row.slice(0, 50).map((cell) => cell.trim()) : []));
    const understood = cells.filter((cell) => isNumeral(cell) || isMissingMark(cell) || readStamp(cell));
    return understood.reduce((sum, cell) => sum + cell.length, 0);
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : DELIMITERS[scores.indexOf(best)];
}

/** Counts the cells without decoding or storing any, and refuses too many. `source` is text or its code units. */
export function countCells(where: string, source: string | Uint8Array | Uint16Array, delimiter: number): number {
  let [cells, rows, widest, width, isQuoted, previous] = [1, 0, 1, 1, false, LINE_FEED];
  for (let i = 0; i < source.length; i++) {
    const code = typeof source === 'string' ? source.charCodeAt(i) : source[i];
    if (code === QUOTE) {
      // A quote in the middle of a bare cell, as in 5", opens nothing.
      isQuoted = !isQuoted && (previous === delimiter || previous <= QUOTE || i <= 3);
    } else if (isQuoted) {
      continue;
    } else if (code === delimiter) {
      width++;
    } else if (code === CARRIAGE_RETURN || (code === LINE_FEED && previous !== CARRIAGE_RETURN)) {
      cells += width;
      if (width > widest) widest = width;
      if (++rows % 4096 === 0) checkExtent(where, rows, widest);
      width = 1;
    }
    previous = code;
  }
  checkExtent(where, rows, Math.max(widest, width));
  return cells + width;
}

/** Splits text into cells, a chunk at a time. */
export function parseDelimited(where: string, text: string, delimiter: string, expectedCells: number): Grid {
  const packer = new GridPacker(expectedCells);
  let unfinished = 0;
  const chunk = ({ data, errors }: Papa.ParseResult<string[]>): void => {
    const fault = errors.find(({ row = 0 }) => row < data.length);
    if (fault) {
      const row = packer.rows + (fault.row ?? 0) + 1;
      fail(
        'unreadable-file',
        where,
        `a quote in row ${row} is not closed where its cell ends. Close it, or double it.`,
      );
    }
    unfinished = data.length === 0 ? unfinished + CHUNK_LENGTH : 0;
    if (unfinished > LONGEST_ROW)
      fail(
        'too-large',
        where,
        `row ${packer.rows + 1} is longer than the limit of 16 MB. Look for a quote that is not closed.`,
      );
    for (const row of data) packer.add(row);
    checkExtent(where, packer.rows, packer.columns);
  };
  const lines = regularise(text, delimiter);
  Papa.parse(lines.endsWith('\n') ? lines.slice(0, -1) : lines, {
    delimiter,
    newline: '\n',
    chunkSize: CHUNK_LENGTH,
    chunk,
  } as Papa.ParseConfig);
  return packer.finish();
}
