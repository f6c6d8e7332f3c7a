// Without a DOM nothing can be measured, so widths are estimates that err on the wide side for common fonts.

/** In ems. */
function widthOf(character: string): number {
  if (/[ijlftrI.,:;'|!()[\] -]/.test(character)) return 0.36;
  if (/[mwMW%@…]/.test(character) || character >= '\u2e80') return 1;
  return /\p{Lu}/u.test(character) ? 0.74 : 0.62;
}

/** In pixels, at a font size in pixels. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += widthOf(character);
  return width * size;
}

/** The longest beginning that fits. */
function beginning(text: string, size: number, room: number): string {
  let [kept, width] = ['', 0];
  for (const character of text) {
    width += widthOf(character) * size;
    if (width > room) break;
    kept += character;
  }
  return kept;
}

/** The text, or as much of it as fits before an ellipsis. */
export function shorten(text: string, size: number, room: number): string {
  return beginning(text, size, room) === text ? text : `${beginning(text, size, room - size).trimEnd()}…`;
}

/** The text on no more than `lines` lines, broken at spaces where it has them. */
export function wrap(text: string, size: number, room: number, lines: number): string[] {
  if (text === '') return [];
  const fitting = beginning(text, size, room);
  if (fitting === text || lines === 1) return [shorten(text, size, room)];
  const space = text.lastIndexOf(' ', fitting.length);
  const cut = space > 0 ? space : fitting.length;
  return [text.slice(0, cut), ...wrap(text.slice(cut).trimStart(), size, room, lines - 1)];
}
