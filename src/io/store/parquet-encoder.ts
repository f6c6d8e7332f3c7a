import { ByteWriter, type ColumnSource, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import { toInt64 } from './arrow-encoder.js';
import type { FileBytes } from './file-bytes.js';
import { type Batch, type Encoder, type Field, type Frame, METADATA_KEY } from './frame.js';

const TYPES = { int32: 'INT32', int64: 'INT64', float64: 'DOUBLE', figure: 'DOUBLE', text: 'STRING' } as const;

function toSource({ name, type }: Field, values: Batch[number]): ColumnSource {
  const source = { name, offsetIndex: false };
  if (!(values instanceof Float64Array)) return { ...source, data: values as string[] };
  if (type === 'figure')
    return { ...source, data: Array.from(values, (value) => (Number.isNaN(value) ? null : value)), encoding: 'PLAIN' };
  if (type !== 'float64') return { ...source, data: type === 'int64' ? toInt64(values) : new Int32Array(values) };
  // Simulated doubles neither repeat nor compress, and a dictionary would take −0 for 0.
  return name === 'time'
    ? { ...source, data: values }
    : { ...source, data: values, encoding: 'PLAIN', codec: 'UNCOMPRESSED' };
}

/** Parquet with one row group a batch. */
export function parquetEncoder({ fields, metadata }: Frame): Encoder<FileBytes> {
  const writer = new ByteWriter();
  const columnData = fields.map(({ name, type }) => ({
    name,
    data: [],
    type: TYPES[type],
    nullable: type === 'figure',
  }));
  const kvMetadata = [{ key: METADATA_KEY, value: JSON.stringify(metadata) }];
  const file = new ParquetWriter({ writer, schema: schemaFromColumnData({ columnData }), kvMetadata });
  /** Empties the writer's buffer. It counts its place in the file separately. */
  const drain = (): FileBytes => {
    const piece = writer.getBytes().slice();
    writer.index = 0;
    return piece;
  };
  return {
    batchValues: 1 << 19,
    open: drain,
    write(batch) {
      void file.write({
        columnData: fields.map((field, j) => toSource(field, batch[j])),
        rowGroupSize: batch[0].length,
      });
      return drain();
    },
    close() {
      void file.finish();
      return drain();
    },
  };
}
