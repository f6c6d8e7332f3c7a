// Builds dist/ unless it is newer than everything that it is made from.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = readdirSync('src', { recursive: true }).map((name) => `src/${name}`);
const inputs = [...sources, 'package.json', 'tsconfig.json', 'tsup.config.ts'];
const outputs = ['dist/index.js', 'dist/node/cli/command.js', 'dist/cjs/index.cjs', 'dist/index.d.ts'];

if (Math.max(...inputs.map(modified)) > Math.min(...outputs.map(modified))) {
  execSync('npm run --silent build -- --silent', { stdio: 'inherit' });
}
