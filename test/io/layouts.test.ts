// The files here are made up, in the shapes that statistical offices and spreadsheets give theirs.
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../src/io/index.js';
import { expectRefusal } from '../support/expect.js';
import { read } from './support.js';

const tableOf = (lines, options = {}) => readTable(lines.replaceAll('⏎', '\n'), options);
const MONTHS = '2019-11=1.5 2019-12=2.5 2020-01=3.5';
const YEARS = '2018=1.5 2019=2.5 2020=3.5';

describe('periods down the rows', () => {
  test.each([
    ['no header', '2019-11,1.5⏎2019-12,2.5⏎2020-01,3.5'],
    ['newest first, dates last', 'x,date⏎3.5,2020-01⏎2.5,2019-12⏎1.5,2019-11', 'x'],
    [
      'titles, a dated title and a footer',
      'Prices⏎March 2020⏎⏎Month,x⏎2019-11,1.5⏎⏎2019-12,2.5⏎2020-01,3.5⏎⏎Source: us⏎2020-03-01',
      'x',
    ],
    ['comments', '# made 2020-03-01, by "us"⏎# rows: 3⏎when,x⏎2019-11,1.5⏎2019-12,2.5⏎2020-01,3.5', 'x'],
    ['totals', 'date,x⏎2019-11,1.5⏎2019-12,2.5⏎Average,2⏎2020-01,3.5⏎Total,7.5', 'x'],
    ['a repeated header', 'date,x⏎2019-11,1.5⏎2019-12,2.5⏎date,x⏎2020-01,3.5', 'x'],
    ['codes under the header', 'sasdate,x,y⏎Transform:,5,2⏎11/30/2019,1.5,1⏎12/31/2019,2.5,1⏎1/31/2020,3.5,1⏎,,', 'x'],
    [
      'descriptions that hold dates',
      ',Food ; City,Fuel ; City⏎Unit,Index,Index⏎Series Start,Sep-1972,Sep-1980⏎Series End,Jan-2020,Jan-2020⏎No. Obs,3,3⏎Series ID,A123X,A124Y⏎Nov-2019,1.5,1⏎Dec-2019,2.5,1⏎Jan-2020,3.5,1',
      'A123X',
    ],
    [
      'sections above the data',
      '"TERMS"⏎"see the site"⏎⏎"SERIES"⏎"id","label","description"⏎"V1","Rate","A rate"⏎⏎"OBSERVATIONS"⏎"date","V1"⏎"2019-11-01","1.5"⏎"2019-12-01","2.5"⏎"2020-01-01","3.5"',
      'V1',
    ],
    [
      'a header of three lines',
      'Price,Close,Open⏎Ticker,AB,AB⏎Date,,⏎2019-11-29,1.5,1⏎2019-12-31,2.5,1⏎2020-01-31,3.5,1',
      'Close',
    ],
    [
      'groups over equal names',
      ',North,,South,⏎date,a,b,a,b⏎2019-11,0,0,0,1.5⏎2019-12,0,0,0,2.5⏎2020-01,0,0,0,3.5',
      'b, South',
    ],
    ['row numbers', '"","date","x"⏎"1",2019-11-01,1.5⏎"2",2019-12-01,2.5⏎"3",2020-01-01,3.5'],
    [
      'other dates',
      'realtime_start,date,x⏎2021-01-05,2019-11-01,1.5⏎2021-02-05,2019-12-01,2.5⏎2021-03-05,2020-01-01,3.5',
    ],
    ['year and month numbers', 'Year,Month,x⏎2019,11,1.5⏎2019,12,2.5⏎2020,1,3.5'],
    ['month, then year', 'mois;année;x⏎novembre;2019;1,5⏎décembre;2019;2,5⏎janvier;2020;3,5'],
    ['the year written once', ';;x⏎2019;Nov;1,5⏎;Dez;2,5⏎2020;Jän;3,5'],
    ['the year on a row of its own', 'Period,x⏎2019,⏎November,1.5⏎December,2.5⏎2020,⏎January,3.5'],
    ['the year on its own row, beside months', 'Year,Month,x⏎2019,,⏎,November,1.5⏎,December,2.5⏎2020,,⏎,January,3.5'],
    ['year, month and day', 'year,month,day,x⏎2019,11,30,1.5⏎2019,12,31,2.5⏎2020,1,31,3.5'],
    [
      'a year beside whole dates',
      'year,month,date,x⏎2019,11,2019-11-01,1.5⏎2019,12,2019-12-01,2.5⏎2020,1,2020-01-01,3.5',
    ],
    ['flags without a heading', 'date,x⏎2019-11,1.5⏎2019-12,2.5,⏎2020-01,3.5,p⏎Downloaded:,2021'],
    ['a flag column', 'date,x,status⏎2019-11,1.5,⏎2019-12,2.5,r⏎2020-01,3.5,p'],
    ['a table set in from the edge', ',,⏎,date,x⏎,2019-11,1.5⏎,2019-12,2.5⏎,2020-01,3.5'],
    ['a code in brackets', 'date,Rate (AB.M.1),Rate (AB.M.2)⏎2019-11,0,1.5⏎2019-12,0,2.5⏎2020-01,0,3.5', 'AB.M.2'],
  ])('%s', (_, lines, column = undefined) => expect(read(lines, column)).toBe(MONTHS));

  test('figures that look like years are not the dates', () => {
    expect(read('index,year⏎1990,2018⏎2004,2019⏎1995,2020')).toBe('2018=1990 2019=2004 2020=1995');
    expect(read(',a,b⏎2018,1991,1992⏎2019,1992,1993⏎2020,1993,1994', 'b')).toBe('2018=1992 2019=1993 2020=1994');
    expect(read('t,x⏎1900,1⏎1903,2')).toBe('1900=1 1901=NaN 1902=NaN 1903=2');
  });

  test('nor are figures whose heading mentions time', () => {
    expect(read('Year,Full time⏎2019,1990⏎2020,2004')).toBe('2019=1990 2020=2004');
    expect(read(',Jobs⏎Frequency,Month⏎Series ID,A1⏎Dec-2019,12000.5⏎Jan-2020,12031')).toBe(
      '2019-12=12000.5 2020-01=12031',
    );
    expect(tableOf('year,age,x⏎,Years,%⏎2019,80.5,1').columns).toEqual(['age', 'x']);
  });

  test('mixed frequencies need the option', () => {
    const mixed = 'Title,Prices⏎2019,2⏎2019 Q4,2.1⏎2019 H2,2.2⏎2019 NOV,1.5⏎2019 DEC,2.5⏎2020 JAN,3.5';
    const stacked = 'Factors⏎⏎,x⏎201911, 1.5⏎201912, 2.5⏎202001, 3.5⏎⏎ Annual Factors⏎,x⏎ 2019, 2⏎⏎Copyright 2020';
    const coded =
      'series_id\tyear\tperiod\tvalue\tfootnote_codes⏎CU0  \t2019\tM11\t 1.5\t⏎CU0  \t2019\tM12\t 2.5\t⏎CU0  \t2019\tM13\t 2\t⏎CU0  \t2020\tM01\t 3.5\t';
    for (const lines of [mixed, stacked, coded]) {
      expectRefusal(() => read(lines), 'ambiguous', /annual \(row \d+\).*frequency: 'monthly'/);
      expect(read(lines, undefined, { frequency: 'monthly' })).toBe(MONTHS);
      expect(read(lines, undefined, { frequency: 'annual' })).toBe('2019=2');
    }
    expectRefusal(() => read(coded, undefined, { frequency: 'quarterly' }), 'incompatible', /no quarterly/);
    expect(tableOf(mixed).skipped).toEqual([{ row: 4, reason: 'half-year', text: '2019 H2, 2.2' }]);
  });

  test('frequency says what days stand for, and never averages', () => {
    expect(read('date,x⏎2020-01-14,1⏎2020-02-20,2', 'x', { frequency: 'monthly' })).toBe('2020-01=1 2020-02=2');
    expect(read('date,x⏎2020-01-31,1⏎2020-02-29,2', 'x', { frequency: 'daily' })).toBe('2020-01-31=1 2020-02-29=2');
    expectRefusal(
      () => read('date,x⏎2020-01-14,1⏎2020-01-20,2', 'x', { frequency: 'monthly' }),
      'invalid-date',
      /resample/,
    );
  });
});

describe('periods across the columns', () => {
  test.each([
    [
      'titles and keys',
      'Source,Us,⏎⏎Updated,2021-01-05,⏎Name,Code,2018,2019,2020,⏎Erewhon,ERE,1.5,2.5,3.5,⏎Oz,OZ,1,,2,⏎⏎Notes',
      { Code: 'ERE' },
    ],
    [
      'code letters and flags',
      'Area Code,Area,Y2018,Y2018F,Y2019,Y2019F,Y2020,Y2020F⏎1,Oz,1,A,1,A,1,A⏎2,Erewhon,1.5,A,2.5,E,3.5,A',
      { 'Area Code': 2 },
    ],
    [
      'keys in one cell',
      'unit,geo\\time\t2020 \t2019 \t2018 ⏎PC,ER\t3.5 p\t2.5 \t1.5 be⏎PC,OZ\t: c\t: \t1 ',
      { geo: 'ER' },
    ],
    ['keys last', '2018,2019,2020,Name,Code⏎1,1,1,Angola,AGO⏎1.5,2.5,3.5,Morocco,MAR', { Code: 'MAR' }],
    [
      'codes that look like years',
      'code,name,2018,2019,2020⏎1901,a,1,1,1⏎1902,b,1.5,2.5,3.5⏎1903,c,1,1,1⏎1904,d,1,1,1',
      { code: 1902 },
    ],
    [
      'a key written once',
      'land,item,2018,2019,2020⏎Oz,a,1,1,1⏎,b,1.5,2.5,3.5⏎Erewhon,a,1,1,1⏎,b,2,2,2',
      { land: 'Oz', item: 'b' },
    ],
    ['a total after the years', 'name,2018,2019,2020,Total⏎a,1.5,2.5,3.5,7.5⏎b,1,1,1,3', { name: 'a' }],
    ['one series', 'Year,2018,2019,2020⏎x,1.5,2.5,3.5', {}],
    [
      'a column of update dates',
      'name,last update,2018,2019,2020⏎a,2021-01-05,1.5,2.5,3.5⏎b,2021-02-07,1,1,1',
      { name: 'a' },
    ],
  ])('%s', (_, lines, where) => expect(read(lines, undefined, { where })).toBe(YEARS));

  test('months, in one row or under their years', () => {
    expect(
      read(
        'H01,H03,H18,MO112019,MO122019,MO012020⏎P01,CPS1,Dec 2016=100,1.5,2.5,3.5⏎P01,CPS2,Dec 2016=100,1,1,1',
        'CPS1',
      ),
    ).toBe(MONTHS);
    expect(read('Prices⏎;2019;;2020⏎;November;Dezember;Januar⏎Food;1,5;2,5;3,5⏎Fuel;1;1;1', 'Food')).toBe(MONTHS);
    expect(
      read(
        '"Geography","Oz",,⏎"Products","November 2019","December 2019","January 2020"⏎,"2002=100",,⏎"Food","1.5","2.5","3.5"⏎⏎"Footnotes:"⏎1,"A note"',
        'Food',
      ),
    ).toBe(MONTHS);
  });

  test('errors give the place in the file', () => {
    const lines = 'name,2018,2019,2020⏎a,1,2,3⏎b,1,two,3';
    expectRefusal(() => read(lines, 'b'), 'invalid-data', /'two' in row 3, column 3/);
    expectRefusal(() => read(lines), 'ambiguous', /where: \{ 'name': 'a' \}/);
    expectRefusal(() => read('name,2018,2O19,2020,2021⏎a,1,2,3,4'), 'invalid-date', /'2O19' in row 1, column 3/);
    expect(read('name,2018,2019⏎a,1,2⏎b,..,..', undefined, { where: { name: 'b' } })).toBe('2018=NaN 2019=NaN');
  });
});

describe('a row a year', () => {
  const twelve = (headings) => `Year,${headings},Annual⏎2020,13,14,,,,,,,,,,,⏎2019,1,2,3,4,5,6,7,8,9,10,11,12,6.5`;
  test.each([
    'Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec',
    'janv.,févr.,mars,avr.,mai,juin,juil.,août,sept.,oct.,nov.,déc.',
    'ENE,FEB,MAR,ABR,MAY,JUN,JUL,AGO,SEP,OCT,NOV,DIC',
    'M01,M02,M03,M04,M05,M06,M07,M08,M09,M10,M11,M12',
    '1,2,3,4,5,6,7,8,9,10,11,12',
    'I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII',
  ])('%s', (headings) => {
    const series = tableOf(twelve(headings)).series().trim();
    expect([series.start, ...series.values]).toEqual(['2019-01', ...Array.from({ length: 14 }, (_, i) => i + 1)]);
    expect(read(twelve(headings), 'Annual')).toBe('2019=6.5 2020=NaN');
  });

  test('quarters, keys, and the same turned on its side', () => {
    const quarters = '2019-Q1=1 2019-Q2=2 2019-Q3=3 2019-Q4=4';
    expect(read('id,Year,Qtr1,Qtr2,Qtr3,Qtr4⏎a,2019,1,2,3,4⏎b,2019,5,6,7,8', undefined, { where: { id: 'a' } })).toBe(
      quarters,
    );
    expect(read(',2019,2020⏎Q1,1,5⏎Q2,2,6⏎Q3,3,7⏎Q4,4,8')).toBe(`${quarters} 2020-Q1=5 2020-Q2=6 2020-Q3=7 2020-Q4=8`);
  });

  test('money and countries are not months, and a year that starts in November is refused', () => {
    expect(tableOf('year,M1,M2,M3⏎2019,1,2,3⏎2020,1,2,3').columns).toEqual(['M1', 'M2', 'M3']);
    expect(read('year,kind,x⏎2019,M1,1⏎2019,M2,2⏎2020,M1,3⏎2020,M2,4', 'x', { where: { kind: 'M2' } })).toBe(
      '2019=2 2020=4',
    );
    expect(read('year,geo,x⏎2019,MAR,1⏎2019,AGO,2⏎2020,MAR,3⏎2020,AGO,4', 'x', { where: { geo: 'MAR' } })).toBe(
      '2019=1 2020=3',
    );
    const fiscal = 'year,Nov,Dec,Jan⏎2019,1,2,3⏎2020,4,5,6';
    expectRefusal(() => read(fiscal), 'ambiguous', /layout: 'down'/);
    expect(read(fiscal, 'Jan', {}, { layout: 'down' })).toBe('2019=3 2020=6');
  });
});

describe('long tables', () => {
  const lines =
    'REF_DATE,GEO,UOM_ID,VALUE,STATUS,DECIMALS⏎2020,Oz,17,3.5,p,1⏎2018,Oz,17,1.5,,1⏎2018,Erewhon,18,9,,0⏎2019,Oz,17,2.5,,1';
  test('where picks one series, and the codes beside it are not mistaken for it', () => {
    expect(read(lines, undefined, { where: { geo: 'oz' } })).toBe(YEARS);
    expect(read(lines, 'value', { where: { UOM_ID: 17 } })).toBe(YEARS);
    expect([tableOf(lines).keys, tableOf(lines).distinct('GEO')]).toEqual([
      ['GEO', 'STATUS'],
      ['Oz', 'Erewhon'],
    ]);
  });

  test('without it, or with a wrong one, the error shows the way', () => {
    expectRefusal(() => read(lines, 'VALUE'), 'ambiguous', /2018 is in both row 3 and row 4.*where: \{ 'GEO': 'Oz' \}/);
    expectRefusal(() => read(lines, 'VALUE', { where: { GEO: 'Ozz' } }), 'missing-variable', /Did you mean 'Oz'/);
    expectRefusal(() => read(lines, 'VALUE', { where: { GOE: 'Oz' } }), 'missing-variable', /Did you mean 'GEO'/);
    expectRefusal(() => read(lines, 'VALEU'), 'missing-variable', /Did you mean 'VALUE'/);
    expectRefusal(() => read('year,value,stock⏎2019,1,2⏎2020,3,4'), 'ambiguous', /value, stock/);
    expectRefusal(() => read('date,x⏎2019,1⏎2019,1'), 'invalid-date', /row 2 and row 3/);
  });

  test('letter case parts two series only where they overlap', () => {
    expect(read('year,geo,x⏎2018,DE,1.5⏎2019,de,2.5⏎2020,DE,3.5⏎2020,FR,1', 'x', { where: { geo: 'DE' } })).toBe(YEARS);
    expect(read('year,unit,x⏎2020,m,1⏎2020,M,2', 'x', { where: { unit: 'M' } })).toBe('2020=2');
    expect(read('unit,2019,2020⏎m,1,1⏎M,2,2', undefined, { where: { unit: 'M' } })).toBe('2019=2 2020=2');
  });

  test('a label written once holds for its group', () => {
    expect(
      read('land,year,x⏎Oz,2018,1.5⏎,2019,2.5⏎,2020,3.5⏎Erewhon,2018,1⏎,2019,1', 'x', { where: { land: 'Oz' } }),
    ).toBe(YEARS);
  });
});

describe('tables without dates', () => {
  const values = (lines, column = undefined) => [...tableOf(lines).series(column).values];
  test('keep their order and their gaps', () => {
    expect(values('step,x⏎1,5⏎2,⏎3,7')).toEqual([5, NaN, 7]);
    expect(values('x⏎5⏎⏎7⏎')).toEqual([5, NaN, 7]);
    expect(values('5⏎6')).toEqual([5, 6]);
    expect(values('Run,7⏎⏎a,b⏎1,5⏎3,6⏎2,7⏎9,8⏎Total,26', 'b')).toEqual([5, 6, 7, 8]);
    expect(values('x⏎1990⏎1991⏎1992')).toEqual([1990, 1991, 1992]);
    expect(tableOf('x⏎5⏎6').warnings).toMatchObject([{ code: 'undated' }]);
    expectRefusal(() => values('x⏎5⏎six⏎7'), 'invalid-data', /row 3, column 1/);
  });

  test('a count that passes through the years is no date', () => {
    const table = readTable(
      `step,x\n${Array.from({ length: 3500 }, (_, i) => `${i + 1},${1000 + ((i * 7919) % 1500)}\n`).join('')}`,
    );
    expect([table.inferred.layout, table.columns, table.series().length]).toEqual(['undated', ['x'], 3500]);
  });
});

describe('what would be misread is refused', () => {
  test('a year carried past December', () => {
    expectRefusal(() => read('year,month,x⏎2019,Nov,1⏎,Dec,2⏎,Jan,3'), 'invalid-date', /'Jan' in row 4/);
  });

  test('a number split by the delimiter', () => {
    expectRefusal(() => read('date,x,y⏎2019,999,1⏎2020,1,234,', 'x'), 'unreadable-file', /row 3 has 4 cells/);
    expectRefusal(() => read('date,x,flag⏎2019,999,p⏎2020,1,234,p', 'x'), 'unreadable-file', /row 3 has 4 cells/);
    expectRefusal(() => read('date,x,y⏎2019,999,1⏎2020,1,234,2', 'x'), 'unreadable-file', /row 3 has 4 cells/);
    expectRefusal(() => read('date,x,⏎2019,1,5,⏎2020,2,5,', 'x'), 'unreadable-file', /row 2/);
    expectRefusal(() => read('name,2019,2020⏎Korea, Rep.,1,2⏎Oz,1,2', 'Oz'), 'unreadable-file', /row 2/);
  });

  test('a second table below the first', () => {
    const lines = 'date,x⏎2018,1⏎2019,2⏎⏎date,y⏎2020,3⏎2021,4';
    expectRefusal(() => read(lines), 'unreadable-file', /row 5.*lastRow: 4 or firstRow: 5/);
    expect(read(lines, 'x', {}, { lastRow: 4 })).toBe('2018=1 2019=2');
    expect(read(lines, 'y', {}, { firstRow: 5 })).toBe('2020=3 2021=4');
  });

  test('a second table beside the first', () => {
    const lines = 'date,x,,date,y⏎2020-01,1,,2020-02,5⏎2020-02,2,,2020-03,6⏎2020-03,3,,,';
    expect(read(lines, 'x')).toBe('2020-01=1 2020-02=2 2020-03=3');
    expectRefusal(() => read(lines, 'y'), 'ambiguous', /dateColumn: 4/);
    expect(read(lines, 'y', {}, { dateColumn: 4 })).toBe('2020-02=5 2020-03=6');
  });

  test('months above their first year, and two columns of one name', () => {
    expectRefusal(() => read('year,month,x⏎,Feb,1⏎2020,Jan,2⏎,Dec,3⏎2019,Nov,4'), 'invalid-date', /row 2/);
    expectRefusal(() => read('date,x,x⏎2019,1,2⏎2020,3,4', 'x'), 'ambiguous', /'x \(column 2\)', 'x \(column 3\)'/);
    expectRefusal(() => read('date,CPI change⏎2019,1⏎2020,3', 'CPI'), 'missing-variable');
  });
});

test('a table tells what was inferred and skipped, and cannot be changed', () => {
  const table = readTable(
    new TextEncoder().encode('Prices\n\nDatum;Index\n;2020=100\n13.01.2020;1,5\n14.01.2020;-\nQuelle: wir\n'),
  );
  expect(table.inferred).toEqual({
    encoding: 'utf-8',
    delimiter: ';',
    layout: 'down',
    headerRow: 3,
    dateColumns: [1],
    dateOrder: 'day-first',
    frequencies: ['daily'],
    decimal: ',',
  });
  expect(table.skipped).toEqual([
    { row: 1, reason: 'title', text: 'Prices' },
    { row: 4, reason: 'description', text: '2020=100' },
    { row: 7, reason: 'footer', text: 'Quelle: wir' },
  ]);
  expect(inspect(table)).toMatch(/columns: 'Index'.*skipped rows: 1 \(title\).*Warning \(dash\)/s);
  expect([table, table.columns, table.inferred, table.skipped, table.warnings].every(Object.isFrozen)).toBe(true);
});
