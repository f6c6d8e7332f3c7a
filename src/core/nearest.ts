function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

const MOST_LISTED = 30;

/** The end of a message about an unknown name: the nearest real one, then all of them. */
export function suggest(name: unknown, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const typed = (typeof name === 'string' ? name : '').slice(0, 100).toLowerCase();
  const distances = known.map((candidate) => editDistance(typed, candidate.slice(0, 100).toLowerCase()));
  const nearest = known[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  return `Did you mean '${nearest}'? The choices are ${listed}.`;
}
