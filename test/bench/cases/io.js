// Reading at 10 and 100 MB, to show that time and memory grow in proportion, and writing a run of any size.
// The files are made once in the temporary folder, and the peer reads the same ones.
import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { OrnsteinUhlenbeck, simulateInChunks } from 'macrosim';
import {
  readScenarios,
  readTable,
  readWorkbook,
  streamArrow,
  streamCSV,
  streamParquet,
  toArrow,
  toCSV,
} from 'macrosim/io';
import { bestOf, peerPath, pythonPeer } from '../harness.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const figure = (i, j) => (((i * 7919 + j * 104729) % 1e6) / 1e4).toFixed(4);
const month = (i) => `${1950 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, '0')}`;
const day = (i) => new Date(i * 864e5).toISOString().slice(0, 10);

function writeLong(path, megabytes) {
  writeFileSync(path, 'geo,unit,period,value,flag\n');
  for (let geo = 0; geo < 41 * megabytes; geo++)
    appendFileSync(path, times(900, (i) => `G${geo},INDEX,${month(i)},${figure(i, geo)},\n`).join(''));
}

function writeWide(path, megabytes) {
  const row = (label, cell) => `${label},${times(6.4 * megabytes, cell)}\n`;
  writeFileSync(
    path,
    row('date', (j) => `s${j}`),
  );
  for (let i = 0; i < 20_000; i++)
    appendFileSync(
      path,
      row(day(i), (j) => figure(i, j)),
    );
}

/** The size is that of the sheet's XML. */
function writeWorkbook(path, megabytes) {
  const kinds = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const type = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
  const text = (value) => ` t="inlineStr"><is><t>${value}</t></is>`;
  const cell = (i, j) => (j === 0 ? text(i ? day(i) : 'date') : i ? `><v>${figure(i, j)}</v>` : text(`s${j}`));
  const row = (i) =>
    `<row r="${i + 1}">${times(26, (j) => `<c r="${String.fromCharCode(65 + j)}${i + 1}"${cell(i, j)}</c>`).join('')}</row>`;
  const parts = {
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Override PartName="/xl/workbook.xml" ContentType="${type}.sheet.main+xml"/></Types>`,
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${kinds}"><sheets><sheet name="a" sheetId="1" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="${kinds}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet ${main}><sheetData>${times(1160 * megabytes, row).join('')}</sheetData></worksheet>`,
  };
  writeFileSync(
    path,
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level: 1 }),
  );
}

const KINDS = {
  long: ['csv', writeLong, (bytes) => readTable(bytes).series('value', { where: { geo: 'G7' } })],
  wide: ['csv', writeWide, (bytes) => readTable(bytes).series('s7')],
  workbook: ['xlsx', writeWorkbook, async (bytes) => (await readWorkbook(bytes)).series('s7')],
};
const agree = (ours, theirs) => ours.count === theirs.count && Math.abs(ours.sum - theirs.sum) <= 1e-9 * theirs.sum;

function reading(kind, megabytes) {
  const [extension, write, read] = KINDS[kind];
  const path = join(tmpdir(), `macrosim-bench-${kind}-${megabytes}.${extension}`);
  const run = () => {
    if (!existsSync(path)) {
      write(`${path}.part`, megabytes);
      renameSync(`${path}.part`, path);
    }
    const describe = ({ length, values }) => ({ count: length, sum: values.reduce((a, b) => a + b) });
    return bestOf(megabytes > 10 ? 1 : 3, () => read(readFileSync(path)), describe);
  };
  return {
    name: `io: read a ${kind}${extension === 'csv' ? ' CSV file' : ''} of ${megabytes} MB`,
    run,
    peer: pythonPeer('pandas', peerPath('tables.py'), [kind, path]),
    agree,
  };
}

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const RUN = { paths: 20_000, steps: 99, seed: 1 };

function streaming(format, stream, paths) {
  const run = async () => {
    const { seconds, answer } = await bestOf(1, async () => {
      let bytes = 0;
      for await (const piece of stream(simulateInChunks(model, { ...RUN, paths }))) bytes += piece.length;
      return bytes;
    });
    return { seconds, answer, note: `${Math.round(answer / 1e6)} MB written` };
  };
  return { name: `io: simulate and stream ${paths} paths as ${format}`, run, mostMegabytes: 400 };
}

function readingBack(format, write) {
  const run = () => {
    const file = write(model.simulate(RUN));
    return bestOf(2, () => readScenarios(file).paths);
  };
  return { name: `io: read 2 million scenario values from ${format}`, run };
}

export default [
  ...Object.keys(KINDS).flatMap((kind) => [reading(kind, 10), reading(kind, 100)]),
  {
    name: 'io: write 2 million scenario values as CSV',
    run() {
      const scenarios = model.simulate(RUN);
      return bestOf(
        2,
        () => toCSV(scenarios, { metadata: false }),
        (text) => ({ count: text.split('\n').length - 1, sum: 0 }),
      );
    },
    peer: pythonPeer('pandas', peerPath('tables.py'), ['write', RUN.paths, RUN.steps]),
    agree,
    target: 1,
  },
  streaming('CSV', streamCSV, 200_000),
  streaming('Arrow', streamArrow, 200_000),
  streaming('Parquet', streamParquet, 200_000),
  readingBack('CSV', toCSV),
  readingBack('Arrow', toArrow),
];
