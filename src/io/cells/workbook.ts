// read-excel-file believes the sizes that a zip declares and pads every sheet to a full rectangle. So the archive is
// unpacked and measured here, and it is handed a plain copy that holds one sheet of known size.
import { zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/universal';
import { fail } from '../../core/error.js';
import type { Grid } from './grid.js';
import { MOST_SHEET_CELLS, checkCount, checkExtent } from './limits.js';
import { asDamage, concatenate, unzip } from './unpack.js';

const SLICE_BYTES = 1 << 20;
const MOST_SHEETS = 1000;
const DESCRIPTIONS = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'];
const isSheet = (name: string): boolean => /worksheets\/[^/]*\.xml$/.test(name);
const CELL_OR_ROW = /<(?:\w+:)?(c|row|si)(?=[\s>/])([^<>]*)>(?=(<\/)?)/g;
const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*?t=["'])e(?=["'])/g;
const UNCALCULATED = /<c( r="\w+")(?: s="\d+")?(?: t="n")?><f[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** The XML as text, in slices that each end where a cell or a shared string starts, or else at a tag. */
function* slicesOf(xml: Uint8Array): Generator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for (let at = 0; at < xml.length; at += SLICE_BYTES) {
    const text = rest + decoder.decode(xml.subarray(at, at + SLICE_BYTES), { stream: true });
    const cut = [text.lastIndexOf('<c '), text.lastIndexOf('<')].find((index) => index > 0) ?? text.length;
    yield text.slice(0, cut);
    rest = text.slice(cut);
  }
  yield rest;
}

/** Refuses a sheet that would fill too large a rectangle. Cells that only carry a style do not count towards it. */
function measure(where: string, xml: Uint8Array): void {
  let [rows, columns, tags] = [0, 0, 0];
  for (const slice of slicesOf(xml)) {
    for (const [, tag, attributes, isClosed] of slice.matchAll(CELL_OR_ROW)) {
      const [, letters = '', digits = '0'] = /\sr\s*=\s*["']([^\d"']*)([^"']*)/.exec(attributes) ?? [];
      if (!/^[A-Z]*\d+$/.test(letters + digits)) throw asDamage(where, new Error('a cell has no plain address'));
      tags += Number(tag !== 'row');
      if (tag === 'row') checkExtent(where, Number(digits), 1, MOST_SHEET_CELLS);
      if (tag === 'si' || isClosed || attributes.endsWith('/')) continue;
      let column = 0;
      for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
      [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
    }
    checkCount(where, 'cells', tags, MOST_SHEET_CELLS);
    checkExtent(where, rows, columns, MOST_SHEET_CELLS);
  }
}

/** Errors such as #DIV/0!, and formulas that were never calculated, would be read as blanks. As text they are seen. */
function exposeErrors(xml: Uint8Array): Uint8Array {
  const encoder = new TextEncoder();
  const exposed = (slice: string): string =>
    slice.replace(ERROR_TYPE, '$1str').replace(UNCALCULATED, '<c$1 t="str"><v>#UNCALCULATED</v></c>');
  return concatenate(Array.from(slicesOf(xml), (slice) => encoder.encode(exposed(slice))));
}

function toGrid(data: readonly (readonly unknown[])[]): Grid {
  const columns = data[0]?.length ?? 0;
  return {
    rows: data.length,
    columns,
    isTransposed: false,
    text(row, column) {
      const value = data[row]?.[column] ?? '';
      if (!(value instanceof Date)) return String(value);
      // A formula's date can fall a rounding error short of midnight.
      return new Date(value.getTime() + 500).toJSON()?.slice(0, 10) ?? '#DATE';
    },
    isStoredNumber: (row, column) => typeof data[row]?.[column] === 'number',
    width: () => columns,
  };
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** For each element of one name, the function that gives its attributes. */
function elements(xml: Uint8Array | undefined, name: string): ((attribute: string) => string)[] {
  const text = new TextDecoder().decode(xml?.subarray(0, 8 * SLICE_BYTES));
  return Array.from(text.matchAll(new RegExp(`<(?:\\w+:)?${name}\\s[^<]*`, 'g')), ([element]) => (attribute) => {
    const value = new RegExp(`[\\s:]${attribute}=(["'])(.*?)\\1`).exec(element)?.[2] ?? '';
    return value.replace(/&(?:([a-z]+)|#(\w+));/g, (whole, word?: string, code?: string) =>
      word ? (ENTITIES[word] ?? whole) : String.fromCharCode(Number(`0${code}`)),
    );
  });
}

/** An open .xlsx file. */
export interface Workbook {
  readonly sheets: readonly string[];
  /** The cells of the sheet at a position, from 0. */
  read(position: number): Promise<Grid>;
}

/** Unpacks a workbook within the limits, and lists its sheets. */
export function openWorkbook(where: string, bytes: Uint8Array): Workbook {
  const parts = unzip(
    where,
    bytes,
    (name) => DESCRIPTIONS.includes(name) || isSheet(name) || /(?:sharedStrings|styles)\d*\.xml$/i.test(name),
  );
  if (!DESCRIPTIONS.every((name) => parts.has(name)))
    fail(
      'unreadable-file',
      where,
      'the file is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  const shared = [...parts].filter(([name]) => !isSheet(name));
  for (const [, xml] of shared) measure(where, xml);
  const sheets = elements(parts.get(DESCRIPTIONS[0]), 'sheet');
  checkCount(where, 'sheets', sheets.length, MOST_SHEETS);
  const targets = new Map(
    elements(parts.get(DESCRIPTIONS[1]), 'Relationship').map((link) => [link('Id'), link('Target')]),
  );
  return {
    sheets: sheets.map((sheet) => sheet('name')),
    async read(position) {
      const target = targets.get(sheets[position]('id')) ?? '';
      if (target.includes('chartsheets/')) return toGrid([]);
      const name = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      try {
        const xml = parts.get(name);
        if (!xml) throw new Error(`the workbook lacks ${name}`);
        measure(where, xml);
        const copy = zipSync(Object.fromEntries([...shared, [name, exposeErrors(xml)]]), { level: 0 });
        return toGrid(await readSheet(copy.buffer as ArrayBuffer, position + 1));
      } catch (cause) {
        throw asDamage(where, cause);
      }
    },
  };
}
