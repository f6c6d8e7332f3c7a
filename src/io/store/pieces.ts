// Drives an encoder over a result, or over the chunks of a run as they come.
import { checkChoice, isList } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import type { FileBytes } from './file-bytes.js';
import type { Encoder, FileLayout, Frame } from './frame.js';
import { resultFrame } from './result-frames.js';
import { chunkChecker, scenarioFrame } from './scenario-frame.js';

type Chunks = Iterable<unknown> | AsyncIterable<unknown>;
export type MakeEncoder<Piece> = (frame: Frame) => Encoder<Piece>;

/** One file being written. */
class Writing<Piece> {
  readonly #where: string;
  readonly #layout: FileLayout;
  readonly #makeEncoder: MakeEncoder<Piece>;
  readonly #checkChunk: (chunk: ScenarioSet) => void;
  #encoder: Encoder<Piece> | undefined;
  #paths: number | undefined;

  constructor(where: string, layout: FileLayout = 'wide', makeEncoder: MakeEncoder<Piece>) {
    this.#where = where;
    this.#layout = checkChoice(where, 'layout', layout, ['wide', 'long']);
    this.#makeEncoder = makeEncoder;
    this.#checkChunk = chunkChecker(where);
  }

  whole(data: unknown): Frame {
    return data instanceof ScenarioSet
      ? scenarioFrame(this.#where, data, this.#layout, true)
      : resultFrame(this.#where, data, this.#layout);
  }

  chunk(data: unknown): Frame {
    const chunk = checkScenarios(this.#where, data, 'each chunk');
    this.#checkChunk(chunk);
    this.#paths = (this.#paths ?? 0) + chunk.paths;
    return scenarioFrame(this.#where, chunk, this.#layout, false);
  }

  *write(frame: Frame): Generator<Piece> {
    if (!this.#encoder) yield (this.#encoder = this.#makeEncoder(frame)).open();
    const rows = Math.ceil(this.#encoder.batchValues / frame.fields.length);
    for (let first = 0; first < frame.rows; first += rows)
      yield this.#encoder.write(frame.batch(first, Math.min(first + rows, frame.rows)));
  }

  close(): Piece {
    return this.#encoder
      ? this.#encoder.close(this.#paths)
      : fail('invalid-argument', this.#where, 'there were no chunks to write. An iterator can be used only once.');
  }
}

function areChunks(data: unknown): data is Chunks {
  if (isList(data)) return data[0] instanceof ScenarioSet;
  return typeof data === 'object' && data !== null && (Symbol.iterator in data || Symbol.asyncIterator in data);
}

/** Every piece of a file, for one that is to be held in memory and has at most `mostCells`. */
export function allPieces<Piece>(
  where: string,
  data: unknown,
  layout: FileLayout | undefined,
  makeEncoder: MakeEncoder<Piece>,
  mostCells: number,
): Piece[] {
  const writing = new Writing(where, layout, makeEncoder);
  const remedy = `Use ${where.replace('to', 'stream')}(), which writes piece by piece.`;
  const pieces: Piece[] = [];
  let cells = 0;
  const add = (frame: Frame): void => {
    cells += frame.rows * frame.fields.length;
    if (cells > mostCells)
      fail(
        'too-large',
        where,
        `the file would have more than the limit of ${mostCells / 1e6} million cells. ${remedy}`,
      );
    for (const piece of writing.write(frame)) pieces.push(piece);
  };
  if (!areChunks(data)) add(writing.whole(data));
  else if (Symbol.iterator in data) for (const chunk of data) add(writing.chunk(chunk));
  else fail('invalid-argument', where, `the chunks arrive asynchronously. ${remedy}`);
  return [...pieces, writing.close()];
}

/** The pieces of a file, each made when it is asked for. Whatever can be checked before the first is checked at once. */
export function streamPieces(
  where: string,
  data: unknown,
  layout: FileLayout | undefined,
  makeEncoder: MakeEncoder<FileBytes>,
): AsyncIterableIterator<FileBytes> {
  const writing = new Writing(where, layout, makeEncoder);
  const whole = areChunks(data) ? undefined : writing.whole(data);
  return (async function* () {
    if (whole) yield* writing.write(whole);
    else for await (const chunk of data as Chunks) yield* writing.write(writing.chunk(chunk));
    const end = writing.close();
    if (end.length > 0) yield end;
  })();
}
