import { type Batch, type Encoder, type Frame, METADATA_KEY } from './frame.js';

/** What starts a line of metadata. */
export const METADATA_LINE = `# ${METADATA_KEY} `;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it, which keeps it text. */
export const defuse = (text: string): string => (/^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text);

function textCell(text: string): string {
  const safe = defuse(text);
  return /[",;\t\r\n#]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The shortest digits that give the same double back. R and pandas both read 'Inf'. */
function numberCell(value: number): string {
  if (value - value === 0) return value === 0 && 1 / value < 0 ? '-0' : `${value}`;
  return Number.isNaN(value) ? '' : value > 0 ? 'Inf' : '-Inf';
}

/** A spreadsheet splits this line into cells too, so whatever could start a cell or a formula is escaped in its strings. */
function metadataLine(facts: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const safe = (text: string): string =>
    text.replace(/\\.|[,;=+@\u0080-\uffff]|(?<=^" *)-/g, (match) =>
      match === '\\"' ? escape('"') : match.length > 1 ? match : escape(match),
    );
  return `${METADATA_LINE}${JSON.stringify(facts).replace(/"(?:[^"\\]|\\.)*"/g, safe)}\n`;
}

/** Comma-separated UTF-8 with a header and line feeds. */
export function csvEncoder({ fields, metadata }: Frame, hasMetadata: boolean): Encoder<string> {
  const write = (batch: Batch): string => {
    const known = new Map<string, string>();
    const cell = (text: string): string => known.get(text) ?? (known.set(text, textCell(text)).get(text) as string);
    const lines = new Array<string>(batch[0].length);
    for (let i = 0; i < lines.length; i++) {
      let line = '';
      for (let j = 0; j < batch.length; j++) {
        const value = batch[j][i];
        line += (j === 0 ? '' : ',') + (typeof value === 'number' ? numberCell(value) : cell(value));
      }
      lines[i] = line;
    }
    return `${lines.join('\n')}\n`;
  };
  return {
    batchValues: 1 << 14,
    open: () => `${hasMetadata ? metadataLine(metadata) : ''}${fields.map(({ name }) => textCell(name)).join(',')}\n`,
    write,
    close: (paths) => (hasMetadata && paths !== undefined ? metadataLine({ paths }) : ''),
  };
}
