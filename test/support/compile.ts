import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runProgram, userFolder } from './programs.js';

/** What the compiler says, under `--strict`, of these programs (by file name) against the built declarations. */
export async function compile(programs) {
  const cwd = userFolder();
  for (const [name, code] of Object.entries(programs)) writeFileSync(join(cwd, name), code);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
  };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: Object.keys(programs) }));
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = await runProgram(process.execPath, [tsc], { cwd }).catch((error) => error);
  return stdout + stderr;
}
