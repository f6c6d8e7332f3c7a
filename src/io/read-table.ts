import { checkString } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { type Bytes, binaryFormat, decode, toBytes, wideEncoding } from './cells/decode.js';
import { HEAD_LENGTH, countCells, findDelimiter, parseDelimited } from './cells/delimited.js';
import { checkBytes } from './cells/limits.js';
import { gunzip } from './cells/unpack.js';
import { type TableOptions, checkTableOptions } from './options.js';
import { Table } from './table.js';

/** The options of {@link readTable}. */
export interface ReadTableOptions extends TableOptions {
  /** The character between cells. Default: a comma, semicolon, tab or bar, whichever fits. */
  readonly delimiter?: string;
  /** A label that `TextDecoder` knows. Default: UTF-16 if it is marked, UTF-8 if it is valid, else Windows-1252. */
  readonly encoding?: string;
}

const WHERE = 'readTable';
const OTHER_FORMATS = {
  zip: 'a workbook or a zip archive. Use await readWorkbook(bytes) for .xlsx, and unpack an archive first',
  gzip: 'compressed twice. Unpack it first',
  xls: 'an .xls workbook. Save it as .xlsx or CSV',
  pdf: 'a PDF. Download the data as CSV or .xlsx',
  parquet: 'Parquet. Save it as CSV',
  arrow: 'Arrow. Use readScenarios(bytes) for stored scenarios',
  arrowFile: 'Arrow. Use readScenarios(bytes) for stored scenarios',
};

function checkIsTable(head: string): void {
  const start = head.trimStart().slice(0, 300);
  const refuse = (fault: string): never => fail('unreadable-file', WHERE, fault);
  if (start === '' && head.length < HEAD_LENGTH / 2) refuse('the file is empty. Fetch or save it again.');
  if (head.includes('\0')) refuse('the file is not text. If it is UTF-16, pass its bytes rather than a string.');
  if (/^<[!?a-z][^,;\t]*>/i.test(start))
    refuse('the file is HTML or XML, perhaps an error page. Download the data as CSV or .xlsx.');
  if (/^(?:\[\s*)*\{\s*"/.test(start))
    refuse('the file is JSON. Download the data as CSV, or use TimeSeries.fromEntries.');
  if (/^[^\n]*\.(?:csv|tsv|txt|xlsx|gz)$/i.test(head.slice(0, 1000)))
    refuse(`${show(head)} looks like a path. Pass the file's contents: readTable(readFileSync(path)).`);
}

function unpacked(source: unknown): Uint8Array {
  const given = toBytes(WHERE, source);
  checkBytes(WHERE, 'the file holds', given.length);
  const bytes = binaryFormat(given) === 'gzip' ? gunzip(WHERE, given) : given;
  const format = binaryFormat(bytes);
  return format ? fail('unreadable-file', WHERE, `the file is ${OTHER_FORMATS[format]}.`) : bytes;
}

/** The start of a file and its code units, which are enough to count its cells before any memory goes on its text. */
function preview(bytes: Uint8Array): { head: string; units: Uint8Array | Uint16Array } {
  const wide = wideEncoding(bytes);
  const head = new TextDecoder(wide).decode(bytes.subarray(0, HEAD_LENGTH));
  if (!wide) return { head, units: bytes };
  const [low, high] = wide === 'utf-16le' ? [0, 1] : [1, 0];
  return {
    head,
    units: new Uint16Array(bytes.length >> 1).map((_, i) => bytes[2 * i + low] | (bytes[2 * i + high] << 8)),
  };
}

/**
 * Reads a file of delimited text, as statistical offices and spreadsheets write it, gzipped or not. Give it the
 * file's bytes, so that the encoding can be found, or its text. The limits are 256 MB and 50 million cells.
 */
export function readTable(source: string | Bytes, options: ReadTableOptions = {}): Table {
  const checked = checkTableOptions(WHERE, options, ['delimiter', 'encoding']);
  if (checked.encoding !== undefined) checkString(WHERE, 'encoding', checked.encoding);
  if (checked.delimiter !== undefined && !/^[\t !#-~]$/.test(checkString(WHERE, 'delimiter', checked.delimiter)))
    fail(
      'invalid-argument',
      WHERE,
      `delimiter must be one ASCII character other than a quote; got ${show(checked.delimiter)}.`,
    );

  const contents = typeof source === 'string' ? source : unpacked(source);
  checkBytes(WHERE, 'the file holds', contents.length);
  const { head, units } =
    typeof contents === 'string' ? { head: contents.slice(0, HEAD_LENGTH), units: contents } : preview(contents);
  checkIsTable(head);
  const delimiter = checked.delimiter ?? findDelimiter(head.replace(/^\ufeff+/, ''));
  const cells = countCells(WHERE, units, delimiter.charCodeAt(0));
  const { text, encoding } =
    typeof contents === 'string' ? { text: contents, encoding: undefined } : decode(WHERE, contents, checked.encoding);
  return new Table(WHERE, parseDelimited(WHERE, text.replace(/^\ufeff+/, ''), delimiter, cells), checked, {
    encoding,
    delimiter,
  });
}
