import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';
import { defineConfig } from 'tsup';

const subpaths = ['', 'io/', 'plot/', 'parallel/', 'queue/'].map((folder) => `src/${folder}index.ts`);
const programs = ['src/cli/command.ts', 'src/parallel/worker.ts', 'src/queue/command.ts', 'src/queue/thread.ts'];

// Splitting gives all subpaths one copy of each class, so `instanceof` holds across them.
const common = { splitting: true, target: 'es2022' };

// Jest, in its usual CommonJS mode, cannot load an ES module, so the CommonJS build holds these packages itself.
const esmOnly = ['d3-scale', 'd3-shape', 'hyparquet-writer'];

/** Writes beside a build the licence of each package that it holds. */
const licences: Plugin = {
  name: 'licences',
  setup({ initialOptions, onEnd }) {
    initialOptions.metafile = true;
    onEnd(({ metafile }) => {
      const folders = Object.keys(metafile?.inputs ?? {}).flatMap(
        (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
      );
      const notices = [...new Set(folders)].sort().map((folder) => {
        const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
        if (!file) throw new Error(`${folder} has no licence file, so it cannot be built in.`);
        return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
      });
      mkdirSync(initialOptions.outdir!, { recursive: true });
      writeFileSync(`${initialOptions.outdir}/THIRD-PARTY-LICENSES.txt`, notices.join('\n\n'));
    });
  },
};

/** ml-matrix adds its arithmetic by element to every matrix as it loads. Nothing here uses that, and it cannot be shaken. */
const withoutElementArithmetic: Plugin = {
  name: 'without-element-arithmetic',
  setup: ({ onLoad }) =>
    onLoad({ filter: /ml-matrix[\\/]src[\\/]mathOperations\.js$/ }, () => ({
      contents: 'export function installMathOperations() {}',
    })),
};

const MATRIX_METHOD = /^ {2}(?:static )?(\w+)\([^\n]*\{$.*?^ {2}\}$/gms;
const matrixCallers = [
  'src/numerics/matrix.ts',
  ...['cholesky', 'evd', 'lu'].map((name) => `node_modules/ml-matrix/src/dc/${name}.js`),
];

/** The names of all that the callers call, directly or through the methods in `source`. */
function calledMethods(source: string): Set<string> {
  const called = new Set(['constructor']);
  const read = (code: string): void => {
    for (const [, name] of code.matchAll(/(?<!Math)\.(\w+)\(/g)) called.add(name);
  };
  for (const file of matrixCallers) read(readFileSync(file, 'utf8'));
  const methods = [...source.matchAll(MATRIX_METHOD)];
  // The loop also visits the names that are added as it goes.
  for (const name of called) for (const [code, own] of methods) if (own === name) read(code);
  return called;
}

/** No bundler can drop a method, and the matrix class has a hundred that nothing here calls. */
const withoutUnusedMethods: Plugin = {
  name: 'without-unused-methods',
  setup: ({ onLoad }) =>
    onLoad({ filter: /ml-matrix[\\/]src[\\/]matrix\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const called = calledMethods(source);
      return { contents: source.replace(MATRIX_METHOD, (code, name) => (called.has(name) ? code : '')) };
    }),
};

// The builds run at once into one folder, so none of them can be the one that cleans it.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  // For bundlers: one entry a module lets them drop whole modules, and the dependencies that only those import.
  {
    ...common,
    entry: ['src/**/*.ts', '!src/**/*.d.ts', '!src/cli/**'],
    format: 'esm',
    // The published file of ml-matrix cannot be shaken, but its sources can, which takes 6 kB from every model.
    noExternal: ['ml-matrix'],
    esbuildOptions: (options) => void (options.alias = { 'ml-matrix': './node_modules/ml-matrix/src/index.js' }),
    esbuildPlugins: [licences, withoutElementArithmetic, withoutUnusedMethods],
  },
  // For Node, which loads a few large files several times as fast as hundreds of small ones.
  { ...common, entry: [...subpaths, ...programs], format: 'esm', outDir: 'dist/node' },
  {
    ...common,
    entry: subpaths,
    format: 'cjs',
    outDir: 'dist/cjs',
    // macrosim/parallel finds its worker from its own location, which CommonJS spells differently.
    define: { 'import.meta.url': '__filename' },
    noExternal: esmOnly,
    esbuildPlugins: [licences],
    // Otherwise hyparquet-writer would bring in Node's file system, and this build could not be bundled for a browser.
    esbuildOptions: (options) => void (options.conditions = ['browser']),
  },
  { entry: subpaths, format: ['esm', 'cjs'], dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } } },
]);
