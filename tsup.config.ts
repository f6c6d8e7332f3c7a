import { rmSync } from 'node:fs';
import { defineConfig } from 'tsup';

const subpaths = ['', 'io/', 'plot/', 'parallel/', 'queue/'].map((folder) => `src/${folder}index.ts`);
const programs = ['src/parallel/worker.ts', 'src/queue/command.ts'];

// Splitting gives all subpaths one copy of each class, so `instanceof` holds across them.
const common = { splitting: true, target: 'es2022' };

// The builds run at once into one folder, so none of them can be the one that cleans it.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  // For bundlers: one entry a module lets them drop whole modules, and the dependencies that only those import.
  { ...common, entry: ['src/**/*.ts', '!src/**/*.d.ts'], format: 'esm' },
  // For Node, which loads a few large files several times as fast as hundreds of small ones.
  { ...common, entry: [...subpaths, ...programs], format: 'esm', outDir: 'dist/node' },
  // macrosim/parallel finds its worker from its own location, which CommonJS spells differently.
  { ...common, entry: subpaths, format: 'cjs', outDir: 'dist/cjs', define: { 'import.meta.url': '__filename' } },
  { entry: subpaths, format: ['esm', 'cjs'], dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } } },
]);
