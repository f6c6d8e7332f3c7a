import { tableFromIPC } from '@uwdata/flechette';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import { orDamaged } from '../cells/unpack.js';
import { METADATA_KEY } from './frame.js';
import { RunFiller, WHERE, openRun, refuseDamage } from './stored-run.js';

/** Scenarios from the Arrow that `toArrow` and `streamArrow` write, or from the same table as an IPC stream. */
export function decodeArrow(bytes: Uint8Array, isFile: boolean): ScenarioSet {
  if (isFile && String.fromCharCode(...bytes.subarray(-6)) !== 'ARROW1') refuseDamage('it has no footer.');
  return orDamaged(WHERE, () => {
    // Typed arrays cannot be laid over bytes that start off a boundary, as those of a small Buffer may.
    const table = tableFromIPC(bytes.byteOffset % 8 === 0 ? bytes : bytes.slice());
    const run = openRun(table.schema.metadata?.get(METADATA_KEY));
    if (JSON.stringify(table.names) !== JSON.stringify(run.fields.map(({ name }) => name)))
      refuseDamage('its columns differ from its metadata.');
    const filler = new RunFiller(run, run.paths ?? table.numRows / run.rowsPerPath, bytes.length / 8, (name) => name);
    table.children[0].data.forEach(({ length }, b) => {
      const batches = table.children.map(({ data }) => data[b]);
      const cell = (field: number, row: number): unknown => batches[field].at(row);
      const number = (field: number, row: number): number => {
        const value = cell(field, row);
        return typeof value === 'number' ? value : NaN;
      };
      filler.add(length, number, cell);
    });
    return filler.finish();
  });
}
