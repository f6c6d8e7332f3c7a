import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readWorkbook } from '../../src/io/index.js';
import { expectRefusal } from '../support/expect.js';
import { spelled, workbook, workbookParts } from './support.js';

const data = [
  ['Prices'],
  [],
  [null, 'date', 'x'],
  [null, { serial: 43861 }, 1.234],
  [null, { serial: 43889.9999999 }, '2,5'],
];
const WANTED = '2020-01=1.234 2020-02=2.5';
const refusal = (source, options = {}) =>
  readWorkbook(source, options).then(
    () => undefined,
    ({ name, code, message }) => `${name} ${code} ${message}`,
  );

test('stored numbers and dates are taken as they are, and text as in a CSV file', async () => {
  const table = await readWorkbook(workbook({ Data: data }));
  expect([spelled(table.series()), table.inferred.sheet, table.inferred.headerRow]).toEqual([WANTED, 'Data', 3]);
});

test('dates may be bare serials, decimal months, or counted from 1904', async () => {
  const series = async (first, second, properties = '') =>
    spelled(
      (
        await readWorkbook(
          workbook(
            {
              a: [
                ['Date', 'x'],
                [first, 1.234],
                [second, 2.5],
              ],
            },
            properties,
          ),
        )
      ).series(),
    );
  expect(await series(43861, 43890)).toBe(WANTED);
  expect(await series(2020.01, 2020.02)).toBe(WANTED);
  expect(await series({ serial: 43861 - 1462 }, { serial: 43890 - 1462 }, '<workbookPr date1904="1"/>')).toBe(WANTED);
});

test('the only table is found among notes; among several, the sheet must be named', async () => {
  const notes = [['About these data'], ['Version', 2]];
  expect(
    (await readWorkbook(workbook({ Cover: [['Hello']], Notes: notes, Empty: [], Data: data }))).inferred.sheet,
  ).toBe('Data');
  const two = workbook({
    'A &amp; B': [
      ['year', 'y'],
      [2020, 7],
    ],
    Data: data,
  });
  expect(await refusal(two)).toMatch(/ambiguous.*sheet: 'A & B'.*'Data'/);
  for (const sheet of ['Data', ' data', 2]) expect(spelled((await readWorkbook(two, { sheet })).series())).toBe(WANTED);
  expect(await refusal(two, { sheet: 'Dta' })).toMatch(/missing-variable.*Did you mean 'Data'/);
  expect(await refusal(two, { sheet: 0 })).toMatch(/invalid-argument/);
});

test('#N/A is missing, but other errors and formulas without a result are refused', async () => {
  const table = (cell) =>
    readWorkbook(
      workbook({
        a: [
          ['year', 'x'],
          [2019, 1],
          [2020, cell],
          [2021, { xml: '<f>1+2</f><v>3</v>' }],
        ],
      }),
    );
  expect(spelled((await table({ type: 'e', xml: '<v>#N/A</v>' })).series())).toBe('2019=1 2020=NaN 2021=3');
  for (const cell of [
    { type: 'e', xml: '<f>1/0</f><v>#DIV/0!</v>' },
    { xml: '<f>B2</f><v></v>' },
    { type: 'b', xml: '<v>1</v>' },
  ]) {
    const read = await table(cell);
    expectRefusal(() => read.series(), 'invalid-data', /row 3, column 2/);
  }
});

test('other files and damaged ones are refused by name', async () => {
  expect(await refusal(Buffer.from('date,x\n2020,1'))).toMatch(/unreadable-file.*readTable/);
  expect(await refusal(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).toMatch(/unreadable-file.*\.xls/);
  expect(await refusal(zipSync({ 'a.csv': Buffer.from('1') }))).toMatch(/unreadable-file.*Unpack/);
  expect(await refusal('book.xlsx')).toMatch(/invalid-argument.*readFileSync/);
  const plain = Buffer.from(zipSync(workbookParts({ Data: data }), { level: 0 }));
  expect(await refusal(plain.subarray(0, -30))).toMatch(/unreadable-file.*damaged/);
  expect(await refusal(Buffer.from(plain.toString('latin1').replace('1.234', '7.234'), 'latin1'))).toMatch(
    /unreadable-file.*damaged/,
  );
  expect(await refusal(workbook({ a: '<row r="1"><c r="A1"><v>1</row>' }))).toMatch(/^MacrosimError unreadable-file/);
});
