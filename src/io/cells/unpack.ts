// A compressed file says how large its contents are, but may lie. Here the bytes are counted as they come out.
import { Gunzip, Inflate } from 'fflate';
import { MacrosimError, fail } from '../../core/error.js';
import { checkBytes } from './limits.js';

/** Deflate expands at most 1,032-fold, so a slice of this size yields no more than 17 MB before the next check. */
const SLICE_BYTES = 1 << 14;
const IN_ZIP64_FIELD = 0xffffffff;

/** The pieces as one array. */
export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** Runs a decoder, turning whatever it throws at malformed bytes into the library's error. */
export function orDamaged<T>(where: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw asDamage(where, cause);
  }
}

export function asDamage(where: string, cause: unknown): MacrosimError {
  if (cause instanceof MacrosimError) return cause;
  return new MacrosimError('unreadable-file', `${where}: the file is damaged or cut short. Fetch or save it again.`, {
    cause,
  });
}

function expand(stream: Inflate | Gunzip, packed: Uint8Array, count: (bytes: number) => void): Uint8Array {
  const pieces: Uint8Array[] = [];
  stream.ondata = (piece) => {
    count(piece.length);
    pieces.push(piece);
  };
  for (let at = 0; at < packed.length; at += SLICE_BYTES)
    stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  return concatenate(pieces);
}

function byteCounter(where: string): (bytes: number) => void {
  let total = 0;
  return (bytes) => checkBytes(where, 'the file unpacks to', (total += bytes));
}

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The contents of a .gz file. */
export function gunzip(where: string, bytes: Uint8Array): Uint8Array {
  return orDamaged(where, () => {
    const contents = expand(new Gunzip(), bytes, byteCounter(where));
    // The trailer describes the last member, which is the whole unless several files were joined.
    const [crc, size] = [8, 4].map((back) => viewOf(bytes).getUint32(bytes.length - back, true));
    if (size > contents.length || crc32(contents.subarray(contents.length - size)) !== crc)
      throw new Error('bad checksum');
    return contents;
  });
}

interface ZipEntry {
  readonly name: string;
  readonly isDeflated: boolean;
  readonly crc: number;
  readonly declaredSize: number;
  readonly packed: Uint8Array;
}

function* zipEntries(where: string, bytes: Uint8Array): Generator<ZipEntry> {
  const view = viewOf(bytes);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) end--;
  let at = u32(end + 16) === IN_ZIP64_FIELD ? u64(u64(end - 12) + 48) : u32(end + 16);
  for (let count = 0; u32(at) === 0x02014b50; count++) {
    if (count > 0xffff) fail('too-large', where, 'the archive has more than the limit of 65,536 parts.');
    if (u16(at + 8) & 1) fail('unreadable-file', where, 'the file is encrypted. Save it without a password.');
    const extras = at + 46 + u16(at + 28);
    const extrasEnd = extras + u16(at + 30);
    let wide = extras;
    while (wide < extrasEnd && u16(wide) !== 1) wide += 4 + u16(wide + 2);
    wide -= 4;
    const [declaredSize, packedSize, header] = [24, 20, 42].map((field) =>
      u32(at + field) === IN_ZIP64_FIELD ? u64((wide += 8)) : u32(at + field),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extras));
    yield {
      name,
      isDeflated: u16(at + 10) !== 0,
      crc: u32(at + 16),
      declaredSize,
      packed: bytes.subarray(start, start + packedSize),
    };
    at = extrasEnd + u16(at + 32);
  }
}

/** The wanted parts of a zip archive by name, each checked against its checksum. */
export function unzip(where: string, bytes: Uint8Array, isWanted: (name: string) => boolean): Map<string, Uint8Array> {
  return orDamaged(where, () => {
    const entries = [...zipEntries(where, bytes)].filter(({ name }) => isWanted(name));
    // Parts may share their packed bytes, so those are counted too.
    const [declared, packedBytes, actual] = [byteCounter(where), byteCounter(where), byteCounter(where)];
    for (const { declaredSize, packed } of entries) {
      declared(declaredSize);
      packedBytes(packed.length);
    }
    return new Map(
      entries.map(({ name, isDeflated, crc, packed }) => {
        if (!isDeflated) actual(packed.length);
        const contents = isDeflated ? expand(new Inflate(), packed, actual) : packed;
        if (crc32(contents) !== crc) throw new Error(`bad checksum in ${name}`);
        return [name, contents];
      }),
    );
  });
}
