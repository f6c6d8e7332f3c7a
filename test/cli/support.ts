import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main } from '../../src/cli/main.js';
import { OrnsteinUhlenbeck, TimeSeries } from '../../src/index.js';
import { scratchFolder } from '../support/programs.js';

const wander = (seed, steps, mean, speed, volatility) =>
  new OrnsteinUhlenbeck({ mean, speed, volatility }).simulate({ paths: 1, steps, dt: 1 / 12, seed }).path('value', 0);

export const MATURITIES = [0.25, 1, 2, 5, 10, 30];

/** A made-up monthly history from 1990, a row an object. Yields and returns are in percent. */
export function madeUp(months = 360) {
  const [inflation, noise, level, slope, hump, real, shocks] = [
    [0.025, 0.5, 0.012],
    [0, 200, 0.04],
    [5, 0.2, 0.8],
    [-1.5, 0.4, 0.8],
    [0, 0.8, 1],
    [1.5, 0.3, 0.5],
    [0.8, 200, 80],
  ].map((parameters, k) => wander(k + 1, months, ...parameters));
  const errors = MATURITIES.map((_, j) => wander(20 + j, months, 0, 6, 0.05));
  let [cpi, index] = [100, 1000];
  return TimeSeries.from(Array(months).fill(0), { start: '1990-01' }).dates.map((date, i) => {
    const shape = (years, j) => {
      const fall = -Math.expm1(-years / 2) / (years / 2);
      return slope[i] * fall + hump[i] * (fall - Math.exp(-years / 2)) + errors[j][i];
    };
    return {
      date,
      cpi: (cpi *= Math.exp(inflation[i] / 12 + noise[i])),
      yields: MATURITIES.map((years, j) => level[i] + shape(years, j)),
      real: MATURITIES.map((years, j) => real[i] + shape(years, 5 - j) / 2),
      equityReturn: shocks[i],
      equityIndex: (index *= 1 + shocks[i] / 100),
    };
  });
}

/** The cells of a row under the usual headings. */
export const usual = ({ date, cpi, yields, equityReturn }) => ({
  date,
  cpi,
  ...Object.fromEntries(MATURITIES.map((years, j) => [`y${years}`, yields[j]])),
  equity_return: equityReturn,
});

/** Records as delimited text. */
export const csv = (records, delimiter = ',') =>
  [Object.keys(records[0]).map((name) => `"${name}"`), ...records.map(Object.values)]
    .map((cells) => cells.join(delimiter))
    .join('\n');

/** Runs the command in this process, in a scratch folder that holds `file` as history.csv. */
export async function macrosim(file, ...args) {
  const folder = scratchFolder();
  if (file !== undefined) writeFileSync(join(folder, 'history.csv'), file);
  const result = { folder, stdout: '', stderr: '' };
  const code = await main([...(file === undefined ? [] : ['history.csv']), '--paths', '200', ...args], {
    command: 'macrosim',
    folder,
    print: (text) => void (result.stdout += `${text}\n`),
    stderr: { write: (text) => (result.stderr += text) },
  });
  return { ...result, code };
}

/** The arguments that a message offers, found by a pattern with one group. Lines may break anywhere. */
export function offered(message, pattern) {
  const [, text] = pattern.exec(message.replace(/\s+/g, ' ')) ?? [];
  if (text === undefined) throw new Error(`${pattern} is not in: ${message}`);
  return text.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
}
