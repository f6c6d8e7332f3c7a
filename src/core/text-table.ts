/** A number to a few significant digits, in plain notation where that is readable. */
export function formatNumber(value: number, digits = 5): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e9)) return String(value);
  const size = Math.abs(value);
  if (size < 1e-5 || size >= 1e9) return value.toExponential(digits - 2);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

/** Aligned columns under a header: the first to the left, the rest to the right. Numbers are formatted. */
export function textTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const cells = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : cell)),
  );
  const widths = header.map((_, j) => cells.reduce((widest, row) => Math.max(widest, row[j]?.length ?? 0), 0));
  const align = (cell: string, j: number): string => (j === 0 ? cell.padEnd(widths[j]) : cell.padStart(widths[j]));
  return cells.map((row) => row.map(align).join('  ').trimEnd()).join('\n');
}
