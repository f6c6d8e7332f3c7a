import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, runProgram, scratchFolder } from './programs.js';

const { scripts, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** The path of the tarball that `npm pack` makes in `folder`. `changes` alter the manifest first. */
export async function pack(folder, changes = {}) {
  // Packing the project itself would run its build, and so empty dist/ under the other tests.
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...changes }));
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true });
  return join(folder, (await runProgram('npm', ['pack', '--silent', '--offline'], { cwd: folder })).stdout.trim());
}

/** A project with that tarball unpacked in its node_modules, beside links to its dependencies and the `peers` named. */
export async function installedFolder(peers = [], changes = {}) {
  const project = scratchFolder();
  await runProgram('tar', ['-xzf', await pack(scratchFolder(), changes)], { cwd: project });
  mkdirSync(join(project, 'node_modules'));
  renameSync(join(project, 'package'), join(project, 'node_modules/macrosim'));
  for (const name of [...Object.keys(manifest.dependencies), ...peers]) {
    mkdirSync(dirname(join(project, 'node_modules', name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name), 'junction');
  }
  return project;
}

/** What a script prints when `load` is `import` and when it is `require`. Each process must end by itself. */
export function runBothWays(cwd, script) {
  const loaders = { module: '(name) => import(name)', commonjs: 'require' };
  return Promise.all(
    Object.entries(loaders).map(async ([type, load]) => {
      const code = `const load = ${load}; (async () => { ${script} })();`;
      const { stdout, stderr } = await runProgram(process.execPath, [`--input-type=${type}`, '-e', code], { cwd });
      return (stdout + stderr).trim();
    }),
  );
}

/** Has npm install packages in a project, from its cache or its registry. */
export const npmInstall = (cwd, ...packages) =>
  runProgram('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], { cwd });
