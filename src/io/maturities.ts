// Reads maturities from headings: '10 Yr', '3 Mo', 'y0.5', 'Market yield at 1-month constant maturity', 10.
import { fail, show } from '../core/error.js';
import { fold } from './dates/words.js';

/** What a maturity written as a bare number counts. */
export type MaturityUnit = 'years' | 'months' | 'days';

const PER_YEAR = { years: 1, months: 12, weeks: 365 / 7, days: 365 };
const UNITS: readonly (readonly [number, RegExp])[] = [
  [PER_YEAR.years, /^(?:y|yrs?|years?|j|jahren?|jahr|ans?|anos?|anni|anno|jaar|ar)$/],
  [PER_YEAR.months, /^(?:m|mos?|mths?|months?|monaten?|monat|mois|mes(?:es|i|e)?|maanden|maand)$/],
  [PER_YEAR.weeks, /^(?:w|wks?|weeks?|wochen?|semaines?)$/],
  [PER_YEAR.days, /^(?:d|days?|tagen?|jours?)$/],
];
const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const NUMBER_THEN_UNIT = new RegExp(String.raw`(?<![\d.,])(${NUMBER})[ _-]?([a-z]+)`, 'g');
const UNIT_THEN_NUMBER = new RegExp(String.raw`^([a-z]+)[ _]?(${NUMBER})$`);
const BARE = new RegExp(String.raw`^x?(${NUMBER})$`);

const toNumber = (text: string): number => Number(text.replace(',', '.'));
const perYearOf = (word: string): number | undefined => UNITS.find(([, words]) => words.test(word))?.[0];

/** The years in a heading that states its unit. One with two maturities, such as a spread, has none. */
function statedMaturity(heading: string): number | undefined {
  if (/^(?:o\/?n|overnight)$/.test(heading)) return 1 / PER_YEAR.days;
  const [, unit, count] = UNIT_THEN_NUMBER.exec(heading) ?? [];
  const perYear = unit === undefined ? undefined : perYearOf(unit);
  if (perYear) return toNumber(count) / perYear;
  if (/\d ?(?:-|to|bis|\/) ?\d+ ?[a-z]/.test(heading)) return undefined;
  const terms = [...heading.matchAll(NUMBER_THEN_UNIT)].flatMap(([, number, word]) => {
    const own = perYearOf(word);
    return own ? [toNumber(number) / own] : [];
  });
  if (/\d ?(?:y|yrs?|years?)[ _]?\d+ ?(?:m|mos?|months?)(?![a-z])/.test(heading) && terms.length === 2)
    return terms[0] + terms[1];
  return new Set(terms).size === 1 ? terms[0] : undefined;
}

/** The years of each heading, `undefined` where it is no maturity. `label` is what the headings are said to be. */
export function readMaturities(
  where: string,
  headings: readonly string[],
  label: string,
  unit: MaturityUnit | undefined,
  allowBare: boolean,
): (number | undefined)[] {
  const folded = headings.map((heading) => fold(heading.slice(0, 500)));
  const labelled = (fold(label).match(/[a-z]{4,}/g) ?? [])
    .filter((word) => !/^(?:year|month|jahr|monat|mois|anno|week)$/.test(word))
    .map(perYearOf)
    .find(Boolean);
  const perYear = unit ? PER_YEAR[unit] : labelled;
  const bare = folded.map((heading) =>
    allowBare && BARE.test(heading) ? toNumber(heading.replace('x', '')) : undefined,
  );
  const numbers = bare.filter((number) => number !== undefined);
  // 3, 6, 12, 24, 60 are months in all likelihood, and nothing runs for more than a century.
  const long = numbers.filter((number) => number >= 12);
  if (
    !perYear &&
    (long.some((number) => number > 100) ||
      (long.includes(12) &&
        numbers.length < 12 + long.length - 1 &&
        long.every((number) => number % 3 === 0) &&
        !numbers.includes(10)))
  ) {
    const heading = headings[bare.indexOf(long[long.length - 1])];
    fail(
      'ambiguous',
      where,
      `the maturity ${show(heading)} may count years, months or days. Pass maturityUnit, as in maturityUnit: 'months'.`,
    );
  }
  return folded.map((heading, i) => (bare[i] === undefined ? statedMaturity(heading) : bare[i] / (perYear ?? 1)));
}
