import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import * as macrosim from 'macrosim';
import { expect, test } from 'vitest';
import * as matrix from '../../src/numerics/matrix.js';
import { root } from '../support/programs.js';

/** What a user's browser bundle would hold. The browser platform fails on any Node import. */
async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].contents;
}

const models = Object.keys(macrosim).filter((name) => macrosim[name].prototype?.simulate && macrosim[name].kind);

test.each([['TimeSeries', 6], ['MAOperator', 8], ...models.map((name) => [name, name === 'Economy' ? 90 : 60])])(
  '%s alone fits in %i kB, gzipped',
  async (name, kilobytes) => {
    expect(gzipSync(await bundle(`export { ${name} } from 'macrosim';`)).length).toBeLessThanOrEqual(kilobytes * 1000);
  },
);

test.each(['macrosim', 'macrosim/io', 'macrosim/plot'])(
  '%s bundles for a browser, and to nothing when unused',
  async (name) => {
    expect((await bundle(`export * from '${name}';`)).length).toBeGreaterThan(0);
    expect((await bundle(`import '${name}';`)).length).toBe(0);
  },
);

test('every function on matrices gives the same in the build for bundlers, which holds part of ml-matrix', async () => {
  const built = await import(`${root}dist/numerics/matrix.js`);
  const square = [
    [4, 1, 0.5],
    [1, 3, -1],
    [0.5, -1, 2],
  ];
  const given = { identity: [3], multiplyVector: [square, [1, 2, 3]], solve: [square, [1, 2, 3]] };
  for (const [name, own] of Object.entries(matrix))
    expect(built[name](...(given[name] ?? [square, square])), name).toEqual(own(...(given[name] ?? [square, square])));
});
