import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTable } from '../../src/io/index.js';
import { expectRefusal } from '../support/expect.js';

const table = (cells, options = {}, heading = 'date') =>
  readTable(
    `${heading}\tx\n${cells
      .split('|')
      .map((cell, i) => `${cell}\t${i}.5\n`)
      .join('')}`,
    options,
  );
/** The dates in the order of the rows. */
const dates = (...given: Parameters<typeof table>) =>
  table(...given)
    .series()
    .entries()
    .filter(([, value]) => value >= 0)
    .sort((a, b) => a[1] - b[1])
    .map(([date]) => date)
    .join(' ');

const SPELLINGS = {
  '1990 1991': [
    '1990|1991',
    '1990.0|1991.0',
    'Y1990|Y1991',
    'FY1990|FY1991',
    '1990JJ00|1991JJ00',
    '1990 [YR1990]|1991 [YR1991]',
    '1990|1991*',
    '1990|1991 (p)',
    '1990|1991¹',
    '1990|1991p',
    '1990/91|1991/92',
    '1990-1991|1991-1992',
    '31/12/1990|31/12/1991',
    '01/01/1990|01/01/1991',
    '1990.5|1991.5',
    '1.99E+03|1.991E+03',
    '1990A1|1991A1',
    '1990年|1991年',
  ],
  '1990-Q4 1991-Q1': [
    '1990Q4|1991Q1',
    '1990-q4|1991-q1',
    '1990 Q4|1991 Q1',
    'Q4 1990|Q1 1991',
    'Q4-90|Q1-91',
    '4Q90|1Q91',
    '4Q1990|1Q1991',
    '90Q4|91Q1',
    '1990:Q4|1991:Q1',
    '1990-T4|1991-T1',
    '1990K4|1991K1',
    '1990KW04|1991KW01',
    '4. Quartal 1990|1. Quartal 1991',
    '1990 4e kwartaal|1991 1e kwartaal',
    '1990 IV|1991 I',
    '1990 QIV|1991 QI',
    '1990:4|1991:1',
    '1990.4|1991.1',
    '1990/04|1991/01',
    '1990.75|1991',
    'Oct-Dec 1990|Jan-Mar 1991',
    'QU041990|QU011991',
    'Q41990|Q11991',
    '1990-10-01|1991-01-01',
    '1990-12-31|1991-03-31',
    '4th quarter 1990|1st quarter 1991',
    '1990Q04|1991Q01',
  ],
  '1990-09 1990-10': [
    '1990M09|1990M10',
    '1990m9|1990m10',
    '1990-M09|1990-M10',
    '1990MM09|1990MM10',
    '199009|199010',
    'M199009|M199010',
    'MO091990|MO101990',
    'X1990.09|X1990.10',
    'M_1990_09|M_1990_10',
    'X1990Sep|X1990Oct',
    '1990 SEP|1990 OCT',
    '1990Sep|1990Oct',
    'Sep-90|Oct-90',
    "Sept. '90|Oct. '90",
    '90-Sep|90-Oct',
    'September 1990|Oktober 1990',
    'septembre 1990|octobre 1990',
    'septiembre de 1990|octubre de 1990',
    'set/90|out/90',
    'settembre 1990|ottobre 1990',
    'wrzesień 1990|październik 1990',
    'září 1990|říjen 1990',
    '1990 september*|1990 oktober*',
    '09/1990|10/1990',
    '9.1990|10.1990',
    '1990/9|1990/10',
    '1990:09|1990:10',
    '1990.09|1990.1',
    '1990,09|1990,1',
    '1990.9|1990.10',
    '1990.667|1990.75',
    '1990.71|1990.79',
    '1990 IX|1990 X',
    '1990年9月|1990年10月',
    '30/09/1990|31/10/1990',
    '33117|33147',
    '1990 Sep|Oct',
  ],
  '2021-03-04 2021-03-15': [
    '2021-03-04|2021-03-15',
    '2021/3/4|2021/3/15',
    '2021.03.04.|2021.03.15.',
    '20210304|20210315',
    'D20210304|D20210315',
    'X2021.03.04|X2021.03.15',
    '04/03/2021|15/03/2021',
    '3/4/2021|3/15/2021',
    '04.03.21|15.03.21',
    '4. 3. 2021|15. 3. 2021',
    '03-04-21|03-15-21',
    '04 Mar 21|15 Mar 21',
    '04-MAR-2021|15-MAR-2021',
    '04mar2021|15mar2021',
    'Mar 4, 2021|Mar 15, 2021',
    'March 4th, 2021|March 15th, 2021',
    '4. März 2021|15. März 2021',
    '4 mrt 2021|15 mrt 2021',
    'Thu, 04 Mar 2021|Mon, 15 Mar 2021',
    'jeudi 4 mars 2021|lundi 15 mars 2021',
    '2021-03-04T00:00:00Z|2021-03-15T23:59:59.999+01:00',
    '2021-03-04 00:00:00-05:00|2021-03-15 00:00:00-04:00',
    '3/4/2021 4:00:00 PM|3/15/2021 4:00:00 PM',
    '4.3.2021 16.30|15.3.2021 16.30',
    '44259|44270.75',
    '2021-03-04|44270',
    '2021M03D04|2021M03D15',
    '2021–03–04|2021–03–15',
    '２０２１-03-04|2021-03-15',
  ],
  '2020-12-28 2021-01-04': ['2020-W53|2021-W01'],
};

test.each(Object.entries(SPELLINGS).flatMap(([wanted, all]) => all.map((cells) => [cells, wanted])))(
  '%s is %s',
  (cells, wanted) => {
    expect(dates(cells)).toBe(wanted);
    // Serials at uneven steps could be anything, unless a heading says that they are dates.
    if (!cells.includes('44270')) expect(dates(cells, {}, '')).toBe(wanted);
  },
);

test('the whole column decides between day and month', () => {
  expect(dates('01/02/2024|02/02/2024|13/02/2024')).toBe('2024-02-01 2024-02-02 2024-02-13');
  expect(dates('01/02/2024|01/03/2024|01/13/2024')).toBe('2024-01-02 2024-01-03 2024-01-13');
  expect(dates('01/10/2023|01/11/2023|01/12/2023|01/01/2024|01/02/2024')).toBe(
    '2023-10 2023-11 2023-12 2024-01 2024-02',
  );
  expect(dates('1/1/59|4/1/59|7/1/59|10/1/59|1/1/60')).toBe('1959-Q1 1959-Q2 1959-Q3 1959-Q4 1960-Q1');
  expect(table('01.02.2024|02.02.2024').warnings).toMatchObject([{ code: 'day-first' }]);
});

test('where it cannot, the error names the cell and the option', () => {
  const cells = '01/01/2024|01/02/2024|01/03/2024';
  expectRefusal(() => table(cells), 'ambiguous', /'01\/02\/2024' in row 3, column 1.*dateOrder: 'day-first'/);
  expect(dates(cells, { dateOrder: 'day-first' })).toBe('2024-01 2024-02 2024-03');
  expect(dates(cells, { dateOrder: 'month-first' })).toBe('2024-01-01 2024-01-02 2024-01-03');
  expectRefusal(() => table('21-03-04|21-03-05|21-03-08'), 'ambiguous', /year-first/);
  expect(dates('21-03-04|21-03-05', { dateOrder: 'year-first' })).toBe('2021-03-04 2021-03-05');
  expectRefusal(() => table('13/01/2024|14/01/2024|01/15/2024'), 'invalid-date', /'01\/15\/2024' in row 4/);
  expectRefusal(() => table('13/01/2024', { dateOrder: 'month-first' }), 'invalid-date', /row 2/);
});

test('two-digit years follow the column across centuries', () => {
  const years = Array.from({ length: 99 }, (_, i) => 1926 + i);
  const cells = years.map((year) => `31-Dec-${String(year).slice(2)}`);

  expect(dates(cells.join('|'))).toBe(years.join(' '));
  expect(dates(cells.toReversed().join('|'))).toBe(years.toReversed().join(' '));
  expect(table('Jan-30|Feb-30').warnings[0].message).toMatch(/2030.*latestYear/);
  expect(dates('Jan-30|Feb-30', { latestYear: 1999 })).toBe('1930-01 1930-02');
  expectRefusal(() => table('Jan-29|Jan-30|Jan-31|Feb-01|Feb-02'), 'invalid-date', /without a year/);
});

test('two digits under a heading for years are years, unless they count from 1', () => {
  expect(dates('98|99|00|01', {}, 'Year')).toBe('1998 1999 2000 2001');
  expect(readTable('Year,Month,x\n99,12,1\n00,1,2').series().dates).toEqual(['1999-12', '2000-01']);
  expect(table('1|2|3', {}, 'Year').inferred.layout).toBe('undated');
  expect(readTable('geo,TIME_PERIOD:Time period or range,x\nA,2019,1').series().dates).toEqual(['2019']);
});

test('years that straddle two are not taken for months', () => {
  expect(dates('2001-02|2002-03|2003-04')).toBe('2001 2002 2003');
  expect(dates('2001-01|2001-02|2001-03')).toBe('2001-01 2001-02 2001-03');
  expect(dates('19903|19904|19911|19912|19913')).toBe('1990-Q3 1990-Q4 1991-Q1 1991-Q2 1991-Q3');
});

test.each(['2020-13', '2020-02-30', '2020Q5', '20200', 'oops', 'n/a', '', '2O20-02'])(
  'the date %j is refused in any row',
  (bad) => {
    for (const position of [0, 1, 3]) {
      const cells = ['2019-01', '2019-02', '2019-03', '2019-04'].with(position, bad).join('|');
      expectRefusal(() => table(cells), 'invalid-date', new RegExp(`row ${position + 2}, column 1`));
    }
  },
);

test('dates that cannot be read never turn into an undated series', () => {
  expectRefusal(() => table('Şubat 2020|Ocak 2020', {}, 'Tarih'), 'invalid-date', /row 2, column 1.*'undated'/);
  expectRefusal(() => table('1,990|1,991'), 'invalid-date', /row 2/);
  expectRefusal(() => table('2020S1|2020S2').series(), 'invalid-date', /half-years/);
  expect(table('Şubat 2020|Ocak 2020', { layout: 'undated' }).series().isDated).toBe(false);
});

test('days are read rightly or refused as ambiguous, in either order', () => {
  const pad = (value) => String(value).padStart(2, '0');
  const days = fc.uniqueArray(fc.integer({ min: -5000, max: 25000 }), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(days, fc.boolean(), fc.boolean(), (numbers, isDayFirst, isShort) => {
      const iso = numbers.sort((a, b) => a - b).map((day) => new Date(day * 864e5).toISOString().slice(0, 10));
      const cells = iso.map((date) => {
        const [year, month, day] = date.split('-');
        return [...(isDayFirst ? [day, month] : [month, day]), isShort ? pad(year % 100) : year].join('/');
      });
      try {
        expect(table(cells.join('|')).series({ frequency: 'daily' }).dates).toEqual(iso);
      } catch (error) {
        if (error.code !== 'ambiguous') throw error;
      }
    }),
    { numRuns: 300 },
  );
});
