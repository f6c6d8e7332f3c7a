// The package as users get it. These tests install from the registry that npm is set up with, or from its cache.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { npmInstall, pack } from '../support/installed.js';
import { findProgram, root, runProgram } from '../support/programs.js';

const USE = `
const rates = io.readTable('date,rate\\n2001,5\\n2002,4\\n2003,3.5\\n2004,3.6\\n2005,3\\n2006,3.2').series('rate');
const fit = main.OrnsteinUhlenbeck.fit(rates);
console.log(rates instanceof main.TimeSeries, fit.simulate({ paths: 2, steps: 3 }).dates.at(-1), Object.keys(plot).length > 0);`;
const SUBPATHS = { main: 'macrosim', io: 'macrosim/io', plot: 'macrosim/plot' };
const loading = (form) =>
  Object.entries(SUBPATHS)
    .map(([name, path]) => form(name, path))
    .join('\n');

let folder;
let tarball;
const npm = (cwd, ...args) => runProgram('npm', args, { cwd });

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'macrosim-'));
  tarball = await pack(mkdtempSync(join(folder, 'packed-')));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function gitAddress() {
  const cwd = join(folder, 'repository');
  const entries = [
    'src',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'tsup.config.ts',
    '.npmrc',
    '.gitignore',
  ];
  for (const entry of entries) cpSync(join(root, entry), join(cwd, entry), { recursive: true });
  const git = (...args) =>
    execFileSync(
      'git',
      ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false', ...args],
      { cwd },
    );
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--message', 'Copy the source');
  return `git+${pathToFileURL(cwd)}`;
}

test('publint and attw find nothing', async () => {
  expect((await npm(root, 'exec', '--', 'publint', 'run', '--strict', tarball)).stdout).toContain('All good');
  expect((await npm(root, 'exec', '--', 'attw', tarball)).stdout).toContain('No problems found');
});

for (const [source, address, isPossible] of [
  ['a tarball', () => tarball, true],
  ['a git address', gitAddress, findProgram('git')],
]) {
  describe.skipIf(!isPossible)(`installed from ${source}`, () => {
    let app;
    const node = (args, input) =>
      execFileSync(process.execPath, args, {
        cwd: app,
        input,
        encoding: 'utf8',
        env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
      });

    beforeAll(async () => {
      mkdirSync((app = join(folder, source.replaceAll(' ', '-'))));
      writeFileSync(join(app, 'package.json'), '{ "private": true }');
      await npmInstall(app, address());
    });

    test('works by import', () => {
      expect(node(['--input-type=module'], loading((name, path) => `import * as ${name} from '${path}';`) + USE)).toBe(
        'true 2009 true\n',
      );
    });

    test('works by require', () => {
      const script = loading((name, path) => `const ${name} = require('${path}');`) + USE;
      expect(node(['--input-type=commonjs'], script)).toBe('true 2009 true\n');
    });

    test('names the cause when an object of the import copy is given to the require copy', () => {
      const script = `
        const { OrnsteinUhlenbeck, TimeSeries, linearRegression } = require('macrosim');
        const tell = (work) => { try { work(); console.log('fine'); } catch (error) { console.log(/loaded twice/.test(error.message)); } };
        const values = [5, 4, 3.5, 3.6, 3, 3.2];
        tell(() => OrnsteinUhlenbeck.fit({}));
        import('macrosim').then((other) => {
          for (const series of [other.TimeSeries.from(values), TimeSeries.from(values)]) {
            tell(() => OrnsteinUhlenbeck.fit(series));
            tell(() => linearRegression([1, 3, 2, 5, 4, 7], series));
            tell(() => require('macrosim/io').toCSV(series));
          }
        });`;
      expect(node(['--input-type=commonjs'], script).split('\n').join(' ')).toBe(
        'false true true true fine fine fine ',
      );
    });

    test('has the command, which a script of the project runs in the folder of the project', async () => {
      const rows = [5, 4, 3.5, 3.6, 3, 3.2].map((rate, i) => `${2001 + i},${rate}`);
      writeFileSync(join(app, 'rates.csv'), ['date,rate', ...rows].join('\n'));
      await npm(app, 'pkg', 'set', 'scripts.start=macrosim rates.csv --paths 100');
      mkdirSync(join(app, 'inner'));
      expect((await npm(join(app, 'inner'), 'start')).stdout).toContain('100 paths over 50 years');
      expect(readFileSync(join(app, 'macrosim-report.html'), 'utf8')).toContain('Projection of rates.csv');
      expect((await npm(app, 'exec', '--no', '--', 'macrosim', '--paths', '100')).stdout).toContain('100 paths');
    });

    test('prints in the REPL', () => {
      expect(
        node(['--interactive'], "require('macrosim').WilkieModel.preset('uk-2009').simulate({ paths: 2, steps: 3 })\n"),
      ).toContain('2 paths × 3 steps');
    });

    test('has types that a strict program can use', async () => {
      const program = `import { OrnsteinUhlenbeck, WilkieModel, modelFromJSON, summarise } from 'macrosim';
        import { streamArrow, streamCSV, streamParquet, toArrow, toCSV, toParquet } from 'macrosim/io';
        const model: WilkieModel = WilkieModel.fromJSON({}).with({ inflation: { QMU: 0.02 } });
        const last: number = OrnsteinUhlenbeck.fit([1, 2]).simulate({ paths: 1, steps: 1, dt: 1, parameterUncertainty: true }).mean('value')[1];
        void summarise(model, { paths: 1, steps: 1, initial: 'neutral' });
        // @ts-expect-error An Ornstein-Uhlenbeck option is not a Wilkie one.
        model.simulate({ paths: 1, steps: last, dt: 1 });
        export async function download(paths = model.simulate({ paths: 1, steps: 1 })): Promise<unknown[]> {
          const parts: BlobPart[] = [toCSV(paths)];
          for (const stream of [streamArrow, streamCSV, streamParquet]) for await (const part of stream(paths)) parts.push(part);
          const digest = crypto.subtle.digest('SHA-256', toArrow(paths));
          return [new Blob([toArrow(paths)]), new File(parts, 'all'), new Response(toParquet(paths)), digest];
        }
        export const kind: string = modelFromJSON({}).kind;`;
      writeFileSync(join(app, 'use.mts'), program);
      writeFileSync(join(app, 'use.cts'), program);
      const tsc = join(root, 'node_modules/typescript/bin/tsc');
      const checked = await runProgram(
        process.execPath,
        [tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.mts', 'use.cts'],
        { cwd: app },
      ).catch((error) => error);
      expect(checked.stdout).toBe('');
    });
  });
}
