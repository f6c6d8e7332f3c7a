import { readFileSync } from 'node:fs';
import { RecordBatchReader, tableFromIPC, tableToIPC } from 'apache-arrow';
import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { YieldPanel } from '../../src/curves/yield-panel.js';
import {
  readScenarios,
  readTable,
  streamArrow,
  streamCSV,
  streamParquet,
  toArrow,
  toCSV,
  toParquet,
} from '../../src/io/index.js';
import { OrnsteinUhlenbeck } from '../../src/models/ornstein-uhlenbeck/model.js';
import { modelFromJSON } from '../../src/registry/model-from-json.js';
import { ScenarioSet } from '../../src/scenarios/scenario-set.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { expectRefusal } from '../support/expect.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.02 });
const run = (options = {}) =>
  model
    .simulate({ paths: 7, steps: 3, dt: 0.25, seed: 11, firstPath: 40, start: '2020-Q4', ...options })
    .derive('twice', (path) => path('value').map((x) => 2 * x));
const chunksOf = (set, size) =>
  Array.from({ length: Math.ceil(set.paths / size) }, (_, i) =>
    set.slice(i * size, Math.min(set.paths, (i + 1) * size)),
  );
const collect = async (pieces) => {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return new Uint8Array(Buffer.concat(all));
};
const contents = (set) => ({
  ...set,
  values: set.variables.map((name) => Array.from({ length: set.paths }, (_, i) => [...set.path(name, i)])),
});
const arrowRows = (bytes) =>
  tableFromIPC(bytes)
    .toArray()
    .map((row) => row.toJSON());
const parquetRows = (bytes) => parquetReadObjects({ file: bytes.buffer });
const cpi = TimeSeries.from([100, NaN, 0.1 + 0.2], { start: '2020-11', name: 'cpi' });

describe('series and estimates', () => {
  test('series stand side by side over all their dates, with every digit', () => {
    const data = { cpi, rate: TimeSeries.from([-1e-7, 2], { start: '2021-01' }) };
    expect(toCSV(data)).toBe('date,cpi,rate\n2020-11,100,\n2020-12,,\n2021-01,0.30000000000000004,-1e-7\n2021-02,,2\n');
    expect(readTable(toCSV(data)).series('cpi').trim().entries()).toEqual(cpi.entries());
    expect(
      readTable(toCSV(data, { layout: 'long', metadata: true }))
        .series({ where: { variable: 'rate' } })
        .trim()
        .entries(),
    ).toEqual(data.rate.entries());
    expect(toCSV([5, 6])).toBe('step,value\n0,5\n1,6\n');
    expect([...readTable(toCSV([5, 6])).series().values]).toEqual([5, 6]);
  });

  test('a gap is a null in Arrow and Parquet', async () => {
    const rows = cpi.entries().map(([date, value]) => ({ date, cpi: Number.isNaN(value) ? null : value }));
    expect(arrowRows(toArrow(cpi))).toEqual(rows);
    expect(await parquetRows(toParquet(cpi))).toEqual(rows);
  });

  test('a panel comes back through readTable', () => {
    const panel = YieldPanel.from({
      dates: ['2020-01', '2020-02'],
      maturities: [1 / 12, 10],
      rates: [
        [0.01, 0.02],
        [NaN, 0.025],
      ],
    });
    const back = readTable(toCSV(panel)).panel();
    expect([back.dates, back.maturities, back.rates]).toEqual([panel.dates, panel.maturities, panel.rates]);
  });

  test('a fit gives its estimates, with its model in the metadata, and a forecast its bands', async () => {
    const fit = OrnsteinUhlenbeck.fit(
      TimeSeries.from(model.simulate({ paths: 1, steps: 80, seed: 1 }).path('value', 0), { start: '1940' }),
    );
    expect(Papa.parse(toCSV(fit).trim(), { header: true, dynamicTyping: true }).data).toEqual(fit.estimates);
    expect(toCSV(fit.estimates)).toBe(toCSV(fit));
    expect(arrowRows(toArrow(fit))).toEqual(fit.estimates);
    expect(await parquetRows(toParquet(fit))).toEqual(fit.estimates);
    const metadata = JSON.parse(tableFromIPC(toArrow(fit)).schema.metadata.get('macrosim'));
    expect(metadata).toMatchObject({ kind: 'estimates', version: 1, model: fit.model.toJSON(), observations: 80 });
    expect(toCSV(fit.forecast({ steps: 2 }))).toMatch(/^date,mean,lower,upper,standardDeviation\n2021,/);
  });

  test('bad input is refused', () => {
    for (const write of [toCSV, toArrow, toParquet, streamCSV, streamArrow, streamParquet]) {
      for (const data of [undefined, null, 3, 'text', {}, [], { a: 1 }, model])
        expectRefusal(() => write(data), 'invalid-argument');
      expectRefusal(() => write(cpi, { layuot: 'long' }), 'unknown-option', /'layout'/);
      expectRefusal(() => write(cpi, { layout: 'tall' }), 'invalid-argument');
      expectRefusal(
        () => write({ cpi, other: TimeSeries.from([1], { start: '2020' }) }),
        'incompatible',
        /monthly.*annual/,
      );
    }
  });
});

test('no cell of a CSV file starts a formula, whatever a spreadsheet splits it at', () => {
  const names = ['=1+1', '+x', '-x', '@SUM(A1)', '\t=x', ' =x', "'=x", 'a",=x'];
  const set = ScenarioSet.from(Object.fromEntries(names.map((name) => [name, [[1, 2]]])), { dt: 1 });
  for (const layout of ['wide', 'long'] as const) {
    const files = [toCSV(set, { layout }), toCSV(Object.fromEntries(names.map((name) => [name, [1]])), { layout })];
    for (const text of files) {
      const [first, ...rest] = text.split('\n');
      const cells = first.startsWith('#')
        ? [...first.replaceAll('"', '').split(/[,;]/), ...Papa.parse(rest.join('\n')).data.flat()]
        : Papa.parse(text).data.flat();
      expect(cells.filter((cell) => /^\s*[=+@-]/.test(cell))).toEqual([]);
    }
    expect(readScenarios(files[0]).variables).toEqual(names);
  }
  expect(readTable(toCSV({ '=1+1': cpi })).columns).toEqual(['=1+1']);
});

describe.each(['wide', 'long'] as const)('%s scenarios', (layout) => {
  const set = run();
  const rows = Array.from({ length: 28 }, (_, i) => {
    const [path, step] = [i >> 2, i & 3];
    const key = {
      path: BigInt(40 + path),
      step,
      time: step / 4,
      date: ['2020-Q4', '2021-Q1', '2021-Q2', '2021-Q3'][step],
    };
    const value = set.path('value', path)[step];
    return layout === 'wide'
      ? [{ ...key, value, twice: 2 * value }]
      : [
          { ...key, variable: 'value', value },
          { ...key, variable: 'twice', value: 2 * value },
        ];
  }).flat();
  const facts = {
    kind: 'scenarios',
    version: 1,
    dt: 0.25,
    firstPath: 40,
    sources: [{ seed: 11, model: model.toJSON() }],
  };

  test.each([
    ['whole', () => set],
    ['in chunks', () => chunksOf(set, 3).values()],
  ])('independent readers see the rows and the metadata: %s', async (_, data) => {
    const arrow = await collect(streamArrow(data(), { layout }));
    expect(arrow).toEqual(toArrow(data(), { layout }));
    expect(arrowRows(arrow)).toEqual(rows);
    // By the footer's index above, and here by the messages in their order.
    expect(RecordBatchReader.from(arrow).isFile()).toBe(true);
    expect(arrowRows(arrow.slice(8))).toEqual(rows);
    expect(JSON.parse(tableFromIPC(arrow).schema.metadata.get('macrosim'))).toMatchObject(facts);

    const parquet = await collect(streamParquet(data(), { layout }));
    expect(await parquetRows(parquet)).toEqual(rows);
    expect(JSON.parse(parquetMetadata(parquet.buffer).key_value_metadata[0].value)).toMatchObject(facts);

    const text = new TextDecoder().decode(await collect(streamCSV(data(), { layout })));
    expect(text).toBe(toCSV(data(), { layout }));
    const parsed = Papa.parse(text, { header: true, dynamicTyping: true, comments: '#', skipEmptyLines: true }).data;
    expect(parsed).toEqual(rows.map((row) => ({ ...row, path: Number(row.path) })));
    for (const file of [text, arrow, tableToIPC(tableFromIPC(arrow), 'stream'), text.replaceAll('\n', '\r\n')])
      expect(contents(readScenarios(file))).toEqual(contents(set));
  });

  test('any doubles under any names come back bit for bit', () => {
    const name = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.string({ unit: fc.constantFrom(...'",;\n\r#=\' a\\') }),
      fc.constantFrom('path', 'time', 'time_', 'date', '__proto__'),
    );
    const path = fc.array(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constant(-0)), {
      minLength: 3,
      maxLength: 3,
    });
    const variables = fc.uniqueArray(fc.tuple(name, path, path), {
      minLength: 1,
      maxLength: 4,
      selector: ([own]) => own,
    });
    fc.assert(
      fc.property(
        variables,
        fc.double({ min: 1e-3, max: 10, noNaN: true }),
        fc.nat(2 ** 31 - 1),
        (given, dt, firstPath) => {
          const own = ScenarioSet.from(Object.fromEntries(given.map(([key, ...paths]) => [key, paths])), {
            dt,
            firstPath: 4 * firstPath,
          });
          for (const write of [toCSV, toArrow])
            expect(contents(readScenarios(write(own, { layout })))).toEqual(contents(own));
        },
      ),
    );
  });

  test('a file cut short anywhere is refused', () => {
    const small = run({ paths: 2, steps: 1 });
    for (const data of [small, chunksOf(small, 1)]) {
      for (const file of [toCSV(data, { layout }), toArrow(data, { layout })]) {
        for (let length = 0; length < file.length; length += typeof file === 'string' ? 1 : 7)
          expect(() => readScenarios(file.slice(0, length))).toThrow(/^readScenarios: /);
      }
    }
  });
});

test('a run of many batches comes back whole', async () => {
  const set = run({ paths: 2500, steps: 40, start: undefined });
  for (const file of [await collect(streamCSV(set)), toArrow(set)]) {
    const back = readScenarios(file);
    expect([back.paths, back.at('twice', 40), back.mean('value')]).toEqual([
      2500,
      set.at('twice', 40),
      set.mean('value'),
    ]);
  }
  const last = await parquetReadObjects({ file: toParquet(chunksOf(set, 1000)).buffer, rowStart: 2500 * 41 - 1 });
  expect(last).toEqual([
    { path: 2539n, step: 40, time: 10, value: set.path('value', 2499)[40], twice: set.path('twice', 2499)[40] },
  ]);
});

test('chunks are taken only as the pieces are, and may arrive asynchronously', async () => {
  let made: number;
  let isClosed: boolean;
  async function* endless() {
    try {
      for (;;) yield run({ paths: 2, firstPath: 2 * made++ });
    } finally {
      isClosed = true;
    }
  }
  for (const stream of [streamCSV, streamArrow, streamParquet]) {
    [made, isClosed] = [0, false];
    const pieces = stream(endless());
    for (let i = 0; i < 4; i++) await pieces.next();
    await pieces.return();
    expect([made, isClosed]).toEqual([3, true]);
  }
  expectRefusal(() => toCSV(endless() as never), 'invalid-argument', /streamCSV/);
});

test('chunks must be one run, in order', () => {
  const [a, b, c] = chunksOf(run(), 3);
  expectRefusal(() => toCSV([a, c]), 'incompatible', /firstPath 46 where 43 is next/);
  expectRefusal(() => toArrow([a, run({ firstPath: 43, seed: 12 })]), 'incompatible', /sources/);
  expectRefusal(() => toParquet([a, b.select(['value'])]), 'incompatible', /variables/);
  expectRefusal(() => toCSV([].values()), 'invalid-argument', /no chunks/);
});

test('a file too large for one string is refused at once', () => {
  const set = ScenarioSet.from({ a: new Array(3000).fill(new Float64Array(2000)) }, { dt: 1 });
  expectRefusal(() => toCSV(set), 'too-large', /20 million cells.*streamCSV/);
});

test('a changed, newer or foreign file is refused', () => {
  const text = toCSV(run());
  const lines = text.split('\n');
  expectRefusal(
    () => readScenarios(text.replace('"version":1', '"version":2')),
    'unsupported-format',
    /version 2 is newer/,
  );
  const arrow = Buffer.from(
    Buffer.from(toArrow(run())).toString('latin1').replaceAll('"scenarios","version":1', '"scenarios","version":2'),
    'latin1',
  );
  expectRefusal(() => readScenarios(arrow), 'unsupported-format', /version 2 is newer/);
  expectRefusal(() => readScenarios(toCSV(run(), { metadata: false })), 'unsupported-format', /metadata/);
  expectRefusal(() => readScenarios(toArrow(cpi)), 'unsupported-format', /'series'/);
  expectRefusal(() => readScenarios(toParquet(run())), 'unsupported-format', /parquet/);
  expectRefusal(
    () => readScenarios(lines.with(2, lines[3]).with(3, lines[2]).join('\n')),
    'unreadable-file',
    /path 40, step 0/,
  );
  expectRefusal(
    () => readScenarios(lines.with(3, lines[3].replace(/[^,]*$/, '')).join('\n')),
    'unreadable-file',
    /row 2 .*column 6/,
  );
  expectRefusal(() => readScenarios(text.replace('"paths":7', '"paths":1e7')), 'unreadable-file', /too short/);
  expectRefusal(() => readScenarios(text.replace('"dt":0.25', '"dt":"x"')), 'unreadable-file', /dt/);
  expectRefusal(() => readScenarios('run.csv'), 'invalid-argument', /path/);
});

test.each(['wide.csv', 'long-chunked.csv', 'wide.arrow', 'long-chunked.arrow'])(
  'version 1 stays readable: %s',
  (name) => {
    const set = readScenarios(readFileSync(new URL(`../fixtures/scenarios-v1-${name}`, import.meta.url)));
    expect(contents(set)).toMatchObject({
      paths: 2,
      steps: 2,
      dt: 0.25,
      firstPath: 40,
      dates: ['2020-Q4', '2021-Q1', '2021-Q2'],
      variables: ['value', '=count'],
      values: [
        [
          [0.03, 0.026804234963587588, 0.02544157000143821],
          [0.03, 0.004539887967239701, 0.019159294037727873],
        ],
        [
          [0, 1, 2],
          [0.1, 1.1, 2.1],
        ],
      ],
    });
    expect([modelFromJSON(set.sources[0].model).parameters, set.sources[0].seed]).toEqual([model.parameters, 11]);
  },
);
