import { existsSync, rmSync } from 'node:fs';
import { defineConfig } from 'tsup';

const subpaths = ['', 'io/', 'plot/', 'parallel/', 'queue/']
  .map((folder) => `src/${folder}index.ts`)
  .filter(existsSync);

const THREAD = 'src/parallel/worker.ts';

// macrosim/parallel finds its worker from its own location, which CommonJS spells differently.
const OWN_LOCATION = { 'import.meta.url': '__filename' };

// The builds run at once into one folder, so none of them can be the one that cleans it.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([
  // One entry a module lets a bundler drop whole modules, and the dependencies that only they import.
  { entry: ['src/**/*.ts', '!src/**/*.d.ts', `!${THREAD}`], format: 'esm', splitting: true, target: 'es2022' },
  // Every thread of every parallel run loads this, and one file loads three times as fast as hundreds.
  { entry: [THREAD], format: 'esm', splitting: false, target: 'es2022', outDir: 'dist/parallel' },
  // Splitting gives all subpaths one copy of each class, so `instanceof` holds across them.
  { entry: subpaths, format: 'cjs', splitting: true, target: 'es2022', outDir: 'dist/cjs', define: OWN_LOCATION },
  { entry: subpaths, format: ['esm', 'cjs'], dts: { only: true, compilerOptions: { ignoreDeprecations: '6.0' } } },
]);
