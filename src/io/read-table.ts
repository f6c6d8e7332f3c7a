import { checkString } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { type Bytes, binaryFormat, findEncoding, textSlices, toBytes, wideEncoding } from './cells/decode.js';
import { countCells, findDelimiter, parseDelimited } from './cells/delimited.js';
import { checkBytes } from './cells/limits.js';
import { GridPacker } from './cells/packed-grid.js';
import { gunzip } from './cells/unpack.js';
import { type TableOptions, checkTableOptions } from './options.js';
import { storedMeasures } from './store/stored-measures.js';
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
  if (start === '') refuse('the file is empty. Fetch or save it again.');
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
  const wide = typeof contents === 'string' ? undefined : wideEncoding(contents);
  const [head = ''] = textSlices(contents, wide);
  checkIsTable(head);
  const delimiter = checked.delimiter ?? findDelimiter(head);
  const packer = new GridPacker(contents.length, countCells(WHERE, contents, wide, delimiter.charCodeAt(0)));
  const encoding = typeof contents === 'string' ? undefined : findEncoding(WHERE, contents, checked.encoding);
  const grid = parseDelimited(WHERE, textSlices(contents, encoding), delimiter, packer);
  return new Table(WHERE, grid, checked, { encoding, delimiter }, storedMeasures(head));
}
