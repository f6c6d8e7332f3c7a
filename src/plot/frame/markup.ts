/** Finished SVG or HTML. Any plain string that goes into an element is text, and is escaped. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** What an element holds. `undefined` and `false` are left out. */
export type Content = Markup | string | undefined | false | readonly Content[];

/** An attribute that is `undefined` is left out, and a number is rounded to two decimals. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** XML has no way to write most control characters, half a surrogate pair or a non-character, not even as an entity. */
const UNWRITABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;

function escapeText(text: string): string {
  return text.replace(UNWRITABLE, '\ufffd').replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

function serialise(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string') return escapeText(content);
  return content ? content.map(serialise).join('') : '';
}

/** An element, which closes itself if it has no content: in HTML, give '' for an empty one. */
export function element(name: string, attributes: Attributes, ...content: Content[]): Markup {
  const listed = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : serialise(value)}"`)
    .join('');
  return new Markup(content.length === 0 ? `<${name}${listed}/>` : `<${name}${listed}>${serialise(content)}</${name}>`);
}
