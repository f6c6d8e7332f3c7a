// Projects an economy: that of a file, or the preset.
import { Economy, type EconomyFit, MacrosimError, type Warning } from '../../index.js';
import type { Table } from '../../io/index.js';
import { type Flags, runSize } from '../flags.js';
import { readHistory } from '../history/history.js';
import type { Projection } from '../projection.js';
import { counted, inPercent } from '../tables.js';
import type { Terminal } from '../terminal.js';
import { UsageError } from '../usage-error.js';
import { fitEconomy } from './fit.js';
import { withFlags } from './remedies.js';
import { economyChunks, summariseEconomy, writtenRates } from './scenarios.js';
import { percentileLines } from './screen.js';
import { readViews } from './views.js';

interface Origin {
  readonly model: Economy;
  readonly fit?: EconomyFit;
  /** Where the model came from, in sentences. */
  readonly notes: readonly string[];
  /** Doubts about the file. */
  readonly warnings: readonly Warning[];
}

function fromTable(terminal: Terminal, table: Table, flags: Flags): Origin {
  const views = readViews(flags);
  const history = readHistory(table, flags);
  const { readings, warnings } = history;
  const indent = (text: string): string => text.replaceAll('\n', `\n${' '.repeat(15)}`);
  for (const [part, reading] of readings) terminal.print(`  ${part.padEnd(13)}${indent(reading)}`);
  const fit = fitEconomy(history, views, table, flags);
  const notes = readings.map(([part, reading]) => `${part}: ${reading.replaceAll('\n', ' ')}.`);
  return { model: fit.model, fit, notes, warnings };
}

function fromPreset(terminal: Terminal, flags: Flags): Origin {
  const model = Economy.preset('us-2025', readViews(flags));
  const note = `The preset us-2025: estimates from US prices, Treasury yields and equities up to ${model.parameters.start.date}.`;
  terminal.print(`${note}\nTo fit your own history, run: ${terminal.command} history.csv`);
  return { model, notes: [note], warnings: [] };
}

/** The long run in a sentence, for the report. */
function longRunNote({ longRun: { inflation, nominal, equityPremium, views } }: Economy): string {
  const ofRates = views.includes('inflation') ? 'the sample and the inflation view' : 'the sample';
  const level = (what: string, rate: number, view: string, otherwise = 'the sample'): string =>
    `${what} ${inPercent(rate).toFixed(2)}% (from ${views.includes(view) ? 'a view' : otherwise})`;
  const levels = [
    level('inflation', inflation, 'inflation'),
    ...[1, 10].map((years) => level(`the ${years}-year rate`, nominal.spot(years), 'nominal', ofRates)),
    ...(equityPremium === undefined ? [] : [level('the equity premium', equityPremium, 'equityPremium')]),
  ];
  return `The long run: ${levels.join(', ')}. Rates are spot rates, and they and inflation are continuously compounded.`;
}

function project(terminal: Terminal, table: Table | undefined, flags: Flags): Projection {
  const [size, rates] = [runSize(flags), writtenRates(flags)];
  const { model, fit, notes, warnings } = table ? fromTable(terminal, table, flags) : fromPreset(terminal, flags);
  const { date } = model.parameters.start;
  terminal.print(`\nStarting from ${date}: ${counted(size.paths)} paths over ${size.years} years, seed ${size.seed}\n`);
  terminal.print(`${model.summary()}\n`);
  const scenarios = summariseEconomy(terminal, model, size);
  terminal.print(percentileLines(scenarios).join('\n'));

  const doubts = [...warnings, ...(fit?.warnings ?? []), ...scenarios.warnings];
  const lines = new Set(doubts.map(({ code, message }) => `Warning (${code}): ${withFlags(message)}`));
  if (fit?.converged === false)
    lines.add('Warning: the search did not converge, so the estimates may not be the best.');
  if (lines.size > 0) terminal.print(['', ...lines].join('\n'));
  return {
    part: {
      fit,
      scenarios,
      warnings,
      notes: [...notes, longRunNote(model)],
      ...(!fit && { title: `Economy, from ${date}` }),
    },
    chunks: economyChunks(terminal, model, size, rates),
  };
}

/** Fits the economy of a table, or takes the preset if there is none, and prints where it goes. */
export function projectEconomy(terminal: Terminal, table: Table | undefined, flags: Flags): Projection {
  try {
    return project(terminal, table, flags);
  } catch (error) {
    throw error instanceof MacrosimError ? new UsageError(withFlags(error.message), { cause: error }) : error;
  }
}
