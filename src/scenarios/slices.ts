// What a path costs is not known in advance: with drawn parameters it can be ten thousand times the usual. So work
// that must stay responsive is cut by the clock. A path depends only on its number, so the cuts change no value.
import type { Run } from './run.js';

const MILLISECONDS_A_SLICE = 20;

/** Does what `Run.write` does, a slice at a time, and yields after each how many of the paths are written. */
export type SliceWriter = (columns: readonly Float64Array[], firstPath: number, count: number) => Iterable<number>;

/** A writer whose slices take some 20 ms each, or one path if that takes longer. */
export function sliceWriter(run: Run): SliceWriter {
  const width = run.layout.steps + 1;
  let fitting = 1;
  return function* (columns, firstPath, count) {
    for (let done = 0; done < count;) {
      const size = Math.min(fitting, count - done);
      const targets = columns.map((column) => column.subarray(done * width));
      const started = performance.now();
      run.write(targets, firstPath + done, size);
      const speedUp = MILLISECONDS_A_SLICE / (performance.now() - started);
      // Growth is capped because a coarse clock can time a slice at 0.
      fitting = Math.ceil(Math.min(2 * fitting, size * speedUp));
      yield (done += size);
    }
  };
}
