// The series of a table by name, whether each has a column or they share one and a key tells them apart.
import type { TimeSeries } from '../../index.js';
import type { Table } from '../../io/index.js';
import type { Flags } from '../flags.js';
import { selection } from '../input.js';

/** The series that a file offers. */
export interface Sources {
  readonly names: readonly string[];
  /** One series, under its name in `names`. A name may be given in any way that the table takes. */
  read(name: string): TimeSeries;
}

/** The series in the rows that the flags pick. `isWanted` knows the name of a series that the file must hold. */
export function sourcesOf(table: Table, flags: Flags, isWanted: (name: string) => boolean): Sources {
  const options = selection(flags);
  const isLong = table.columns.length === 1 && !isWanted(table.columns[0]);
  const key = isLong
    ? table.keys.find((own) => options.where?.[own] === undefined && table.distinct(own).some(isWanted))
    : undefined;
  if (key === undefined) return { names: table.columns, read: (name) => table.series(name, options) };
  const names = table.distinct(key);
  return {
    names,
    read(name) {
      const series = table.series({ ...options, where: { ...options.where, [key]: name } });
      return series.withValues(series.values, names.find((own) => own.toLowerCase() === name.toLowerCase()) ?? name);
    },
  };
}
