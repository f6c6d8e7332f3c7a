// Reads a column of equities, which may hold returns or an index, as a total return index.
import { type Frequency, TimeSeries, type Warning } from '../../index.js';
import { type Flags, choice } from '../flags.js';
import { UsageError } from '../usage-error.js';
import { describeEquities } from './headings.js';
import { inStep, known } from './step.js';

const KINDS = ['return', 'log-return', 'factor', 'index'] as const;
type Kind = (typeof KINDS)[number];

const NOUNS = {
  return: 'returns',
  'log-return': 'log returns',
  factor: 'growth factors, 1 + return',
  index: 'an index',
};

/** Yearly volatilities of equities lie well within these, and the same figures in percent well above. */
const VOLATILITY = { least: 0.02, most: 1 };

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const rootMeanSquare = (values: readonly number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)));

/** An index stays above 0 and near its last value. Returns do neither, and 1 + return does only the first. */
function kindOfFigures(values: readonly number[]): Exclude<Kind, 'log-return'> {
  if (values.some((value) => value <= 0)) return 'return';
  const level = mean(values);
  const spread = rootMeanSquare(values.map((value) => value - level));
  // Independent values move by √2 times their spread.
  const isPersistent = rootMeanSquare(values.slice(1).map((value, i) => value - values[i])) <= spread;
  return isPersistent ? 'index' : Math.abs(level - 1) < 0.25 ? 'factor' : 'return';
}

function chooseKind(series: TimeSeries, flags: Flags): Kind {
  const { name = '' } = series;
  const heading = describeEquities(name);
  const figures = kindOfFigures(known(series));
  const seen = figures === 'return' && heading.isLog ? 'log-return' : figures;
  const given = choice(flags, 'equities-as', KINDS);
  const said = given ?? heading.kind;
  // Figures that look like returns may be log returns, and the heading of a growth factor may call it a return.
  const agrees = given ? given.replace('log-', '') === figures : !said || (said === 'index') === (figures === 'index');
  if (agrees) return given ?? seen;
  const [low, high] = [Math.min, Math.max].map((end) => known(series).reduce((a, b) => end(a, b)));
  throw new UsageError(
    `${given ? `--equities-as ${given}` : 'Its heading'} says that ${name} holds ${NOUNS[said!]}, but its figures, from ${low} to ${high}, move like ${NOUNS[seen]}. Read them so with --equities-as ${seen}, or leave them out with --equities none.`,
  );
}

function isInPercent(series: TimeSeries, flags: Flags, warnings: Warning[]): boolean {
  const values = known(series);
  const { length, dt, name } = series.trim();
  const volatility = rootMeanSquare(values) * Math.sqrt(values.length / (length * dt));
  const given = choice(flags, 'return-units', ['percent', 'decimal']);
  const isPercent = given ? given === 'percent' : volatility > VOLATILITY.most;
  if (!isPercent && volatility > VOLATILITY.most)
    throw new UsageError(`The returns in ${name} are too large to be decimals. Read them with --return-units percent.`);
  if (isPercent && volatility / 100 < VOLATILITY.least) {
    const message = `In percent, ${name} has a volatility of only ${volatility.toPrecision(2)}% a year. If its figures are decimals, give --return-units decimal.`;
    warnings.push({ code: 'calm-equities', message });
  }
  return isPercent;
}

/** The index is 1 a step before the first return. It has a gap at a missing one, and goes on as if that were average. */
function compound(logReturns: TimeSeries): TimeSeries {
  const { start, dt, values, name } = logReturns.trim();
  const average = mean(known(logReturns));
  let sum = 0;
  const index = Array.from(values, (value) => {
    sum += Number.isNaN(value) ? average : value;
    return Number.isNaN(value) ? NaN : Math.exp(sum);
  });
  const yearBefore = String(Number(start.slice(0, 4)) - 1).padStart(4, '0') + start.slice(4);
  const blanks = Array<number>(Math.round(1 / dt) - 1).fill(NaN);
  return TimeSeries.from([...blanks, 1, ...index], { start: yearBefore, name }).trim();
}

/** The total return index in that step, and how the column was read. */
export function readEquities(
  series: TimeSeries,
  step: Frequency,
  flags: Flags,
): { index: TimeSeries; reading: string; warnings: Warning[] } {
  const { name = '' } = series;
  if (known(series).length < 3)
    throw new UsageError(`${name} has too few values to use. Leave it out with --equities none.`);
  const kind = chooseKind(series, flags);
  const warnings: Warning[] = [];
  const { hasDividends } = describeEquities(name);
  if (hasDividends === false || (hasDividends === undefined && kind === 'index')) {
    const message = `${name} is taken to include dividends. If it does not, equities earn too little here: state their premium, as in --equity-premium 4%.`;
    if (flags['equity-premium'] === undefined) warnings.push({ code: 'dividends-assumed', message });
  }
  if (kind === 'index')
    return { index: inStep(series, step), reading: 'a total return index (--equities-as)', warnings };

  const unit = kind !== 'factor' && isInPercent(series, flags, warnings) ? 100 : 1;
  const logReturns = series.map((value, i) => {
    if (kind === 'log-return') return value / unit;
    const simple = kind === 'factor' ? value - 1 : value / unit;
    if (simple > -1) return Math.log1p(simple);
    throw new UsageError(
      `${name} is ${value} in ${series.label(i)}, a loss of everything. Correct it, or leave equities out with --equities none.`,
    );
  });
  const units = kind === 'factor' ? '' : `, in ${unit === 100 ? 'percent' : 'decimals'} (--return-units)`;
  const reading = `total ${NOUNS[kind]} (--equities-as)${units}`;
  return { index: compound(inStep(logReturns, step, 'sum')), reading, warnings };
}
