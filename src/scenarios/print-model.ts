// A model's parameters in a screenful. Long lists lose their middle, and large matrices all but their diagonal.
const [MOST_LINES, WIDTH] = [28, 120];

/** Parameters with each number, name and shortened matrix already written. */
type Tree = string | readonly Tree[] | { readonly [key: string]: Tree };

function shorten(value: unknown, most: number): Tree {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'number') return `${Number.isInteger(value) ? value : Number(value.toPrecision(5))}`;
  if (typeof value !== 'object' || value === null) return `${value}`;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shorten(item, most)]));
  const { length, 0: first } = value;
  if (typeof first?.[0] === 'number' && length * first.length > 4 * most) {
    const diagonal = value.map((row, i) => row?.[i]);
    return `${length} × ${first.length}${length === first.length ? ` with diagonal ${inline(shorten(diagonal, most))}` : ' numbers'}`;
  }
  // Names say more than figures do.
  const kept = typeof first === 'string' ? 10 * most : most;
  const items = value.map((item) => shorten(item, most));
  if (length > kept + 1) items.splice(kept - 1, length - kept, `… ${length - kept} more`);
  return items;
}

function inline(tree: Tree): string {
  if (typeof tree === 'string') return tree;
  if (Array.isArray(tree)) return `[${tree.map(inline).join(', ')}]`;
  const members = Object.entries(tree).map(([key, item]) => `${key}: ${inline(item)}`);
  return `{ ${members.join(', ')} }`;
}

/** Indented lines, broken after commas or else between words. */
export function wrap(text: string): string[] {
  return text
    .match(/\S.{0,115}$|\S.{0,114},(?= )|\S.{0,115}(?= )|\S{1,116}/g)!
    .map((line, k) => (k ? '    ' : '  ') + line);
}

function linesOf(tree: Tree, path: string): string[] {
  return Object.entries(tree).flatMap(([key, item]: [string, Tree]) => {
    const lines = wrap(`${path}${key}: ${inline(item)}`);
    const hasParts = Object.values(item).some((part) => typeof part !== 'string' || part.includes('×'));
    return lines.length > 1 && typeof item !== 'string' && hasParts ? linesOf(item, `${path}${key}.`) : lines;
  });
}

/** The kind and the parameters to five digits, with lists of `most` items, or of as many as fit. */
export function printModel(kind: string, parameters: unknown, most: number): string {
  const tree = shorten(parameters, most);
  const line = `${kind} ${inline(tree)}`;
  if (line.length <= WIDTH) return line;
  let lines = linesOf(tree, '');
  if (lines.length > MOST_LINES) {
    if (most > 2) return printModel(kind, parameters, Math.floor(most * 0.8));
    // Each parameter's parts then share their lines.
    lines = Object.entries(tree).flatMap(([key, item]: [string, Tree]) => wrap(`${key}: ${inline(item)}`));
  }
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 1, Infinity, '  … see parameters');
  return [kind, ...lines].join('\n');
}
