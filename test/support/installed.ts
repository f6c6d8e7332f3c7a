import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root, runProgram, scratchFolder } from './programs.js';

/**
 * A project with the output of `npm pack` unpacked in its node_modules, beside links to the package's dependencies
 * and to the optional `peers` named. `changes` alter the manifest first.
 */
export async function installedFolder(peers = [], changes = {}) {
  const [source, project] = [scratchFolder(), scratchFolder()];
  // Packing the project itself would run its build, and so empty dist/ under the other tests.
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, ...changes }));
  cpSync(join(root, 'dist'), join(source, 'dist'), { recursive: true });
  const { stdout } = await runProgram('npm', ['pack', '--silent', '--offline'], { cwd: source });
  await runProgram('tar', ['-xzf', join(source, stdout.trim())], { cwd: project });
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
