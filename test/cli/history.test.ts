import { describe, expect, test } from 'vitest';
import { readArguments } from '../../src/cli/flags.js';
import { describeYield, isEquities, isPrices, isYield } from '../../src/cli/history/headings.js';
import { readHistory } from '../../src/cli/history/history.js';
import { readTable, readWorkbook } from '../../src/io/index.js';
import { workbook } from '../io/support.js';
import { MATURITIES, csv, madeUp, offered, usual } from './support.js';

const rows = madeUp(120);
const fromTable = (table, ...args) => readHistory(table, readArguments(args).flags);
const read = (records, ...args) => fromTable(readTable(csv(records)), ...args);
const headed = (names, values) => Object.fromEntries(names.map((name, j) => [name, values[j]]));
const renamed = (names) => rows.map((row) => headed(['date', ...names], Object.values(usual(row))));
const changed = (change) => rows.map((row, i) => ({ ...usual(row), ...change(row, i) }));
const withEquities = (name, value) =>
  changed((row) => ({ [name]: value(row) })).map(
    (record) => (name === 'equity_return' || delete record.equity_return) && record,
  );
const said = ({ readings }) => readings.map((entry) => entry.join(': ')).join('\n');
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const plain = read(rows.map(usual));

function refusal(records, ...args) {
  try {
    read(records, ...args);
  } catch (error) {
    return error.message;
  }
  throw new Error('It was not refused.');
}

/** The same prices, curves and equity returns as under the usual headings. */
function expectUsual({ data }) {
  const figures = ({ priceIndex, nominal, equityIndex }) => [
    ...priceIndex.values,
    ...nominal.maturities,
    ...nominal.rates.flatMap((row) => [...row]),
    ...equityIndex.between('1990-01').divide(equityIndex.at('1990-01')).values,
  ];
  expect(data.nominal.dates).toEqual(plain.data.nominal.dates);
  expect(figures(data)).toEqual(figures(plain.data).map((value) => expect.closeTo(value, 10)));
}

describe('headings', () => {
  test.each([
    ['y0.25', 0.25],
    ['3 Mo', 0.25],
    ['10 Yr', 10],
    ['10Y', 10],
    ['10', 10],
    ['DGS10', 10],
    ['DGS3MO', 0.25],
    ['GS1', 1],
    ['TB3MS', 0.25],
    ['SVENY07', 7],
    ['yield_10', 10],
    ['yield_10y', 10],
    ['spot10', 10],
    ['nominal_y5', 5],
    ['UST10Y', 10],
    ['US 10Y', 10],
    ['US10Y', 10],
    ['10-year gilt yield (%)', 10],
    ['tbill_3m', 0.25],
    ['m6', 0.5],
    ['Rendite 10 Jahre', 10],
    ['10 years', 10],
    ['Market Yield on U.S. Treasury Securities at 10-Year Constant Maturity, Quoted on an Investment Basis', 10],
  ])('%s is a nominal yield', (heading, maturity) => {
    expect([isYield(heading), describeYield(heading)]).toMatchObject([true, { maturity, isReal: false }]);
  });

  test.each([
    'real_y10',
    'realY10',
    'real10',
    'y10_real',
    'Real 10 Yr',
    'DFII10',
    'TIPS 10Y',
    'Index-linked 10 year',
    '10-Year Treasury Inflation-Indexed Security',
  ])('%s is a real yield', (heading) =>
    expect([isYield(heading), describeYield(heading)]).toMatchObject([true, { maturity: 10, isReal: true }]),
  );

  test.each([
    'T10YIE',
    'T10Y2Y',
    'T10Y3M',
    'T10YFFM',
    '10y breakeven',
    'inflation_y10',
    'CPI 12-month change',
    'equity_return_1m',
    'MORTGAGE30US',
    '30-year mortgage rate',
    'Baa 20y yield',
    '5y forward rate',
    'S&P 500',
    'M2',
    'M1',
    'M2SL',
    'sales 12m',
    'unemployment',
    '10y bond return',
  ])('%s is no yield', (heading) => expect(isYield(heading)).toBe(false));

  test('prices and equities are told from their neighbours', () => {
    const prices = [
      'cpi',
      'CPI-U',
      'CPIAUCSL',
      'CPIAUCNS',
      'RPI',
      'HICP',
      'price_index',
      'priceIndex',
      'Consumer prices',
      'CPI (2015=100)',
    ];
    const equities = [
      'equity_return',
      'equityIndex',
      'SP500TR',
      'S&P 500 Total Return',
      'MSCI World',
      'Stocks',
      'return',
    ];
    const others = [
      'cpi_inflation',
      'CPI YoY %',
      'core CPI',
      'house price index',
      'bond_total_return',
      'dividend_yield',
      'S&P div yield',
      'excess stock return',
    ];
    const all = [...prices, ...equities, ...others];
    expect([all.filter(isPrices), all.filter(isEquities)]).toEqual([prices, equities]);
  });
});

describe('one history in many files', () => {
  test('the usual one gives bootstrapped curves, and an index from the first date of the sample', () => {
    const panel = readTable(csv(rows.map(usual))).panel({ percent: true, quotes: 'par', couponsPerYear: 2 });
    expect(plain.data.nominal.toJSON()).toEqual(panel.toJSON());
    expect(plain.data.equityIndex.start).toBe('1990-01');
    expect(plain.data.equityIndex.at('1999-12')).toBeCloseTo(rows.at(-1).equityIndex / 1000, 12);
    expect(said(plain)).toMatch(
      /cpi, 1990-01 to 1999-12[^]*par yields \(assumed[^]*in percent[^]*total returns[^]*in percent/,
    );
    expect(plain.warnings).toEqual([]);
  });

  test("FRED's names and days, and the Treasury's", () => {
    const fred = renamed(['CPIAUCSL', 'DGS3MO', 'DGS1', 'DGS2', 'DGS5', 'DGS10', 'DGS30', 'stock_return']);
    expectUsual(read(fred.map((record) => ({ ...record, date: `${record.date}-01`, T10Y2Y: 1, UNRATE: 5 }))));
    expectUsual(
      read(renamed(['CPI', '3 Mo', '1 Yr', '2 Yr', '5 Yr', '10 Yr', '30 Yr', 'Equity return (%)']).reverse()),
    );
  });

  test('decimals, semicolons, a workbook and a long table', async () => {
    const records = rows.map(usual);
    const small = read(
      rows.map((row) =>
        usual({ ...row, yields: row.yields.map((y) => y / 100), equityReturn: row.equityReturn / 100 }),
      ),
    );
    expectUsual(small);
    expect(said(small)).toMatch(/in decimals[^]*in decimals/);
    expectUsual(fromTable(readTable(csv(records, ';').replaceAll('.', ','))));
    expectUsual(
      fromTable(await readWorkbook(workbook({ Data: [Object.keys(records[0]), ...records.map(Object.values)] }))),
    );
    expectUsual(
      read(
        records.flatMap(({ date, ...rest }) =>
          Object.entries(rest).map(([series, value]) => ({ date, series, value })),
        ),
      ),
    );
  });

  test('an index, log returns and growth factors', () => {
    expectUsual(read(withEquities('S&P 500 Total Return', (row) => row.equityIndex)));
    expectUsual(read(withEquities('equity_log_return', (row) => Math.log1p(row.equityReturn / 100))));
    expectUsual(read(withEquities('equity_return', (row) => 1 + row.equityReturn / 100)));
  });

  test('daily yields beside monthly prices', () => {
    const days = rows.flatMap((row) => {
      const last = { ...usual(row), date: `${row.date}-28`, cpi: '' };
      const early = usual({ ...row, yields: row.yields.map((y) => y + 1), equityReturn: '' });
      return [{ ...early, date: `${row.date}-01` }, last];
    });
    expectUsual(read(days));
  });

  test('quarterly prices bring all to quarters, and returns compound', () => {
    const { data } = read(changed((_, i) => (i % 3 === 1 ? {} : { cpi: '' })));
    expect(data.priceIndex.at('1990-Q2')).toBe(rows[4].cpi);
    expect(data.nominal.at('1990-Q2')).toEqual(plain.data.nominal.at('1990-06'));
    expect(data.equityIndex.at('1999-Q4')).toBeCloseTo(plain.data.equityIndex.at('1999-12'), 12);
  });

  test('columns that flags name', () => {
    const records = renamed(['a', 'b', 'c', 'd', 'e', 'long, 10', 'g', 'h']);
    const args = [
      '--prices',
      'a',
      '--yields',
      'b=3m,c=1,d=2y,e=5',
      '--yields',
      'long, 10=10',
      '--yields',
      'g=30',
      '--equities',
      'h',
    ];
    expectUsual(read(records, ...args));
    expect(refusal(records)).toContain('--prices NAME');
    expect(refusal(records, '--prices', 'a')).toContain('--yields NAME=1');
    expect(refusal(records, '--prices', 'a', '--yields', 'b')).toContain('maturity of b is not known');
  });
});

describe('yields', () => {
  test('are spot rates by a flag, by their headings, or at maturities that nobody issues', () => {
    const spot = (history) => history.data.nominal.series(10).at('1990-01') * 100;
    expect(spot(plain)).not.toBeCloseTo(rows[0].yields[4], 3);
    expect(spot(read(rows.map(usual), '--quotes', 'spot'))).toBeCloseTo(rows[0].yields[4], 12);
    expect(spot(read(renamed(['cpi', ...MATURITIES.map((years) => `spot_${years}`), 'x'])))).toBeCloseTo(
      rows[0].yields[4],
      12,
    );
    expect(spot(read(changed((row) => ({ y4: row.yields[3] }))))).toBeCloseTo(rows[0].yields[4], 12);
    const annual = read(rows.map(usual), '--quotes', 'spot', '--compounding', 'annual');
    expect(Math.expm1(spot(annual) / 100) * 100).toBeCloseTo(rows[0].yields[4], 12);
    const yearly = read(rows.map(usual), '--coupons', '1').data.nominal.series(1).at('1990-01');
    expect(Math.expm1(yearly) * 100).toBeCloseTo(rows[0].yields[1], 10);
  });

  test("of bills are converted from discount rates, and keep the bill's price", () => {
    const { nominal } = read(renamed(['cpi', 'TB3MS', 'GS1', 'GS2', 'GS5', 'GS10', 'GS30', 'x'])).data;
    expect(Math.exp(-nominal.series(0.25).at('1990-01') / 4)).toBeCloseTo(
      1 - ((rows[0].yields[0] / 100) * 91.25) / 360,
      12,
    );
  });

  test('that are real make a curve of their own', () => {
    const records = changed((row) => ({ DFII5: row.real[3], DFII10: row.real[4] }));
    expectUsual(read(records));
    expect(read(records).data.real.maturities).toEqual([5, 10]);
    expect(read(records, '--real-yields', 'none').data.real).toBeUndefined();
  });

  test('keep the hole of a maturity that was not issued', () => {
    const records = changed((_, i) => (i > 20 && i < 60 ? { y30: '' } : {})).filter((_, i) => i !== 40);
    const { nominal } = read(records, '--interpolate').data;
    expect([nominal.series(30).gaps.length, nominal.series(10).gaps.length]).toEqual([39, 0]);
  });
});

describe('each doubt has a remedy that gives the right reading', () => {
  test.each([
    [
      'returns headed as an index',
      withEquities('equity_index', (row) => row.equityReturn),
      [],
      /so with (--equities-as \S+),/,
    ],
    [
      'an index headed as returns',
      withEquities('equity_return', (row) => row.equityIndex),
      [],
      /so with (--equities-as \S+),/,
    ],
    ['returns said to be an index', rows.map(usual), ['--equities-as', 'index'], /so with (--equities-as \S+),/],
    [
      'an index said to be returns',
      withEquities('stocks', (row) => row.equityIndex),
      ['--equities-as', 'return'],
      /so with (--equities-as \S+),/,
    ],
    [
      'returns in percent said to be decimals',
      rows.map(usual),
      ['--return-units', 'decimal'],
      /with (--return-units \w+)/,
    ],
    [
      'yields in percent said to be decimals',
      rows.map(usual),
      ['--yield-units', 'decimal'],
      /with (--yield-units \w+)/,
    ],
    ['two price indices', changed((row) => ({ rpi: row.cpi + 1 })), [], /as in (--prices \w+)/],
    ['two equity series', changed(() => ({ msci: 1 })), [], /as in (--equities \w+)/],
    ['two yields of one maturity', changed(() => ({ DGS10: 4 })), [], /as in (--yields .*)\.$/],
    [
      'maturities in months',
      renamed(['cpi', ' 3', ' 12', ' 24', ' 60', ' 120', ' 360', 'stocks']),
      [],
      /months give (--yields \S+);/,
    ],
  ])('%s', (_, records, args, pattern) => {
    expectUsual(read(records, ...args, ...offered(refusal(records, ...args), pattern)));
  });

  test('a missing month is filled or cut off', () => {
    const records = changed((_, i) => (i === 117 ? { cpi: '' } : {}));
    const message = refusal(records);
    expect(message).toContain('no value of cpi for 1999-10');
    const filled = read(records, ...offered(message, /with (--interpolate)/));
    expect(filled.data.priceIndex.at('1999-10')).toBeCloseTo(Math.sqrt(rows[116].cpi * rows[118].cpi), 10);
    expect(filled.warnings).toEqual([{ code: 'filled', message: '1999-10 was filled in for cpi.' }]);
    const cut = read(records, ...offered(message, /stretch with (.*)\.$/));
    expect([cut.data.nominal.dates.at(-1), cut.warnings]).toEqual(['1999-09', []]);
  });

  test('a long hole is not offered filling, and a missing return is no return of 0', () => {
    const records = changed((_, i) => (i > 5 && i < 12 ? { equity_return: '' } : {})).filter((_, i) => i !== 110);
    const message = refusal(records);
    expect(message).not.toContain('--interpolate');
    const { equityIndex } = read(records, ...offered(message, /stretch with (.*)\.$/)).data;
    expect([equityIndex.start, equityIndex.end]).toEqual(['1991-01', '1999-02']);
    expect(equityIndex.at('1999-02') / equityIndex.at('1991-01')).toBeCloseTo(
      rows[109].equityIndex / rows[12].equityIndex,
      12,
    );
  });

  test('series that end on different dates', () => {
    const records = changed((_, i) => (i > 113 ? { equity_return: '' } : {}));
    const { data, warnings } = read(records);
    expect([data.priceIndex.end, data.nominal.dates.at(-1)]).toEqual(['1999-06', '1999-06']);
    const later = read(records, ...offered(warnings[0].message, /start from 1999-12, give (.*);/));
    expect([later.data.priceIndex.end, later.warnings]).toEqual(['1999-12', []]);
    const confirmed = read(records, ...offered(warnings[0].message, /confirm 1999-06, give (.*)\.$/));
    expect([confirmed.data.priceIndex.end, confirmed.warnings]).toEqual(['1999-06', []]);
  });

  test('inflation is not taken for prices, nor share prices for a total return, nor two units for one', () => {
    expect(refusal(changed((row) => ({ cpi: Math.abs(row.equityReturn) })))).toContain(
      'moves like a rate of inflation',
    );
    const rebased = changed((row, i) => ({ cpi: i < 50 ? 2 * row.cpi : row.cpi }));
    const { priceIndex } = read(rebased, ...offered(refusal(rebased), /base changed.*(--from [\d-]+)/)).data;
    expect(priceIndex.values).toEqual(plain.data.priceIndex.values.slice(50));
    const shares = withEquities('SP500', (row) => row.equityIndex);
    expect([read(shares).data.equityIndex, said(read(shares))]).toEqual([
      undefined,
      expect.stringContaining('leave out dividends'),
    ]);
    expect(codes(read(shares, '--equities', 'SP500'))).toEqual(['dividends-assumed']);
    expect(refusal(changed((row) => ({ y5: row.yields[3] / 100 })))).toContain('y5 seems to be in decimals');
  });
});
