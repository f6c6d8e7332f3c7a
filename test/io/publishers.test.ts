import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readTable, readWorkbook } from '../../src/io/index.js';
import { hasShared, sharedPath, sharedRows } from '../support/shared.js';

const bytesOf = (file) => readFileSync(sharedPath(`data/${file}`));
const SHEETS = { 'boe-glc-nominal-daily.xlsx': '4. spot curve' };
const open = (file) =>
  file.endsWith('.xlsx')
    ? readWorkbook(bytesOf(`publishers/${file}`), { sheet: SHEETS[file] })
    : readTable(bytesOf(`publishers/${file}`));

test.skipIf(!hasShared)('every publisher’s file gives its expected series', async () => {
  const cases = JSON.parse(bytesOf('publishers/expected.json').toString());
  expect(cases.length).toBeGreaterThanOrEqual(27);
  for (const { file, column, select, frequency, count, first, last } of cases) {
    const table = await open(file);
    const isMixed = table.inferred.frequencies.length > 1;
    const series = table.series(column ?? undefined, {
      where: select ?? undefined,
      frequency: isMixed ? frequency : undefined,
    });
    const known = series.entries().filter(([, value]) => !Number.isNaN(value));
    expect([series.frequency, known.length, known[0], known.at(-1)], file).toEqual([frequency, count, first, last]);
  }
});

test.skipIf(!hasShared)('the publishers’ curves give panels', async () => {
  for (const [file, maturities, date, tenYears] of [
    ['us-treasury-par-yield-curve.csv', 13, '2024-01-02', 3.95],
    ['fed-h15-treasury-curve.csv', 11, '1962-01-02', 4.06],
    ['boe-glc-nominal-daily.xlsx', 80, '2025-10-01', 4.755877550669189],
  ] as const) {
    const panel = (await open(file)).panel({ percent: true });
    expect([panel.maturities.length, panel.series(10).at(date)], file).toEqual([maturities, tenYears / 100]);
  }
});

test.skipIf(!hasShared)('the tidy files read as a plain split of their lines does', () => {
  for (const name of readdirSync(sharedPath('data/series')).filter((own) => /(?<!grunfeld)\.csv$/.test(own))) {
    const { header, rows } = sharedRows(`series/${name}`);
    const table = readTable(bytesOf(`series/${name}`));
    expect(table.columns).toEqual(header.slice(1));
    expect([...table.series(header.at(-1)).values], name).toEqual(
      rows.map((row) => (row.at(-1) === '' ? NaN : Number(row.at(-1)))),
    );
  }
  expect(
    readTable(bytesOf('series/grunfeld.csv'))
      .series('invest', { where: { firm: 'General Motors' } })
      .at('1936'),
  ).toBe(391.8);
});
