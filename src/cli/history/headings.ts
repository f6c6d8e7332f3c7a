// What a heading says that its column holds. A doubtful one says nothing, and the user is then asked to name the column.
import { MacrosimError } from '../../index.js';
import { readTable } from '../../io/index.js';

/** In lower case, with single spaces between words, so that 'realYield_10' is 'real yield 10'. */
const spaced = (heading: string): string =>
  heading
    .replace(/([a-z])([A-Z][a-z\d])/g, '$1 $2')
    .toLowerCase()
    .replace(/[\s_:;()[\]]+/g, ' ')
    .trim();

const PRICES =
  /\b(cpi[huw]?|cpiauc(sl|ns)|rpi|hicp|pcepi|vpi|hvpi|ipca?|ipch|kpi|deflator|price (index|level)|(consumer|retail) prices?|verbraucherpreis\w*)\b|^prices$/;
const OTHER_PRICES = /\b(shares?|stocks?|equit\w+|house|home|producer|commodity|bond|oil|core|food|energy)\b/;
const CHANGE = /\b(inflation|yoy|mom|y\/y|m\/m|change|chg|growth|rate|pc1|pch|pct|percent)\b|%/;

/** True for a heading of consumer prices. */
export function isPrices(heading: string): boolean {
  const text = spaced(heading);
  return PRICES.test(text) && !OTHER_PRICES.test(text) && !CHANGE.test(text);
}

const SHARES =
  /\b(equit(y|ies)|stocks?|shares?|aktien\w*|msci|ftse|dax|nikkei|topix|stoxx|wilshire|crsp|c fund|total return|tri?)\b|\bs ?&? ?p ?500|\bs&p\b|\b(spx|gspc)(tr?)?\b|^(market |mkt )?returns?( %)?$/;
const NOT_SHARES =
  /\b(bonds?|gilts?|treasury|bills?|cash|property|gold|yield|earnings|pe|p\/e|ratio|vol\w*|premium|excess|real)\b|^(?!.*\b(with|incl\w*|reinvested)\b).*\bdiv(idends?)?\b/;
const TOTAL_RETURN = /\b(total|tri?|accumulation|reinvested)\b|(500|spx)tr?\b|\b(with|incl\w*) div/;
const PRICE_ONLY = /\b(prices?|close|capital)\b|\bgspc\b/;
const BARE_INDEX = /^(s ?&? ?p ?500|spx|ftse ?\d*|nikkei ?\d*|topix)( index)?$/;

/** What a heading says of equities. */
export interface EquityHeading {
  /** True or false if it says whether dividends are counted. */
  readonly hasDividends?: boolean;
  /** 'Total return' says neither, since indices are called so too. */
  readonly kind?: 'return' | 'index';
  readonly isLog: boolean;
}

/** True for a heading of shares, with or without their dividends. */
export function isEquities(heading: string): boolean {
  const text = spaced(heading);
  return SHARES.test(text) && !NOT_SHARES.test(text);
}

/** What the heading of the equity column says. */
export function describeEquities(heading: string): EquityHeading {
  const text = spaced(heading);
  const isTotal = TOTAL_RETURN.test(text);
  const isIndex = /\b(index|idx|level|tri)\b/.test(text);
  const isReturn = /\b(returns?|ret)\b/.test(text);
  return {
    hasDividends: isTotal ? true : PRICE_ONLY.test(text) || BARE_INDEX.test(text) ? false : undefined,
    kind: isIndex && (isTotal || !isReturn) ? 'index' : isReturn && !isTotal && !isIndex ? 'return' : undefined,
    isLog: /\b(log|ln)\b/.test(text),
  };
}

/** What a heading says of a yield. */
export interface YieldHeading {
  /** Years. */
  readonly maturity?: number;
  readonly isReal: boolean;
  /** 'discount' is the way of Treasury bills: the fall from face value, over a year of 360 days. */
  readonly quotes?: 'par' | 'spot' | 'discount';
}

/** The codes of FRED and the Federal Reserve, each with the number of its maturity's units in a year. */
const CODES: readonly (readonly [RegExp, number, Omit<YieldHeading, 'maturity'>])[] = [
  [/^[dw]?gs(\d+)mo?$/, 12, { isReal: false, quotes: 'par' }],
  [/^[dw]?gs(\d+)(?:yr)?$/, 1, { isReal: false, quotes: 'par' }],
  [/^[dw]?fii(\d+)$/, 1, { isReal: true, quotes: 'par' }],
  [/^(?:tb|dtb|wtb)([36])(?:ms)?$/, 12, { isReal: false, quotes: 'discount' }],
  [/^svenpy(\d+)$/, 1, { isReal: false, quotes: 'par' }],
  [/^sveny(\d+)$/, 1, { isReal: false, quotes: 'spot' }],
  [/^tipspy(\d+)$/, 1, { isReal: true, quotes: 'par' }],
  [/^tipsy(\d+)$/, 1, { isReal: true, quotes: 'spot' }],
];

const REAL = /\b(real|tips|linkers?|(index|inflation)[ -](linked|indexed|protected))(?![a-z])/g;
const YIELD_WORDS =
  /\b(nominal|yields?|rates?|treasury|treasuries|ust|cmt|gilts?|bunds?|jgbs?|govt|government|bonds?|t?-?bills?|spot|par|zero([ -]coupon)?|rendite|zins|taux)(?![a-z])/g;
/** T10Y2Y and the like are FRED's spreads, and M0 to M4 are money. */
const NOT_A_YIELD =
  /\b(returns?|ret|inflation|cpi|rpi|break-?evens?|bei|spreads?|minus|slope|forwards?|fwd|mortgage|corporate|aaa|baa|bbb|swaps?|changes?|chg|growth|vol\w*|prices?|index|premium|dividends?|equity|unemployment|expect\w+)\b|^t\d+y\d|^m[0-4]$/;

/** The years that the library reads in a heading, which it does only for a table. */
function statedMaturity(heading: string): number | undefined {
  try {
    return readTable(`date,"${heading.replaceAll('"', '')}"\n2000-01,0\n2000-02,0`).panel().maturities[0];
  } catch (error) {
    if (error instanceof MacrosimError) return undefined;
    throw error;
  }
}

/** What the heading of a column of yields says. A number with no unit counts years. */
export function describeYield(heading: string): YieldHeading {
  const text = spaced(heading);
  for (const [code, perYear, facts] of CODES) {
    const [, count] = code.exec(text) ?? [];
    if (count) return { maturity: Number(count) / perYear, ...facts };
  }
  const rest = withoutYieldWords(text);
  const isPar = /\b(par|cmt|constant maturity)(?![a-z])/.test(text);
  return {
    maturity: hasNoUnit(heading) ? Number(rest.replace(',', '.')) : statedMaturity(rest.replace(/^([a-z]+) /, '$1')),
    isReal: text.search(REAL) >= 0,
    quotes: /\b(spot|zero)(?![a-z])/.test(text) ? 'spot' : isPar ? 'par' : undefined,
  };
}

const withoutYieldWords = (text: string): string =>
  text
    .replace(REAL, '')
    .replace(YIELD_WORDS, '')
    .replace(/%|\b(percent|pct)\b/g, '')
    .replace(/^[\s-]+|[\s-]+$/g, '');

/** True for a heading such as '10' or 'yield_10', whose number may count months. */
export const hasNoUnit = (heading: string): boolean => /^\d+([.,]\d+)?$/.test(withoutYieldWords(spaced(heading)));

/** True for a heading that gives a maturity, and either speaks of yields or has no other word but a country's code. */
export function isYield(heading: string): boolean {
  const text = spaced(heading);
  if (!/\d/.test(text) || NOT_A_YIELD.test(text.replace(REAL, '')) || isEquities(heading)) return false;
  const others = text
    .replace(/[\d.,]+[ -]?[a-z]*|\b(y|m)(?=[ \d])/g, ' ')
    .replace(REAL, '')
    .match(/[a-z]+/g);
  const isPlain = (others ?? []).every((word) => word.length <= 2);
  const isKnown = isPlain || text.search(YIELD_WORDS) >= 0 || CODES.some(([code]) => code.test(text));
  return isKnown && (describeYield(heading).maturity ?? 0) > 0;
}
