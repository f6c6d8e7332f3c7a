import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parquetReadObjects } from 'hyparquet';
import { describe, expect, test, vi } from 'vitest';
import { showProgress } from '../../src/cli/progress.js';
import { Economy, InterpolatedCurve, curveAt, toSpotRate } from '../../src/index.js';
import { readScenarios, readTable } from '../../src/io/index.js';
import { hasShared, sharedPath } from '../support/shared.js';
import { csv, macrosim, madeUp, offered, usual } from './support.js';

const rows = madeUp();
const file = csv(rows.map(usual));
const changed = (change) => csv(rows.map((row, i) => ({ ...usual(row), ...change(row, i) })));
const fileIn = ({ folder }, name) => readFileSync(join(folder, name));
const reportOf = (result) => String(fileIn(result, 'macrosim-report.html'));

/** The percentiles printed for a variable at a date. */
const printed = ({ stdout }, label, date) =>
  new RegExp(`\n% a year[^]*?\n${label}[^]*?${date} +(.*)`).exec(stdout)[1].split(/ +/).map(Number);
const percentiles = (scenarios, variable, step, show = (value) => value) =>
  scenarios
    .quantiles(variable, [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995])
    .map((column) => Number((100 * show(column[step])).toFixed(2)));

test('prints and writes what the library gives for the same file', async () => {
  const result = await macrosim(file, '--years', '30', '--seed', '7', '--out', 'run.arrow');
  const table = readTable(file);
  const fit = Economy.fit({
    priceIndex: table.series('cpi'),
    nominal: table.panel({ percent: true, quotes: 'par', couponsPerYear: 2 }),
    equityIndex: table.series('equity_return').map((_, i) => rows[i].equityIndex),
  });
  const scenarios = toSpotRate(fit.simulate({ paths: 200, steps: 360, seed: 7 }), { maturity: 10 });
  expect(result.stdout).toContain('Starting from 2019-12: 200 paths over 30 years, seed 7');
  expect(result.stdout).toContain(fit.model.summary());
  expect(result.stdout.split('\n').length).toBeLessThan(50);
  expect(printed(result, 'Inflation', '2020-12')).toEqual(percentiles(scenarios, 'inflation', 12));
  expect(printed(result, '10-year rate', '2049-12')).toEqual(percentiles(scenarios, 'spotRate', 360));
  expect(printed(result, 'Equity', '2029-12')).toEqual(
    percentiles(scenarios, 'equityIndex', 120, (index) => Math.log(index) / 10),
  );

  const written = readScenarios(fileIn(result, 'run.arrow'));
  expect([written.paths, written.steps, written.dates[0]]).toEqual([200, 360, '2019-12']);
  expect(written.path('spot10y', 199)[360]).toBeCloseTo(scenarios.path('spotRate', 199)[360], 6);
  expect(curveAt(written, 0, 0).parYield(10, { couponsPerYear: 2 })).toBeCloseTo(rows.at(-1).yields[4] / 100, 10);
  expect(reportOf(result)).toMatch(
    /par yields[^]*The long run: inflation[^]*10-year rate, projected to 2049-12[^]*History, 1990-01 to 2019-12/,
  );
});

test.each([
  ['quarterly', 3, '2019-Q4', '2029-Q4'],
  ['annual', 12, '2019', '2029'],
])('takes a %s file', async (_, months, start, end) => {
  const records = rows
    .filter((_, i) => i % months === months - 1)
    .map((row) => ({
      ...usual({ ...row, date: `${row.date}-15` }),
      equity_return: '',
      total_return_index: row.equityIndex,
    }))
    .map(({ equity_return, ...rest }) => rest);
  const result = await macrosim(csv(records), '--years', '10');
  expect(result.stdout).toContain(`Starting from ${start}:`);
  expect(printed(result, 'Equity', end)).toHaveLength(7);
});

test('real yields are shown and written', async () => {
  const text = changed((row) => ({ real_y5: row.real[3], real_y10: row.real[4] }));
  const result = await macrosim(text, '--years', '2', '--out', 'run.csv', '--maturities', '10', '--out-step', 'annual');
  expect(printed(result, '10-year real rate', '2021-12')).toHaveLength(7);
  const written = readScenarios(fileIn(result, 'run.csv'));
  expect([written.dates, written.variables.slice(-2)]).toEqual([
    ['2019-12', '2020-12', '2021-12'],
    ['spot10y', 'realSpot10y'],
  ]);
  expect(written.path('realSpot10y', 5)[2]).toBeCloseTo(curveAt(written, 5, 2, { curve: 'real' }).spot(10), 12);
});

describe('views', () => {
  test('reach the preset as the decimals that they stand for', async () => {
    const views = ['--inflation', '2.1%', '--nominal', '1:3%,10:425bp', '--equity-premium', '3.5%', '--floor', '-0.5%'];
    const result = await macrosim(undefined, ...views, '--years', '1', '--out', 'run.arrow');
    const nominal = { maturities: [1, 10], rates: [0.03, 0.0425] };
    const model = Economy.preset('us-2025', {
      longRun: { inflation: 0.021, nominal, equityPremium: 0.035 },
      floor: -0.005,
    });
    expect(readScenarios(fileIn(result, 'run.arrow')).sources[0].model).toEqual(model.toJSON());
    expect(result.stdout).toMatch(/Starting from 2025-07[^]*10-year rate .* 4\.25% +a view/);
    expect(reportOf(result)).toContain('inflation 2.10% (from a view)');
  });

  test('reach a fit, and one rate is a level curve', async () => {
    const { stdout } = await macrosim(file, '--nominal', '4%', '--years', '1');
    const level = new InterpolatedCurve({ maturities: [1], rates: [0.04] }).spot(10);
    expect(stdout).toMatch(
      new RegExp(`inflation .* the sample\n1-year rate .* 4.00% +a view\n10-year rate .* ${100 * level}.00% +a view`),
    );
  });

  test('of a floor above the curve are refused, with one that works', async () => {
    const { stderr } = await macrosim(undefined, '--floor', '5%');
    expect((await macrosim(undefined, '--years', '1', ...offered(stderr, /Give (--floor \S+%)/))).code).toBe(0);
  });
});

test.each(
  [
    [undefined, ['--inflation', '2'], /with its unit, as in 2\.5%/],
    [undefined, ['--nominal', '1:3%,10:0.04'], /with its unit/],
    [undefined, ['--nominal', '3%,4%'], /--nominal takes/],
    [undefined, ['--quotes', 'par'], /--quotes does not apply to a preset/],
    [undefined, ['--years', 'many'], /--years takes/],
    [undefined, ['--out', 'run.xlsx'], /ends in \.csv/],
    [undefined, ['--out', 'absent/run.csv'], /Cannot write the scenarios/],
    [undefined, ['--maturities', '1'], /Add --out/],
    [file, ['--out', './history.csv'], /would be lost/],
    [file, ['--column', 'cpi', '--inflation', '2%'], /--inflation does not apply to the fit of one series/],
    [file, ['--equities', 'none', '--equity-premium', '4%'], /--equity-premium is given, but there are no equities/],
  ].map(([text, args, message]) => ({ text, args, message })),
)('$args is refused before anything is written', async ({ text, args, message }) => {
  const { code, stderr, folder } = await macrosim(text, ...args);
  expect([code, readdirSync(folder)]).toEqual([1, text ? ['history.csv'] : []]);
  expect(stderr).toMatch(message);
});

test('a file that cannot be finished leaves nothing behind', async () => {
  const { code, folder } = await macrosim(undefined, '--years', '0.5', '--out', 'run.csv', '--out-step', 'annual');
  expect([code, readdirSync(folder)]).toEqual([1, ['macrosim-report.html']]);
});

test('Parquet is written, also for the other models', async () => {
  const result = await macrosim(undefined, '--preset', 'uk-2009', '--years', '3', '--out', 'run.parquet');
  const records = await parquetReadObjects({ file: new Uint8Array(fileIn(result, 'run.parquet')).buffer });
  expect([records.length, records[0].longRate > 0]).toEqual([200 * 4, true]);
});

test('an annual file with price_index keeps its Wilkie fit, and is told of the economy', async () => {
  const records = rows.filter((_, i) => i % 12 === 11).map(usual);
  const text = csv(
    records.map(({ date, cpi, equity_return, ...yields }) => ({ year: date.slice(0, 4), price_index: cpi, ...yields })),
  );
  const { stdout } = await macrosim(text);
  expect(stdout).toContain('QMU');
  expect((await macrosim(text, ...offered(stdout, /give (--prices \w+)/))).stdout).toContain('Starting from 2019:');
  expect((await macrosim(file.replace('cpi', 'price_index'), '--years', '1')).stdout).toContain(
    'Starting from 2019-12:',
  );
});

describe('a short sample', () => {
  test('of equities is refused, and can be left out', async () => {
    const text = changed((_, i) => (i < 330 ? { equity_return: '' } : {}));
    const { stderr } = await macrosim(text);
    expect(stderr).toContain('too short');
    expect((await macrosim(text, '--years', '1', ...offered(stderr, /give (--.*?)\. /))).code).toBe(0);
  });

  test('is put down to --from, or else offered the preset', async () => {
    expect((await macrosim(file, '--from', '2018')).stderr).toContain('leave out --from.');
    const { stderr } = await macrosim(csv(rows.slice(0, 30).map(usual)));
    expect((await macrosim(undefined, '--years', '1', ...offered(stderr, /with (--preset \S+) in place/))).code).toBe(
      0,
    );
  });

  test('that can be fitted is warned of, until views settle the long run', async () => {
    const args = ['--from', '2010', '--years', '1'];
    const { stdout } = await macrosim(file, ...args);
    const flags = stdout
      .match(/Warning \(short-sample\).*/g)
      .join()
      .match(/--[a-z-]+/g);
    expect(flags).toEqual(['--inflation', '--nominal', '--equity-premium']);
    const mended = await macrosim(file, ...args, ...flags.flatMap((flag) => [flag, '3%']));
    expect([mended.code, mended.stdout.includes('Warning')]).toEqual([0, false]);
  });
});

test('progress shows only once the work has been long', () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const lines = [];
  const report = showProgress({ stderr: { write: (text) => lines.push(text) } }, 'Simulating');
  for (let done = 1; done <= 100; done++) {
    now.mockReturnValue(30 * done);
    report({ done, total: 100 });
  }
  now.mockRestore();
  expect(lines).toEqual([67, 70, 80, 90, 100].map((share) => `Simulating: ${share}%\n`));
});

describe.skipIf(!hasShared)('the US', () => {
  const market = (name) => readFileSync(sharedPath(`data/market/${name}.csv`));

  test('with equities needs no flag, and is the preset', async () => {
    const [own, preset] = [await macrosim(market('us-monthly-with-equities')), await macrosim(undefined)];
    expect(own.stdout).toMatch(/par yields[^]*in percent[^]*Not used +unemployment[^]*Starting from 2025-07/);
    expect(own.stdout).not.toContain('Warning');
    expect(printed(own, '10-year rate', '2055-07')).toEqual(printed(preset, '10-year rate', '2055-07'));
  });

  test('without prices for 2025-10 is refused, and both remedies work', async () => {
    const { code, stderr } = await macrosim(market('us-monthly'));
    expect([code, stderr]).toEqual([1, expect.stringContaining('no value of cpi for 2025-10')]);
    const filled = await macrosim(market('us-monthly'), ...offered(stderr, /with (--interpolate)/));
    expect(filled.stdout).toMatch(/Starting from 2025-12[^]*2025-10 was filled in/);
    expect(reportOf(filled)).toContain('2025-10 was filled in');
    const cut = await macrosim(market('us-monthly'), ...offered(stderr, /stretch with (--to [\d-]+)/));
    expect(cut.stdout).toContain('Starting from 2025-09');
  });
});
