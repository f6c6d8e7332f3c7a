// flechette encodes whole tables only. An Arrow file is a schema, record batches and a footer that says where they
// are, so each batch is encoded as a table of its own and its message cut out.
import { Column, Table, columnFromArray, float64, tableFromColumns, tableToIPC, utf8 } from '@uwdata/flechette';
import type { FileBytes } from './file-bytes.js';
import { type Batch, type Encoder, type Field, type Frame, METADATA_KEY } from './frame.js';

const MAGIC_BYTES = 8;
const END_OF_STREAM_BYTES = 8;
/** The footer's length, and 'ARROW1' again. */
const TAIL_BYTES = 10;
const BLOCK_BYTES = 24;
const RECORD_BATCHES_SLOT = 10;

/** Where a record batch lies in the file. */
interface Block {
  readonly offset: number;
  readonly headerBytes: number;
  readonly bodyBytes: number;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
/** A message starts with a marker and the length of its header. */
const headerBytesAt = (bytes: Uint8Array, at: number): number => 8 + viewOf(bytes).getInt32(at + 4, true);

/** Whole numbers as 64-bit integers, making a BigInt only where the value changes. */
export function toInt64(values: Float64Array): BigInt64Array {
  const integers = new BigInt64Array(values.length);
  for (let start = 0, stop = 0; start < values.length; start = stop) {
    while (values[stop] === values[start]) stop++;
    integers.fill(BigInt(values[start]), start, stop);
  }
  return integers;
}

function toColumn({ type }: Field, values: Batch[number]): Column<unknown> {
  if (!(values instanceof Float64Array)) return columnFromArray([...values], utf8());
  if (type === 'figure')
    return columnFromArray(
      Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
      float64(),
    );
  return columnFromArray(type === 'int64' ? toInt64(values) : type === 'int32' ? new Int32Array(values) : values);
}

/** Overwrites the blocks in a footer: a flatbuffer table, one of whose slots leads to a vector of them. */
function placeBlocks(footer: Uint8Array, blocks: readonly Block[]): void {
  const view = viewOf(footer);
  const table = view.getInt32(0, true);
  const slot = table + view.getInt16(table - view.getInt32(table, true) + RECORD_BATCHES_SLOT, true);
  const first = slot + view.getInt32(slot, true) + 4;
  blocks.forEach(({ offset, headerBytes, bodyBytes }, i) => {
    view.setBigInt64(first + i * BLOCK_BYTES, BigInt(offset), true);
    view.setInt32(first + i * BLOCK_BYTES + 8, headerBytes, true);
    view.setBigInt64(first + i * BLOCK_BYTES + 16, BigInt(bodyBytes), true);
  });
}

/** The Arrow IPC file format, also called Feather 2, uncompressed. */
export function arrowEncoder({ fields, metadata }: Frame): Encoder<FileBytes> {
  const toTable = (batch: Batch): Table =>
    tableFromColumns(fields.map((field, j): [string, Column<unknown>] => [field.name, toColumn(field, batch[j])]));
  const sample = toTable(fields.map(({ type }) => (type === 'text' ? [''] : new Float64Array(1))));
  const schema = { ...sample.schema, metadata: new Map([[METADATA_KEY, JSON.stringify(metadata)]]) };
  /** A file with the right schema and this many batches of one row. */
  const standIn = (batches: number): FileBytes => {
    const columns = sample.children.map(({ data, type }) => new Column(new Array(batches).fill(data[0]), type));
    return tableToIPC(new Table(schema, columns), { format: 'file' }) as FileBytes;
  };
  const blocks: Block[] = [];
  let offset = 0;
  return {
    batchValues: 1 << 19,
    open() {
      const file = standIn(1);
      offset = MAGIC_BYTES + headerBytesAt(file, MAGIC_BYTES);
      return file.subarray(0, offset);
    },
    write(batch) {
      const stream = tableToIPC(toTable(batch), { format: 'stream' }) as FileBytes;
      const message = stream.subarray(headerBytesAt(stream, 0), -END_OF_STREAM_BYTES);
      const headerBytes = headerBytesAt(message, 0);
      blocks.push({ offset, headerBytes, bodyBytes: message.length - headerBytes });
      offset += message.length;
      return message;
    },
    close() {
      const file = standIn(blocks.length);
      const footerBytes = viewOf(file).getInt32(file.length - TAIL_BYTES, true);
      const end = file.slice(-(END_OF_STREAM_BYTES + footerBytes + TAIL_BYTES));
      if (blocks.length > 0) placeBlocks(end.subarray(END_OF_STREAM_BYTES), blocks);
      return end;
    },
  };
}
