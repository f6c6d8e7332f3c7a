import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root, runExample, runProgram, scratchFolder } from './support/programs.js';
import { hasShared, sharedPath } from './support/shared.js';

const start = async (args, cwd = scratchFolder()) =>
  (
    await runProgram(process.execPath, [join(root, 'dist/node/cli/command.js'), ...args], {
      cwd: root,
      env: { ...process.env, INIT_CWD: cwd },
    })
  ).stdout;
const reportIn = (folder) => readFileSync(join(folder, 'macrosim-report.html'), 'utf8');
const few = ['--paths', '500'];

test('with no file it projects the US economy', async () => {
  const cwd = scratchFolder();
  const printed = await start([], cwd);
  expect(printed).toMatch(/Starting from 2025-07: 10,000 paths over 50 years[^]*Equity return[^]*2075-07/);
  expect(reportIn(cwd)).toMatch(/Inflation, projected[^]*10-year rate, projected[^]*Equity index, projected/);
});

test('the Wilkie preset is projected by its name', async () => {
  const cwd = scratchFolder();
  const printed = await start(['--preset', 'uk-2009'], cwd);
  expect(printed).toContain('10,000 paths over 50 years');
  const [, mean] = /Inflation in the year[^]*?year 50 +(\S+)/.exec(printed);
  expect(Math.abs(mean - 4.29)).toBeLessThan((4 * 4.86) / 100);

  expect(printed.trimEnd().endsWith(join(cwd, 'macrosim-report.html'))).toBe(true);
  expect(reportIn(cwd)).toMatch(/Wilkie[^]*Equity index, projected/);
});

test("INIT_CWD counts under this package's scripts, and not under those of another", async () => {
  const [cwd, elsewhere] = [scratchFolder(), scratchFolder()];
  const env = { ...process.env, INIT_CWD: elsewhere, npm_lifecycle_event: 'start' };
  await runProgram(process.execPath, [join(root, 'dist/node/cli/command.js'), ...few], { cwd, env });
  expect([readdirSync(cwd), readdirSync(elsewhere)]).toEqual([['macrosim-report.html'], []]);
  await runProgram('npm', ['--prefix', root, '--ignore-scripts', 'start', '--', ...few], { cwd: elsewhere });
  expect(readdirSync(elsewhere)).toEqual(['macrosim-report.html']);
});

test('examples/main.js runs the command', async () => {
  expect(await runExample('main.js', ['--help'])).toMatch(/^Usage: macrosim/);
});

test('one series of any table is fitted as prices or as a rate', async () => {
  const file = join(root, 'examples/data/us-macro-quarterly.csv');
  expect(await start([file, '--column', 'cpi', ...few])).toMatch(/a price index[^]*QMU[^]*\n2059 /);
  expect(await start([file, '--column', 'unemployment', '--to', '1999', ...few])).toMatch(
    /a rate[^]*Half-life[^]*\n2049-Q4 /,
  );
});

test("the report of a file keeps the file's units, however small its figures", async () => {
  const cwd = scratchFolder();
  const rows = Array.from({ length: 40 }, (_, i) => `${1980 + i},${(0.1 + 0.05 * Math.sin(i / 2)).toFixed(3)}`);
  writeFileSync(join(cwd, 'a&b.csv'), ['year,<i>rate</i>', ...rows].join('\n'));
  await start(['a&b.csv', ...few], cwd);
  expect(reportIn(cwd)).toMatch(
    /<h1>Projection of a&amp;b\.csv<[^]*&lt;i&gt;rate[^]*History, 1980 to 2019<\/th><td>0\.10\d\d</,
  );
});

test('a report that cannot be written gets a message, after the tables', async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'macrosim-report.html'));
  const { code, stdout, stderr } = await start(few, cwd).catch((error) => error);
  expect([code, stdout.includes('Equity return'), stderr.includes('    at ')]).toEqual([1, true, false]);
  expect(stderr).toContain('Cannot write the report');
});

test('a mistake gets a message, not a stack', async () => {
  for (const [args, message] of [
    [['absent.csv'], /Cannot read/],
    [['--colour'], /--colour/],
    [['--paths', 'many'], /paths must be/],
  ]) {
    const { code, stderr } = await start(args).catch((error) => error);
    expect([code, stderr.includes('    at ')]).toEqual([1, false]);
    expect(stderr).toMatch(message);
  }
});

test('a history with negative rates is fitted in levels, and is told so', async () => {
  const cwd = scratchFolder();
  const rows = Array.from({ length: 40 }, (_, i) =>
    [1980 + i, 100 * 1.02 ** i + Math.sin(i * i), 4 + Math.sin(i / 2), 1 + 2 * Math.sin(i / 3)].join(),
  );
  writeFileSync(join(cwd, 'low.csv'), ['year,price_index,consols_yield,bank_rate', ...rows].join('\n'));
  expect(await start(['low.csv', ...few], cwd)).toMatch(/BMIN -0\.02[^]*spread in levels[^]*Short rate/);
});

describe.skipIf(!hasShared)('an annual history', () => {
  test('of recent years draws warnings, whose remedies can be typed', async () => {
    const args = [sharedPath('data/series/us-annual.csv'), '--from', '1950', ...few];
    const highest = (printed, title, year) =>
      Number(new RegExp(`${title}, %[^]*?\n${year} .* (\\S+)\n`).exec(printed)[1]);
    const doubted = await start(args);
    expect(doubted).toMatch(/implausible-projection[^]*with --short-rate levels[^]*with --expected-inflation implied/);
    const mended = await start([...args, '--short-rate', 'levels', '--expected-inflation', 'implied']);
    expect(mended).not.toMatch(/implausible-projection|run this with/);
    expect(highest(mended, 'Short rate', 2070)).toBeLessThan(highest(doubted, 'Short rate', 2070));
    expect(highest(mended, 'Long rate', 2021)).toBeGreaterThan(highest(doubted, 'Long rate', 2021));
  });

  test('is found from where the user stands, fitted, and projected from its last year', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'history.csv'), readFileSync(sharedPath('data/series/us-annual.csv')));
    expect(await start(['history.csv', ...few], cwd)).toMatch(
      /QMU +0\.020006[^]*DSD[^]*from 2020[^]*Shares: real total return[^]*\n2070 /,
    );
    expect(reportIn(cwd)).toMatch(/QMU[^]*Inflation, projected to 2070[^]*History, \d+ to 2020[^]*history rebased/);
  });

  test('whose prices and yields are of different dates loses its dividends, and is told why', async () => {
    const cwd = scratchFolder();
    const printed = await start([sharedPath('data/series/uk-wilkie-midyear-annual.csv'), ...few], cwd);
    expect(reportIn(cwd)).toContain('Dividends and share returns are left out');
    expect(printed).toMatch(/YSD[^]*Dividends and share returns are left out[^]*from 2016/);
    expect(printed).not.toContain('DSD');
  });
});
