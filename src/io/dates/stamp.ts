// What one cell says about a date. Whatever one cell cannot settle is left for the whole column: see resolve.ts.
import { calendarDate, dayNumber } from '../../series/dates.js';
import {
  ANNUAL_WORD,
  FILLER_WORD,
  HALF_WORD,
  MONTH_WORD,
  QUARTER_WORD,
  WEEKDAY,
  WEEK_WORD,
  fold,
  monthOf,
} from './words.js';

/** A date as far as one cell gives it. A `year` below 100 lacks its century. */
export type Stamp =
  | { readonly form: 'annual' | 'split-year'; readonly year: number }
  /** The `part` is the number of the half, quarter or month. */
  | { readonly form: 'half' | 'quarterly' | 'monthly'; readonly year: number; readonly part: number }
  | { readonly form: 'daily'; readonly year: number; readonly part: number; readonly day: number }
  /** 1990/04: a month, a quarter or the next year. */
  | {
      readonly form: 'pair';
      readonly year: number;
      readonly part: number;
      readonly spelling: 'iso' | 'roman' | 'other';
    }
  /** 01/02/2024 or 01/02/24, in an order that is not yet known. */
  | { readonly form: 'triple'; readonly numbers: readonly number[]; readonly isDotted: boolean }
  /** 1871.1: a month or quarter after the point, or a fraction of the year. */
  | { readonly form: 'decimal'; readonly year: number; readonly digits: string }
  /** A spreadsheet's count of days. */
  | { readonly form: 'serial'; readonly days: number };

/** A part of a year whose year is in another cell. */
export interface YearPart {
  readonly form: 'annual' | 'half' | 'quarterly' | 'monthly';
  readonly part: number;
}

const LONGEST = 60;
const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x', 'xi', 'xii'];
const PARTS_OF_YEAR = { annual: 1, half: 2, quarterly: 4, monthly: 12 };
const TIME_OF_DAY =
  /(?<=\d)(?:t|,? | at )\d\d?(?::|(?<=\d{4} \d\d?)\.)\d\d(?:[:.]\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?(?: ?(?:z|utc|gmt|uhr|[ce][eds]s?t))?(?: ?[+-]\d\d(?::?\d\d)?)?$/;
const FOOTNOTE = /(?: ?(?:\*+|[†‡]|\[[^\]]*\]|\((?:\p{L}+\.?|\d)\))| \d\)|(?<=\d{4}) ?[pre]| [pr])$/u;

const isYear = (value: number): boolean => value >= 1000 && value < 3000;

/** True if the month has such a day. A year without its century is leap as in the 2000s. */
export function isCalendarDay(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || calendarDate(dayNumber(year, month, day)).day === day);
}

const daily = (year: number, part: number, day: number): Stamp | undefined =>
  isCalendarDay(year, part, day) ? { form: 'daily', year, part, day } : undefined;

const partOf = (form: 'half' | 'quarterly' | 'monthly', year: number, part: number): Stamp | undefined =>
  part >= 1 && part <= PARTS_OF_YEAR[form] ? { form, year, part } : undefined;

/** The Monday of an ISO week, the first of which holds 4 January. */
function weekStart(year: number, week: number): Stamp | undefined {
  const fourth = dayNumber(year, 1, 4);
  const monday = calendarDate(fourth - ((((fourth + 3) % 7) + 7) % 7) + 7 * (week - 1));
  return week >= 1 && week <= 53 ? daily(monday.year, monday.month, monday.day) : undefined;
}

/** A run of digits, perhaps after a code letter or two: 1990, Y1990, 199001, MO011990, 19900131, 1871.1, 43831. */
function readDigits(code: string, digits: string, fraction: string | undefined): Stamp | undefined {
  const number = (from: number, to?: number): number => Number(digits.slice(from, to));
  const year = number(0, 4);
  if (digits.length === 4 && isYear(year))
    return fraction && Number(fraction) > 0 ? { form: 'decimal', year, digits: fraction } : { form: 'annual', year };
  if (digits.length <= 5 && !code) {
    const days = Number(digits);
    return days >= 3000 && days < 80_000 ? { form: 'serial', days } : undefined;
  }
  if (fraction && Number(fraction) !== 0) return undefined;
  if (digits.length === 8) return isYear(year) ? daily(year, number(4, 6), number(6)) : undefined;
  if (digits.length > 6 || digits.length < 5) return undefined;
  const form = code[0] === 'q' ? 'quarterly' : code[0] === 'm' ? 'monthly' : undefined;
  const yearLast =
    form && number(-4) >= 1800 && isYear(number(-4)) ? partOf(form, number(-4), number(0, -4)) : undefined;
  if (yearLast || !isYear(year)) return yearLast;
  if (form) return partOf(form, year, number(4));
  return digits.length === 6 && number(4) >= 1 && number(4) <= 12
    ? { form: 'pair', year, part: number(4), spelling: 'other' }
    : undefined;
}

/** A letter for each word: Y a year, n a small number, R a Roman one, M a month's name, and m, q, h, w, a for units. */
function tokenise(text: string): { shape: string; numbers: number[] } | undefined {
  if (/[^\p{L}\d\s\-/.,:_'’°\u2010-\u2015\u2212]/u.test(text)) return undefined;
  const numbers: number[] = [];
  let shape = '';
  for (const word of text
    .replace(/[年日]/g, ' ')
    .replace(/\bq(?=i[iv]*\b)/, 'q ')
    .match(/\p{L}+|\d+/gu) ?? []) {
    const month = monthOf(word);
    if (/^\d/.test(word)) {
      if (word.length > 2 && !(word.length === 4 && isYear(Number(word)))) return undefined;
      shape += word.length === 4 ? 'Y' : 'n';
      numbers.push(Number(word));
    } else if (month || ROMAN.includes(word)) {
      shape += month ? 'M' : 'R';
      numbers.push(month ?? ROMAN.indexOf(word) + 1);
    } else if (word !== '月' && !FILLER_WORD.test(word)) {
      const unit = [MONTH_WORD, QUARTER_WORD, HALF_WORD, WEEK_WORD, ANNUAL_WORD].findIndex((words) => words.test(word));
      if (unit < 0) return undefined;
      shape += 'mqhwa'[unit];
    }
  }
  return { shape, numbers };
}

function readWords(text: string): Stamp | undefined {
  const { shape, numbers } = tokenise(text) ?? { shape: '', numbers: [] };
  const [a, b, c] = numbers;
  const [year, other] = shape[0] === 'Y' ? [a, b] : [b, a];
  const hasShortYear = (at: RegExp): boolean => at.test(text);
  switch (shape.replace(/R(?=[qh])|(?<=[qh])R/, 'n')) {
    case 'Y':
      return text.endsWith('年') ? { form: 'annual', year } : undefined;
    case 'Ya':
    case 'aY':
    case 'Yaa':
      return { form: 'annual', year: a };
    case 'Yan':
      return b <= 1 ? { form: 'annual', year } : undefined;
    case 'YY':
      return b === a + 1 ? { form: 'split-year', year: a } : undefined;
    case 'Yn':
    case 'nY':
    case 'YR':
    case 'RY': {
      const spelling = shape.includes('R') ? 'roman' : /^\d{4}-\d\d$/.test(text) ? 'iso' : 'other';
      const isPossible = (other >= 1 && other <= 12) || (shape === 'Yn' && other === (year + 1) % 100);
      // A number with a flag, as in '12.2020 e', is no date.
      return isPossible && !/\d[.,]\d+ \p{L}/u.test(text) ? { form: 'pair', year, part: other, spelling } : undefined;
    }
    case 'YM':
    case 'MY':
      return partOf('monthly', year, other);
    case 'Mn':
      return hasShortYear(/\d\d$/) ? partOf('monthly', b, a) : undefined;
    case 'nM':
      return hasShortYear(/^\d\d/) ? partOf('monthly', a, b) : undefined;
    case 'Ymn':
    case 'mnY':
      // A thirteenth month is the year's average.
      return other === 13 ? { form: 'annual', year } : partOf('monthly', year, other);
    case 'Yqn':
    case 'Ynq':
    case 'qnY':
    case 'nqY':
      return partOf('quarterly', year, other);
    case 'qnn':
      return hasShortYear(/\d\d$/) ? partOf('quarterly', b, a) : undefined;
    case 'nqn':
      if (hasShortYear(/^\d\d/)) return partOf('quarterly', a, b);
      return hasShortYear(/\d\d$/) ? partOf('quarterly', b, a) : undefined;
    case 'nmn':
      return hasShortYear(/^\d\dm/) ? partOf('monthly', a, b) : undefined;
    case 'MMY':
      return b === a + 2 && b % 3 === 0 ? partOf('quarterly', c, b / 3) : undefined;
    case 'YMM':
      return c === b + 2 && c % 3 === 0 ? partOf('quarterly', a, c / 3) : undefined;
    case 'Yhn':
    case 'Ynh':
    case 'hnY':
    case 'nhY':
      return partOf('half', year, other);
    case 'Ywn':
      return weekStart(a, b);
    case 'Ynn':
    case 'YMn':
    case 'Ymnn':
      return daily(a, b, c);
    case 'nMY':
    case 'nRY':
      return daily(c, b, a);
    case 'MnY':
    case 'Mnn':
      return daily(c, a, b);
    case 'nMn':
      return a > 31 ? daily(a, b, c) : daily(c, b, a);
    case 'nnY':
    case 'nnn': {
      const isPossible = isCalendarDay(c, b, a) || isCalendarDay(c, a, b) || (c < 100 && isCalendarDay(a, b, c));
      const isSpelled = /^\d+([-/. ]) ?\d+\1 ?(?:\d\d){1,2}\.?$/.test(text);
      return isPossible && isSpelled ? { form: 'triple', numbers, isDotted: text.includes('.') } : undefined;
    }
    default:
      return undefined;
  }
}

function withoutNotes(text: string): string {
  const folded = fold(text.replace(/[¹²³⁴-⁹]+[)⁾]?$/, '')).replace(/^="(.*)"$|^'/, '$1');
  return folded.replace(FOOTNOTE, '');
}

/** The date in a cell; `undefined` if there is none. Times of day, weekdays and footnote marks are dropped. */
export function readStamp(text: string): Stamp | undefined {
  // The commonest spelling goes the short way, and may have any year of four digits.
  const iso = /^([1-9]\d{3})-(0[1-9]|1[0-2])(?:-(\d\d))?$/.exec(text);
  if (iso?.[3]) return daily(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  if (iso) return { form: 'pair', year: Number(iso[1]), part: Number(iso[2]), spelling: 'iso' };
  if (text.length < 4 || text.length > LONGEST || !/[\d０-９]/.test(text) || /^[-+−]/.test(text)) return undefined;
  // A spreadsheet may save 1990 as 1.99E+03.
  const bare = /^\d(?:\.\d+)?e\+?\d\d?$/i.test(text)
    ? String(Number(text))
    : withoutNotes(text).replace(WEEKDAY, '').replace(TIME_OF_DAY, '');
  const digits = /^(?:([a-z]{1,2})[_ ]?)?(\d{4,8})(?:[.,](\d+))?$/.exec(bare);
  if (digits) return readDigits(digits[1] ?? '', digits[2], digits[3]);
  return readWords(bare.replace(/^[a-z]{1,2}[_ ]?(?=\d{4}[\W_]?[\da-z])/, ''));
}

/** True for a date that might as well be a quantity or a code: 1990, 1871.1, Y1990. */
export const couldBeNumber = (text: string): boolean =>
  /^[a-z]{0,2}[_ ]?\d+(?:[.,]\d+)?(?:e\+?\d+)?(?: ?[a-pr-z*]{1,2})?$/i.test(text);

/** 'March', 'M03', 'Q1', '1. Quartal' or 'Annual'. Bare numbers, Roman ones too, are left to their column. */
export function readYearPart(text: string): YearPart | undefined {
  const { shape, numbers } = (text.length <= LONGEST && tokenise(withoutNotes(text))) || { shape: '', numbers: [] };
  const part = numbers[0];
  if (/^a+$/.test(shape) || (shape === 'mn' && part === 13) || (shape === 'qn' && part === 5))
    return { form: 'annual', part: 1 };
  if (shape === 'MM' && numbers[1] === part + 2 && part % 3 === 1) return { form: 'quarterly', part: numbers[1] / 3 };
  if (/^(?:M|mn)$/.test(shape)) return part >= 1 && part <= 12 ? { form: 'monthly', part } : undefined;
  const form = /^(?:q[nR]|[nR]q)$/.test(shape) ? 'quarterly' : /^(?:h[nR]|[nR]h)$/.test(shape) ? 'half' : undefined;
  return form && part >= 1 && part <= PARTS_OF_YEAR[form] ? { form, part } : undefined;
}

/** A whole number up to 99 in Arabic numerals, or up to 12 in Roman ones. */
export function readOrdinal(text: string): number | undefined {
  if (/^\d\d?(?:\.0*)?$/.test(text)) return Number(text);
  return ROMAN.indexOf(text.toLowerCase().replace(/\.$/, '')) + 1 || undefined;
}
