import { Economy, type EconomyFit, type EconomyModelOptions, MacrosimError } from '../../index.js';
import type { Table } from '../../io/index.js';
import type { Flags } from '../flags.js';
import { type History, readHistory } from '../history/history.js';
import { UsageError } from '../usage-error.js';

/** The ways to a longer sample, of which the first lose least. */
const LONGER: readonly (readonly [string, Flags])[] = [
  ['leave out --from', { from: undefined }],
  ['leave out --to', { to: undefined }],
  ['leave out --from and --to', { from: undefined, to: undefined }],
  ['give --real-yields none', { 'real-yields': ['none'] }],
  ['give --equities none', { equities: 'none' }],
  ['give --equities none --real-yields none', { equities: 'none', 'real-yields': ['none'] }],
];

function canFit(table: Table, flags: Flags): boolean {
  try {
    return Boolean(Economy.fit(readHistory(table, flags).data));
  } catch (error) {
    if (error instanceof MacrosimError || error instanceof UsageError) return false;
    throw error;
  }
}

/** Fits the history that `table` and `flags` gave. If it is too short, the remedy offered is one that has been tried. */
export function fitEconomy({ data }: History, views: EconomyModelOptions, table: Table, flags: Flags): EconomyFit {
  try {
    return Economy.fit(data, views);
  } catch (error) {
    if (!(error instanceof MacrosimError && error.code === 'too-few-observations')) throw error;
    const fault = error.message.replace(/^Economy\.fit: /, '').replace(/ Give a longer history.*/, '');
    const [way] = LONGER.find(([, change]) => canFit(table, { ...flags, ...change })) ?? [];
    const remedy = way
      ? `To fit a longer one, ${way}.`
      : 'Bring a longer one, or project the US economy with --preset us-2025 in place of the file.';
    throw new UsageError(`The sample is too short: ${fault} ${remedy}`, { cause: error });
  }
}
