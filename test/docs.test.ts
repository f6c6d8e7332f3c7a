// Every ```js block of the README and docs/ runs against the built package. The blocks of a page form one module,
// in order. A line `expression; // → 8.68` is also checked, to the digits shown; `// → 'text'` and `// → true` exactly.
// The same modules must compile under strict TypeScript.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from './support/compile.js';
import { root, runProgram, userFolder } from './support/programs.js';

const CHECK = `
function checkSample(value, shown, line) {
  const decimals = /^-?\\d+(?:\\.(\\d+))?$/.exec(shown);
  const got = decimals ? value.toFixed(decimals[1]?.length ?? 0) : typeof value === 'string' ? "'" + value + "'" : String(value);
  if (got !== shown && !(decimals && Number(got) === Number(shown))) throw new Error(line + ' gave ' + value + ', not ' + shown);
}`;

const withChecks = (code) =>
  code.replace(
    /^(?!const |let )(\S.*); \/\/ → ('[^']*'|[^\s,;:]+).*$/gm,
    (_, expression, shown) => `checkSample(${expression}, ${JSON.stringify(shown)}, ${JSON.stringify(expression)});`,
  );

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(root, page), 'utf8');
const samplesOf = (page) => [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map((match) => match[1]);

test.each(pages.filter((page) => samplesOf(page).length > 0))('the samples of %s run', async (page) => {
  const cwd = userFolder();
  const code = withChecks(samplesOf(page).join('\n'));
  expect(code, 'a shown result that is not checked').not.toContain('// →');
  writeFileSync(join(cwd, 'samples.mjs'), code + CHECK);
  const { stderr } = await runProgram(process.execPath, ['samples.mjs'], { cwd });
  expect(stderr).toBe('');
});

test('the samples compile as strict TypeScript', async () => {
  // Each sample keeps its lines, so that an error gives its place on the page.
  const programOf = (page) =>
    `${read(page).replace(/^```js\n(.*?)^```|./gms, (text, code) => (code ? `\n${code}` : text === '\n' ? text : ''))}export {};`;
  const programs = pages.map((page) => [`${basename(page)}.mts`, programOf(page)]);
  expect(programs.filter(([, code]) => code.includes("from 'macrosim'")).length).toBeGreaterThan(10);
  expect(await compile(Object.fromEntries(programs))).toBe('');
});

test('links lead somewhere, and the README lists every page', () => {
  const targets = (page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)(?:#[^)]*)?\)/g)].map((match) =>
      join(root, dirname(page), match[1]),
    );
  expect(pages.flatMap(targets).filter((path) => !existsSync(path))).toEqual([]);
  expect(pages.slice(1).filter((page) => !targets('README.md').includes(join(root, page)))).toEqual([]);
});
