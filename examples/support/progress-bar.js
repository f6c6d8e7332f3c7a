let shown;

/** An `onProgress` callback that draws on standard error. */
export function drawBar({ done, total }) {
  // A terminal redraws one line; a log gets a line for each tenth.
  const [marks, end] = process.stderr.isTTY ? [40, done < total ? '\r' : '\n'] : [10, '\n'];
  const filled = Math.floor((marks * done) / total);
  if (filled === shown) return;
  shown = filled;
  process.stderr.write(`[${'#'.repeat(filled).padEnd(marks, '.')}] ${Math.floor((100 * done) / total)}%${end}`);
}
