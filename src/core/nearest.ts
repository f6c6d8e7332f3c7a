/** Two neighbours that are swapped count as one change. */
function editDistance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const isFree = a[i] === b[j] || (a[i] === b[j - 1] && a[i - 1] === b[j]);
      next.push(Math.min(row[j + 1] + 1, next[j] + 1, row[j] + Number(!isFree)));
    }
    row = next;
  }
  return row[b.length];
}

const MOST_LISTED = 30;

/** The end of a message about an unknown name: the nearest real one if it is close, then all of them. */
export function suggest(name: unknown, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const typed = (typeof name === 'string' ? name : '').slice(0, 100).toLowerCase();
  let guess = '';
  let least = 0.5;
  for (const candidate of known) {
    const own = candidate.slice(0, 100).toLowerCase();
    // The share of the letters that must change. A name that starts the other is close, however much follows.
    let share = editDistance(typed, own) / Math.max(typed.length, own.length);
    if (own.slice(0, Math.max(3, typed.length)) === typed.slice(0, Math.max(3, own.length))) share /= 2;
    if (share < least) {
      guess = `Did you mean '${candidate}'? `;
      least = share;
    }
  }
  if (!guess && known.length === 1) return `The only choice is '${known[0]}'.`;
  return `${guess}The choices are ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ', …' : ''}.`;
}
