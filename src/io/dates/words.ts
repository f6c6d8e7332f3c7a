// The words that dates and their headings are made of, in the main European languages, as `fold` spells them.

/** Lower case, without accents, and with single spaces. */
export function fold(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '');
  return plain.toLowerCase().replace(/\s+/g, ' ').trim();
}

// Where two languages share an abbreviation, the earlier line has it: 'mar' is March, not Finnish November.
const MONTH_NAMES = [
  'january february march april may june july august september october november december',
  'januar februar marz april mai juni juli august september oktober november dezember',
  'janner feber maerz april mai juni juli august september oktober november dezember',
  'janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart april mei juni juli augustus september oktober november december',
  'januari februari marts april maj juni juli augusti september oktober november desember',
  'jan febr mrz apr mai jun jul aug setiembre okt nov dez',
  'jan febr mrt apr mei jun jul aug sept okt nov dec',
  'styczen luty marzec kwiecien maj czerwiec lipiec sierpien wrzesien pazdziernik listopad grudzien',
  'stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika listopada grudnia',
  'leden unor brezen duben kveten cerven cervenec srpen zari rijen listopad prosinec',
  'januar februar marcius aprilis majus junius julius augusztus szeptember oktober november december',
  'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie decembrie',
  'tammikuu helmikuu maaliskuu huhtikuu toukokuu kesakuu heinakuu elokuu syyskuu lokakuu marraskuu joulukuu',
  'январь февраль март апрель маи июнь июль август сентябрь октябрь ноябрь декабрь',
  'января февраля марта апреля мая июня июля августа сентября октября ноября декабря',
];

let months: Map<string, number> | undefined;

/** The month, 1 to 12, of a folded name or of its first three or more letters. */
export function monthOf(word: string): number | undefined {
  if (!months) {
    months = new Map();
    for (const line of MONTH_NAMES) {
      const names = line.split(' ');
      for (const [i, name] of names.entries()) {
        for (let length = 3; length <= name.length; length++) {
          const start = name.slice(0, length);
          const isOwn = start === name || names.filter((other) => other.startsWith(start)).length === 1;
          if (isOwn && !months.has(start)) months.set(start, i + 1);
        }
      }
    }
  }
  return months.get(word);
}

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(' ', '|')})$`);

const YEAR = 'years? yr yyyy jahre? annees? ano anno jaar ar vuosi rok ev год';
const QUARTER = 'quarters? qtr qu qr quart quartale? trim trimestres? kwartaal kwartal kvartal kw kv';
const MONTH = 'months? mo mm mn mth monate? mois mes mese maand manad maned kuukausi miesiac mesic';
const DAY = 'day dd tag jour dia giorno dag';
const PERIOD =
  'dates? datum data fecha dato datetime timestamp time period[eo]?[ns]? zeit zeitraum tid tijd yyyymm(?:dd)? yearmon(?:th)?';

export const YEAR_WORD = oneOf(YEAR);
export const QUARTER_WORD = oneOf(`q t k ${QUARTER}`);
export const MONTH_WORD = oneOf(`m mon ${MONTH}`);
export const DAY_WORD = oneOf(DAY);
export const HALF_WORD = oneOf('h s b hj half sem semester semestre halbjahr');
export const WEEK_WORD = oneOf('w wk week');
/** Stands for the whole year, beside a year or among months. */
export const ANNUAL_WORD = oneOf(`a y jj annual annuel average avg total jahresdurchschnitt ${YEAR}`);
/** Ordinal endings and prepositions, which add nothing to a date. */
export const FILLER_WORD = oneOf('st nd rd th er e eme o de del of d end');
export const WEEKDAY =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche)\.?,? (?=\d+\D+\d|\p{L})/u;

const TIME_WORD = oneOf(`${YEAR} ${QUARTER} ${MONTH} ${DAY} ${PERIOD}`);
const QUALIFIER = oneOf('observation obs ref calendar fiscal financial trade effective end');
const NOT_THE_PERIOD =
  /updat|releas|publi|revis|vintage|realtime|maturit|expir|issue|redemp|\bbase|creat|export|download|modifi|mise a jour|\bstand\b/;

/** The words of a heading: 'TIME_PERIOD' and 'timePeriod' both give time, period. */
export const wordsOf = (heading: string): string[] =>
  fold(heading.slice(0, 200).replace(/([a-z])([A-Z])/g, '$1 $2')).match(/\p{L}+|\d+/gu) ?? [];

/** True for a short heading such as 'Date', 'observation_date' or 'Time period', but not '10 Year'. */
export function namesTime(heading: string): boolean {
  const words = wordsOf(heading.slice(0, 200).replace(/\(.*\)|^.*\\|:.*/, ''));
  if (words.length === 0 || words.length > 3 || /\d/.test(words.join(''))) return false;
  return TIME_WORD.test(words[0]) || TIME_WORD.test(words[words.length - 1]);
}

/** True for a heading made of words for time alone, which promises that dates follow. */
export function namesOnlyTime(heading: string): boolean {
  const words = wordsOf(heading.slice(0, 200).replace(/\(.*\)|:.*/, '')).filter((word) => !QUALIFIER.test(word));
  return words.length > 0 && words.every((word) => TIME_WORD.test(word));
}

/** True for a heading of dates that are not the observations' own, such as 'LAST UPDATE'. */
export const namesOtherDate = (heading: string): boolean =>
  heading.length < 40 && NOT_THE_PERIOD.test(wordsOf(heading).join(' '));
