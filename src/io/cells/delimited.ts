import Papa from 'papaparse';
import { fail } from '../../core/error.js';
import { readStamp } from '../dates/stamp.js';
import type { Grid } from './grid.js';
import { checkExtent } from './limits.js';
import { isMissingMark, isNumeral } from './numerals.js';
import type { GridPacker } from './packed-grid.js';

/** In order of preference when two fit equally: a comma is the likeliest to be part of a number. */
const DELIMITERS = ['\t', ';', '|', ','];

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

/** Counts the cells without decoding or storing any, and refuses too many. */
export function countCells(
  where: string,
  source: string | Uint8Array,
  encoding: string | undefined,
  delimiter: number,
): number {
  let [cells, rows, widest, width, isQuoted, previous] = [1, 0, 1, 1, false, LINE_FEED];
  const [stride, low] = [encoding?.startsWith('utf-16') ? 2 : 1, Number(encoding === 'utf-16be')];
  for (let i = 0; i < source.length; i += stride) {
    let code = typeof source === 'string' ? source.charCodeAt(i) : source[i + low];
    if (stride === 2) code |= (source[i + 1 - low] as number) << 8;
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

/** Splits text into cells, a slice at a time. */
export function parseDelimited(where: string, slices: Iterable<string>, delimiter: string, packer: GridPacker): Grid {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  let [lineStart, rowStart] = ['', ''];
  const parse = (lines: string, isLast: boolean): void => {
    const text = rowStart + regularise(lines, delimiter);
    const { data, errors, meta } = parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
    const fault = errors.find(({ row = 0 }) => row < data.length);
    if (fault) {
      const row = packer.rows + (fault.row ?? 0) + 1;
      fail(
        'unreadable-file',
        where,
        `a quote in row ${row} is not closed where its cell ends. Close it, or double it.`,
      );
    }
    for (const row of data) packer.add(row);
    checkExtent(where, packer.rows, packer.columns);
    rowStart = text.slice(meta.cursor);
  };
  for (const slice of slices) {
    // A carriage return at the very end waits for the line feed that may follow it.
    const end = Math.max(slice.lastIndexOf('\n'), slice.slice(0, -1).lastIndexOf('\r')) + 1;
    if (end > 0) parse(lineStart + slice.slice(0, end), false);
    lineStart = (end > 0 ? '' : lineStart) + slice.slice(end);
    if (rowStart.length + lineStart.length > LONGEST_ROW)
      fail(
        'too-large',
        where,
        `row ${packer.rows + 1} is longer than the limit of 16 MB. Look for a quote that is not closed.`,
      );
  }
  parse(lineStart.replace(/[ \r]$/, ''), true);
  return packer.finish();
}
