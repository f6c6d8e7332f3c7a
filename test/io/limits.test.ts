// Each file is read in a process whose heap is far too small to hold it, against the built package.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { runProgram, userFolder } from '../support/programs.js';
import { workbook, workbookParts } from './support.js';

const SCRIPT = `
import { readFileSync } from 'node:fs';
import * as io from 'macrosim/io';
const sources = {
  commas: () => Buffer.alloc(102e6, '1,1,1,1,1,1,1,1,1,1\\n'),
  wide: () => Buffer.alloc(1e6, '1,'),
  sparse: () => Buffer.concat([Buffer.alloc(1e5, '1,'), Buffer.alloc(1e6, '\\n')]),
  huge: () => new Uint8Array(256e6 + 1),
};
for (const [reader, name] of JSON.parse(process.argv[2])) {
  try {
    await io[reader](sources[name]?.() ?? readFileSync(name));
    console.log('read');
  } catch (error) {
    console.log(error.code, error.message);
  }
}`;

async function underSmallHeap(script, argument, files = {}) {
  const cwd = userFolder();
  for (const [name, bytes] of Object.entries({ ...files, 'script.mjs': script })) writeFileSync(join(cwd, name), bytes);
  const { stdout } = await runProgram(
    process.execPath,
    ['--max-old-space-size=48', 'script.mjs', JSON.stringify(argument)],
    { cwd },
  );
  return stdout.trim().split('\n');
}

/** A workbook whose sheet unpacks to 300 MB of spaces, and whose directory claims `declared` bytes. */
function inflatingWorkbook(declared) {
  const block = deflateRawSync(Buffer.alloc(1e7, ' '), { finishFlush: 3 });
  const packed = Buffer.concat([...new Array(30).fill(block), deflateRawSync(Buffer.alloc(0))]);
  const zip = Buffer.from(zipSync({ ...workbookParts({ a: [] }), 'xl/worksheets/sheet1.xml': packed }, { level: 0 }));
  const entry = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(crc32(packed), entry + 16);
  zip.writeUInt32LE(declared, entry + 24);
  return zip;
}

test('text past the limits is refused before it is decoded', async () => {
  const member = gzipSync(Buffer.alloc(1e7, '1\n'));
  const files = { 'big.gz': Buffer.concat(new Array(30).fill(member)) };
  const names = ['huge', 'commas', 'wide', 'sparse', 'big.gz'];
  expect(
    await underSmallHeap(
      SCRIPT,
      names.map((name) => ['readTable', name]),
      files,
    ),
  ).toEqual(
    [
      /holds more than the limit of 256 MB/,
      /50,000,000 cells/,
      /100,000 columns/,
      /50,000,000 cells/,
      /unpacks to more/,
    ].map((text) => expect.stringMatching(new RegExp(`^too-large.*${text.source}`))),
  );
}, 60_000);

test('a file within the limits needs no heap of its own size', async () => {
  const rows = Array.from({ length: 50_000 }, (_, i) => `G${i},${'a long label '.repeat(100)},2020,${i}\r\n`);
  const files = { 'long.csv': `geo,label,year,value\r\n${rows.join('')}` };
  expect(await underSmallHeap(SCRIPT, [['readTable', 'long.csv']], files)).toEqual(['read']);
}, 60_000);

test('a workbook past the limits is refused, whatever it declares', async () => {
  const files = {
    honest: inflatingWorkbook(3e8),
    lying: inflatingWorkbook(100),
    corner: workbook({
      a: '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
    }),
    farRow: workbook({ a: '<row r="2000000000"/>' }),
    styled: workbook({ a: '<row r="1"><c r="A1"><v>1</v></c></row><row r="9000"><c r="XFD9000" s="1"/></row>' }),
  };
  const jobs = ['huge', ...Object.keys(files)].map((name) => ['readWorkbook', name]);
  expect(await underSmallHeap(SCRIPT, jobs, files)).toEqual(
    [
      /^too-large.*holds more/,
      /^too-large.*unpacks to/,
      /^too-large.*unpacks to/,
      /^too-large.*10,000,000 cells/,
      /^too-large/,
      /^read$/,
    ].map((text) => expect.stringMatching(text)),
  );
}, 60_000);

test('a run is written in a heap smaller than its file', async () => {
  const script = `
    import { OrnsteinUhlenbeck, simulateInChunks } from 'macrosim';
    import { streamArrow, streamCSV, streamParquet } from 'macrosim/io';
    const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
    for (const [stream, paths] of [[streamCSV, 18_000], [streamArrow, 30_000], [streamParquet, 10_000]]) {
      let [bytes, largest] = [0, 0];
      for await (const { length } of stream(simulateInChunks(model, { paths, steps: 99, seed: 1, chunkPaths: 1000 })))
        [bytes, largest] = [bytes + length, Math.max(largest, length)];
      console.log(JSON.stringify([bytes, largest]));
    }`;
  const sizes = (await underSmallHeap(script, null)).map((line) => JSON.parse(line));
  expect(sizes.map(([bytes], i) => bytes > [50e6, 50e6, 8e6][i])).toEqual([true, true, true]);
  for (const [, largest] of sizes) expect(largest).toBeLessThan(5e6);
}, 60_000);
