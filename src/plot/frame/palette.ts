export const INK = '#1f2328';
export const MUTED = '#59636e';
export const GRID = '#e4e7eb';

/** Okabe and Ito's colours, which readers with any common colour blindness tell apart. Their yellow is too faint. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'] as const;
const DASHES = [undefined, '7 4', '1 4', '9 4 1 4'];

/** How many lines can each have a look of their own. */
export const MOST_STYLES = COLOURS.length * DASHES.length;

/** The look of the line at this position: the colours in turn, then again with dashes. */
export function styleOf(position: number): { colour: string; dash: string | undefined } {
  return { colour: COLOURS[position % COLOURS.length], dash: DASHES[Math.floor(position / COLOURS.length)] };
}

/** A colour mixed with white: `strength` 1 is the colour itself. Solid tints look the same in a legend as in a fan. */
export function tint(colour: string, strength: number): string {
  return colour.replace(/[\da-f]{2}/g, (channel) =>
    Math.round(255 - strength * (255 - parseInt(channel, 16)))
      .toString(16)
      .padStart(2, '0'),
  );
}
