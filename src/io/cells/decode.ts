import { fail, show } from '../../core/error.js';

/** The contents of a file: what `readFileSync` or `await file.arrayBuffer()` gives. */
export type Bytes = Uint8Array | ArrayBuffer;

/** A view of the bytes. The tag is checked, not the class, so that buffers from another realm pass. */
export function toBytes(where: string, source: unknown): Uint8Array {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (/ArrayBuffer\]$/.test(Object.prototype.toString.call(source))) return new Uint8Array(source as ArrayBuffer);
  const remedy = 'Pass readFileSync(path) in Node, or await file.arrayBuffer() in a browser.';
  return fail('invalid-argument', where, `expected the contents of a file; got ${show(source)}. ${remedy}`);
}

const SIGNATURES = {
  zip: 'PK\x03\x04',
  gzip: '\x1f\x8b',
  xls: '\xd0\xcf\x11\xe0',
  pdf: '%PDF-',
  parquet: 'PAR1\x15',
  arrow: '\xff\xff\xff\xff',
  arrowFile: 'ARROW1',
};

/** The binary format that the first bytes announce, if any. */
export function binaryFormat(bytes: Uint8Array): keyof typeof SIGNATURES | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  return (Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[]).find((name) => head.startsWith(SIGNATURES[name]));
}

/** UTF-16 by its byte-order mark or, without one, by the zero that goes with each digit and Latin letter. */
export function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'utf-16le';
  return zerosAt(0) > head.length / 4 ? 'utf-16be' : undefined;
}

// Some releases of Node decode Windows-1252 as Latin-1, which leaves control characters in place of these.
const WINDOWS_1252_FROM_128 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const SLICE_LENGTH = 1 << 18;

/** The text a slice at a time, without a byte-order mark, so that no string need be as long as the file. */
export function* textSlices(source: string | Uint8Array, encoding = 'utf-8', fatal = false): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  const isUTF8 = decoder.encoding === 'utf-8';
  const isWindows = decoder.encoding === 'windows-1252';
  for (let at = 0, end: number; at < source.length; at = end) {
    end = at + SLICE_LENGTH;
    // UTF-8 that is cut between characters needs no streaming decoder, which is several times slower.
    for (let i = 0; i < 3 && isUTF8 && typeof source !== 'string' && source[end] >> 6 === 2; i++) end++;
    let text =
      typeof source === 'string'
        ? source.slice(at, end)
        : decoder.decode(source.subarray(at, end), { stream: !isUTF8 && end < source.length });
    // A mark of UTF-8 can precede text that was later edited in a legacy code page.
    if (at === 0) text = text.replace(/^(?:\ufeff|ï»¿)+/, '');
    yield isWindows ? text.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_FROM_128[c.charCodeAt(0) - 128]) : text;
  }
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    const slices = textSlices(bytes, encoding, true);
    while (!slices.next().done);
    return true;
  } catch {
    return false;
  }
}

/** Unless an encoding is given or marked, it is UTF-8 if it can be, and otherwise Windows-1252. */
export function findEncoding(where: string, bytes: Uint8Array, given?: string): string {
  const known = given ?? wideEncoding(bytes);
  if (known === undefined) return isValid(bytes, 'utf-8') ? 'utf-8' : 'windows-1252';
  if (isValid(bytes, known)) return known;
  const remedy = "Give the encoding option a label such as 'utf-8', 'utf-16le' or 'windows-1250'.";
  return fail('unreadable-file', where, `the bytes cannot be decoded as ${show(known)}. ${remedy}`);
}
