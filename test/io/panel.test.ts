import { expect, test } from 'vitest';
import { readTable } from '../../src/io/index.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const wide = (headings) =>
  readTable(`${headings}\n2020-01-03${';2,5'.repeat(headings.split('\n').at(-1).split(';').length - 1)}`);

test.each([
  ['Date;1 Mo;1.5 Month;3 Mo;10 Yr', [1 / 12, 0.125, 0.25, 10]],
  ['date;y0.5;y10;m3', [0.25, 0.5, 10]],
  ['date;0,5;1;10', [0.5, 1, 10]],
  ['Date;ON;1W;6M;1Y6M;30Y;Comment', [1 / 365, 7 / 365, 0.5, 1.5, 30]],
  ['Datum;6 Monate;10,0 Jahre', [0.5, 10]],
  ['months:;3;6;120', [0.25, 0.5, 10]],
  ['date;SR_3M;SR_10Y;10Y-2Y spread', [0.25, 10]],
  ['Description;Yield at 3-month maturity;Yield at 10-year maturity\nTime Period;AB03;AB10', [0.25, 10]],
  ['Year;1;2;5', [1, 2, 5]],
])('the maturities of %j', (headings, years) => expectClose(wide(headings).panel().maturities, years));

test('rates keep their dates and maturities, in any layout', () => {
  const files = [
    'Date,10 Yr,3 Mo\n01/14/2020,2,\n01/13/2020,3,1',
    'tenor,2020-01-13,2020-01-14\n3M,1,NA\n10Y,3,2',
    'date,tenor,value\n2020-01-14,10Y,2\n2020-01-13,3M,1\n2020-01-13,10Y,3',
    'date,maturity,rate\n2020-01-14,10,2\n2020-01-13,0.25,1\n2020-01-13,10,3',
    'maturity,2020-01-13,2020-01-14\n0.25,1,NA\n10,3,2',
  ];
  for (const text of files) {
    const { dates, maturities, rates } = readTable(text).panel({ percent: true });
    expect([dates, maturities, rates.map((row) => [...row])]).toEqual([
      ['2020-01-13', '2020-01-14'],
      [0.25, 10],
      [
        [0.01, 0.03],
        [NaN, 0.02],
      ],
    ]);
  }
});

test('where, maturities and compounding pick and convert', () => {
  const table = readTable('date,geo,gs1,gs10\n2020,A,1,2\n2020,B,3,4');
  expectRefusal(() => table.panel(), 'missing-variable', /maturities: \{/);
  const panel = table.panel({
    where: { geo: 'B' },
    maturities: { gs10: 10, gs1: 1 },
    percent: true,
    compounding: 'annual',
  });
  expectClose(panel.rates[0], [Math.log(1.03), Math.log(1.04)]);
});

test('doubtful maturities are refused', () => {
  for (const headings of ['date;3;6;12;24;60', 'date;1;10;120'])
    expectRefusal(() => wide(headings).panel(), 'ambiguous', /maturityUnit/);
  expect(wide('date;3;6;12').panel({ maturityUnit: 'months' }).maturities).toEqual([0.25, 0.5, 1]);
  expectRefusal(() => wide('date;12M;1Y').panel(), 'ambiguous', /same maturity/);
  expectRefusal(() => readTable('1Y,2Y\n1,2').panel(), 'invalid-date', /no dates/);
});
