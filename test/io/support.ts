import { strToU8, zipSync } from 'fflate';
import { readTable } from '../../src/io/index.js';

/** A series on one line: '2020-01=1 2020-02=NaN'. */
export const spelled = (series) =>
  series
    .entries()
    .map(([date, value]) => `${date}=${value}`)
    .join(' ');

/** The series of a file whose lines are given with ⏎ between them. */
export const read = (lines, column = undefined, options = {}, tableOptions = {}) =>
  spelled(readTable(lines.replaceAll('⏎', '\n'), tableOptions).series(column, options));

const letters = (column) =>
  (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** A number, a string, `{ serial }` for a date cell, or `{ type, xml }` for anything else. */
function cellXML(cell, address) {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string') return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  if ('serial' in cell) return `<c r="${address}" s="1"><v>${cell.serial}</v></c>`;
  return `<c r="${address}"${cell.type ? ` t="${cell.type}"` : ''}>${cell.xml}</c>`;
}

const rowsXML = (rows) =>
  rows
    .map((row, i) => `<row r="${i + 1}">${row.map((cell, j) => cellXML(cell, letters(j) + (i + 1))).join('')}</row>`)
    .join('');

/** The parts of a small .xlsx file. Each sheet is rows of cells, or their XML. */
export function workbookParts(sheets, properties = '') {
  const entries = Object.entries(sheets);
  const kinds = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const each = (write) => entries.map(([name], i) => write(name, i + 1)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${kinds}">${properties}<sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="s${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, n) => `<Relationship Id="s${n}" Type="${kinds}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  entries.forEach(([, rows], i) => {
    parts[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet><sheetData>${typeof rows === 'string' ? rows : rowsXML(rows)}</sheetData></worksheet>`;
  });
  return Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]));
}

export const workbook = (sheets, properties = '') => zipSync(workbookParts(sheets, properties));
