import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { MacrosimError } from '../../src/core/error.js';
import { readTable } from '../../src/io/index.js';
import { expectRefusal } from '../support/expect.js';
import { read, spelled, workbook } from './support.js';

const column = (cells, options = {}, delimiter = ';') =>
  readTable(
    `year${delimiter}x\n${cells
      .split('|')
      .map((cell, i) => `${2000 + i}${delimiter}"${cell}"\n`)
      .join('')}`,
    options,
  );
const values = (...given: Parameters<typeof column>) => [...column(...given).series('x').values];

describe('encodings and delimiters', () => {
  const text = 'Monat;Prix €\r\nMärz 2020;–1,5\r\nApril 2020;2\r\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  test.each([
    ['a string with a mark', `\ufeff${text}`, undefined],
    ['UTF-8', Buffer.from(text), 'utf-8'],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), 'utf-8'],
    ['an ArrayBuffer', new TextEncoder().encode(text).buffer, 'utf-8'],
    ['UTF-16', utf16(`\ufeff${text}`), 'utf-16le'],
    ['UTF-16 without a mark', utf16(text), 'utf-16le'],
    ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16(), 'utf-16be'],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80').replace('–', '\x96'), 'latin1'), 'windows-1252'],
    ['gzip', gzipSync(Buffer.from(text)), 'utf-8'],
    ['old line ends', text.replaceAll('\n', ''), undefined],
    ['tabs', text.replaceAll(';', '\t'), undefined],
    ['bars', text.replaceAll(';', '|'), undefined],
    ['a declared delimiter', `sep=^\n${text.replaceAll(';', '^')}`, undefined],
    ['spaces before quotes', 'Monat, "Prix €" \n"März 2020", "-1,5"\n   \n April 2020 , 2', undefined],
  ])('%s', (_, source, encoding) => {
    const table = readTable(source);
    expect([table.columns, spelled(table.series()), table.inferred.encoding]).toEqual([
      ['Prix €'],
      '2020-03=-1.5 2020-04=2',
      encoding,
    ]);
  });

  test('a byte-order mark and CRLF leave a column named cpi', () => {
    expect(readTable(Buffer.from('\ufeffdate,cpi\r\n2020-01,1\r\n')).columns).toEqual(['cpi']);
  });

  test('another code page can be named', () => {
    expect(readTable(Buffer.from('rok;\xe8\n2020;1', 'latin1'), { encoding: 'windows-1250' }).columns).toEqual(['č']);
    expectRefusal(() => readTable(Buffer.from('a'), { encoding: 'klingon' }), 'unreadable-file', /klingon/);
  });

  test('characters of several bytes and CRLF survive the joins between chunks', () => {
    for (let shift = 0; shift < 12; shift += 1) {
      const table = readTable(Buffer.from(`${' '.repeat(shift)}k,x\r\n${'€😀,1\r\n'.repeat(24_000)}end,word`));
      expect([table.inferred.encoding, table.distinct('k'), table.skipped[0].row]).toEqual(['utf-8', ['€😀'], 24_002]);
    }
  });

  test('quoted cells survive the joins between chunks', () => {
    const rows = Array.from(
      { length: 9000 },
      (_, i) => `"a, ""${i % 9}""\nand so on and so forth",${1000 + Math.floor(i / 9)},"${i}"`,
    );
    const series = readTable(`key,year,x\n${rows.join('\n')}\n`).series('x', {
      where: { key: 'a, "8"\nand so on and so forth' },
    });
    expect([...series.values]).toEqual(Array.from({ length: 1000 }, (_, i) => 9 * i + 8));
  });
});

describe('numbers', () => {
  test.each([
    ['1,5|1.234,5|1.234|1.234.567', [1.5, 1234.5, 1234, 1234567]],
    ['1.5|1,234.5|1,234|12,34,567', [1.5, 1234.5, 1234, 1234567]],
    ["1 234,5|1\u00a0234|1\u202f234|1'234|1’234,5", [1234.5, 1234, 1234, 1234, 1234.5]],
    ['0,123|1,234', [0.123, 1.234]],
    ['−1.5|–2|+3|- 4|5-|.5|6.|1e-3|2.5E+2|１２', [-1.5, -2, 3, -4, -5, 0.5, 6, 0.001, 250, 12]],
    ['3.5%|4 %|$5|-€6|7 €', [3.5, 4, 5, -6, 7]],
    ['1.5 p|2.5e|3 bep|4*|5 (r)|6[note 2]|7E|r 8|9²', [1.5, 2.5, 3, 4, 5, 6, 7, 8, 9]],
  ])('%s', (cells, wanted) => expect(values(cells)).toEqual(wanted));

  test('the usual marks, and those named, are missing', () => {
    const marks = '|.|..|...|…|:|: c|-|—|NA|n/a|N.A.|NaN|ND|null|#N/A|x|[x]|(NA)|/';
    expect(values(`1|${marks}`)).toEqual([1, ...marks.split('|').map(() => NaN)]);
    expect(values('1|tbc|-99,99|-', { missing: ['tbc', -99.99], dash: 'zero' })).toEqual([1, NaN, NaN, 0]);
    expect(column('1.5|-99.99|-|2%').warnings.map(({ code }) => code)).toEqual(['stand-in', 'dash', 'mixed-percent']);
  });

  test.each([
    'abc',
    '12abc',
    '1O',
    '1.2.3',
    '1 2',
    '1-2',
    '--1',
    '5k',
    '5 m',
    '5 bn',
    '5B',
    '<0.1',
    '0x10',
    '1/2',
    'Infinity',
    '1e999',
    '#DIV/0!',
    'TRUE',
    '2020-01-01',
    '1,5',
    'about 3',
  ])('%s is refused with its place', (cell) =>
    expectRefusal(() => values(`1.5|${cell}|2.5`), 'invalid-data', /in row 3, column 2/),
  );

  test('1,234 is settled by the table or by the option, never by a guess', () => {
    for (const delimiter of [',', ';', '\t'])
      expectRefusal(
        () => values('999|1,234', {}, delimiter),
        'ambiguous',
        /'1,234' in row 3, column 2 is 1234 with decimal: '\.'/,
      );
    expect(values('1,234', { decimal: '.' })).toEqual([1234]);
    expect(values('1,234', { decimal: ',' })).toEqual([1.234]);
    expect(read('year;x;y⏎2020;1,234;0,5', 'x')).toBe('2020=1.234');
    expect(read('year;x;y⏎2020;1.234;0,5', 'x')).toBe('2020=1234');
    expectRefusal(() => read('year;x;y;z⏎2020;1,234;0,5;0.5', 'x'), 'ambiguous');
  });

  test('1.234 has a decimal point between commas, and is doubted elsewhere', () => {
    expect(values('999|1.234', {}, ',')).toEqual([999, 1.234]);
    expectRefusal(() => values('1.234'), 'ambiguous');
    expectRefusal(() => values('999|1.234', {}, '\t'), 'ambiguous');
    expect(column('1.234', {}, '\t').warnings).toMatchObject([{ code: 'decimal-point' }]);
  });

  test('brackets need their meaning stated', () => {
    expectRefusal(() => values('1|(2.5)'), 'ambiguous', /row 3.*brackets: 'negative'/);
    expect([values('(2.5)', { brackets: 'negative' }), values('(2.5)', { brackets: 'flag' })]).toEqual([[-2.5], [2.5]]);
  });

  test('percent divides by 100, whether or not the file has the sign', () => {
    expect(read('year,a,b⏎2020,3.5%,3.5', 'a', { percent: true })).toBe('2020=0.035');
    expect(read('year,a,b⏎2020,3.5%,3.5', 'b', { percent: true })).toBe('2020=0.035');
  });

  test('numbers as any locale prints them are read rightly or refused as ambiguous', () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN', 'es-ES');
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: -2e9, max: 2e9 }), { minLength: 1 }),
        fc.nat(4),
        locale,
        (wholes, digits, name) => {
          const numbers = wholes.map((whole) => whole / 10 ** digits);
          try {
            expect(
              values(numbers.map((number) => number.toLocaleString(name, { maximumFractionDigits: 4 })).join('|')),
            ).toEqual(numbers);
          } catch (error) {
            if (error.code !== 'ambiguous') throw error;
          }
        },
      ),
      { numRuns: 300 },
    );
  });
});

describe('bad input', () => {
  test.each([
    ['', /empty/],
    ['date,x\n', /no table of numbers/],
    ['<!DOCTYPE html><html>404</html>', /HTML/],
    ['[{"date": "2020", "x": 1}]', /JSON/],
    ['data/cpi.csv', /path/],
    ['date,x\n2019,1\n2020,"2\n2021,3\n', /quote in row 3/],
    [workbook({ a: [[1]] }), /readWorkbook/],
    [gzipSync(Buffer.from('date,x\n2020,1\n')).slice(0, -6), /damaged/],
  ])('%#', (source, message) => expectRefusal(() => readTable(source), 'unreadable-file', message));

  test('wrong arguments', () => {
    for (const source of [undefined, 5, {}, ['a']]) expectRefusal(() => readTable(source), 'invalid-argument');
    const text = 'date,x\n2020,1';
    for (const options of [
      null,
      { decimal: ';' },
      { missing: 'NA' },
      { delimiter: '' },
      { firstRow: 0 },
      { dateOrder: 'dmy' },
    ])
      expectRefusal(() => readTable(text, options), 'invalid-argument');
    expectRefusal(() => readTable(text, { delimeter: ',' } as never), 'unknown-option', /'delimiter'/);
    for (const options of [null, { percent: 1 }, { where: 'DE' }, { where: { x: null } }, { frequency: 'weekly' }])
      expectRefusal(() => readTable(text).series('x', options), 'invalid-argument');
  });

  test('any jumble of cells gives a result or the library’s error', () => {
    const cell = fc.constantFrom(
      '',
      '',
      '1',
      '2.5',
      '"1,5"',
      'x',
      'date',
      'Year',
      'month',
      'Jan',
      'Feb',
      'Mar',
      'Q1',
      '2019',
      '2020',
      '2020-01',
      '2020.1',
      '01/02/20',
      '44000',
      'NA',
      'Total',
      '10 Yr',
      '2020H1',
      'a\\b',
    );
    fc.assert(
      fc.property(fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 7 }), (rows) => {
        const attempt = (work) => {
          try {
            return work();
          } catch (error) {
            if (!(error instanceof MacrosimError)) throw error;
          }
        };
        const table = attempt(() => readTable(rows.map((row) => row.join(',')).join('\n')));
        if (!table) return;
        for (const name of [undefined, ...table.columns]) attempt(() => table.series(name));
        for (const key of table.keys) attempt(() => table.series({ where: { [key]: table.distinct(key)[0] } }));
        attempt(() => [table.warnings, table.panel()]);
      }),
      { numRuns: 1500 },
    );
  });
});
