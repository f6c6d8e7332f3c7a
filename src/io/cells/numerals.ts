/** The mark between a number's whole part and its fraction. */
export type DecimalMark = '.' | ',';

const LONGEST = 80;
const PLAIN = /^-?\d+(?:\.\d+)?$/;
const DASHES = /[\u2010-\u2015\u2212]/g;
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;

// Letters that qualify a figure (provisional, estimated, break in series). Those that scale it (k, m, bn, B) are
// not among them: dropping one would change the value.
const FLAG = String.raw`\*{1,3}|[†‡]|\((?:[a-zA-Z]{1,2}|\d)\)|\[(?:[a-zA-Z]{1,2}|(?:[Nn]ote )?\d+)\]|(?<= )(?!bn|bps)[bcdefinprsuz]{1,3}|[eprAEFPR]`;
const DECORATED = new RegExp(
  String.raw`^(?:\(?[prPR]\)? )?([+-]?) ?[$€£¥]? ?([+-]?)([\d.,](?:[\d.,' ]*\d|\.)?(?:[eE][+-]?\d+)?) ?[%$€£]?(?: ?(?:${FLAG})){0,2}$`,
);
const grammar = (decimal: string, separator: string): RegExp =>
  new RegExp(
    String.raw`^-?(?=\D?\d)(?:\d*|[1-9]\d{0,2}([${separator}' ])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:${separator === ',' ? ',' : '(?!)'}\d\d)+,\d{3})(?:[${decimal}]\d*)?(?:[eE][+-]?\d+)?$`,
  );
const GRAMMARS = { '.': grammar('.', ','), ',': grammar(',', '.') };

const MISSING =
  /^(?:[.:_*-]{1,4}|[x/?]|[([]?(?:n[./]? ?[acdv]\.?|k\. ?a\.?|s\.o\.)[)\]]?|\[[cuxz]\]|\([dsx]\)|nan|null|none|missing|no data|not available|<na>|#n\/[ad]|#nv|#na|: ?@?[a-z]{1,3}|\. \.(?: \.)?)$/i;

/** One spelling for the several kinds of minus, space, apostrophe and digit. Raised digits mark footnotes. */
function tidy(text: string): string {
  const unmarked = text.replace(/(?<=[\d ])[¹²³⁴-⁹]+[)⁾]?$/, '*').replace(/^="(.*)"$|^'/, '$1');
  return unmarked.replace(/[’´]/g, "'").normalize('NFKC').replace(DASHES, '-').replace(INVISIBLE, '').trim();
}

/** True for an empty cell and for the usual marks of a missing value. */
export function isMissingMark(text: string): boolean {
  return text === '' || (text.length < 16 && !PLAIN.test(text) && MISSING.test(tidy(text)));
}

/** True for a lone dash, which some offices use for a missing value and others for exactly zero. */
export const isDash = (text: string): boolean => text.length === 1 && text.replace(DASHES, '-') === '-';

/** The sign, digits and separators of a number, without its flags and units; `undefined` for anything else. */
export function numeralOf(text: string): string | undefined {
  if (PLAIN.test(text)) return text;
  if (text === '' || text.length > LONGEST) return undefined;
  const parts = DECORATED.exec(tidy(text).replace(/^([\d.,' ]+)-$/, '-$1'));
  if (!parts || (parts[1] && parts[2])) return undefined;
  const numeral = (parts[1] + parts[2] === '-' ? '-' : '') + parts[3];
  return GRAMMARS['.'].test(numeral) || GRAMMARS[','].test(numeral) ? numeral : undefined;
}

/** The numeral in '(1.5)', which accountants write for a negative number and some offices for an unreliable one. */
export const bracketed = (text: string): string | undefined =>
  text[0] === '(' && /^\([^()+-]+\)$/.test(text) ? numeralOf(text.slice(1, -1)) : undefined;

export const isNumeral = (text: string): boolean => numeralOf(text) !== undefined;

/** The decimal mark that a numeral proves: 'either' for one like 1,234, and `undefined` if it has no need of one. */
export function markOf(numeral: string): DecimalMark | 'either' | undefined {
  const point = numeral.indexOf('.');
  if (!numeral.includes(',')) {
    if (point < 0) return undefined;
    if (numeral.length - point !== 4 && point === numeral.lastIndexOf('.')) return '.';
  }
  if (!GRAMMARS['.'].test(numeral)) return ',';
  return GRAMMARS[','].test(numeral) ? 'either' : '.';
}

/** The value of a numeral; `NaN` if it cannot be read with this decimal mark. */
export function valueOf(numeral: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN.test(numeral)) return Number(numeral);
  if (!GRAMMARS[mark].test(numeral)) return NaN;
  return Number(mark === '.' ? numeral.replace(/[,' ]/g, '') : numeral.replace(/[.' ]/g, '').replace(',', '.'));
}
