import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { OrnsteinUhlenbeck } from 'macrosim';
import { readScenarios, readTable } from 'macrosim/io';
import { expectClose } from '../support/expect.js';
import { findProgram, root, scratchFolder } from '../support/programs.js';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean);

/** Bundles the page as its header says, and opens it from a file. `faults` gathers errors and any network request. */
async function openPage() {
  const [source, folder] = [join(root, 'examples/browser'), scratchFolder()];
  await build({
    entryPoints: [join(source, 'page.js')],
    bundle: true,
    minify: true,
    logLevel: 'error',
    outdir: join(folder, 'dist'),
  });
  copyFileSync(join(source, 'index.html'), join(folder, 'index.html'));
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  page.setDefaultTimeout(120_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()));
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  return { page, faults };
}

async function drop(page, text) {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'data.csv'));
    return transfer;
  }, text);
  await page.dispatchEvent('#drop', 'drop', { dataTransfer });
}

async function save(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFileSync(await download.path(), 'utf8');
}

test.skipIf(!executablePath)('the page fits a dropped file, and its seed gives the same paths as in Node', async () => {
  const { page, faults } = await openPage();
  const text = readFileSync(join(root, 'examples/data/us-macro-quarterly.csv'), 'utf8').replace(
    'treasury_bill',
    '<b>bill</b>',
  );
  await drop(page, text);
  await page.selectOption('#column', '<b>bill</b>');
  await page.selectOption('#holds', 'percent');
  await page.fill('#seed', '42');
  await page.press('#seed', 'Enter');
  expect(await page.textContent('#fan')).toMatch(/<b>bill<\/b>, projected to 2019-Q3.*seed 42/);

  const inBrowser = readScenarios(await save(page, '#save-paths'));
  const fit = OrnsteinUhlenbeck.fit(readTable(text).series('<b>bill</b>', { percent: true }));
  const inNode = fit.simulate({ paths: 1000, steps: 40, seed: 42 });
  expect(inBrowser.dates).toEqual(inNode.dates);
  // Engines may differ in the last digit of exp and log: 1e-17 at this size, over a fit and 40 steps.
  for (let step = 0; step <= 40; step++) expectClose(inBrowser.at('value', step), inNode.at('value', step), 0, 1e-13);
  expect(await save(page, '#save-report')).toMatch(/^<!DOCTYPE html>[^]*&lt;b&gt;bill/);

  await drop(page, 'year,rate\n1990,1\n1991,2\n');
  await page.waitForSelector('#result', { state: 'hidden' });
  expect(await page.textContent('#message')).toContain('too few observations');
  expect(faults).toEqual([]);
});
