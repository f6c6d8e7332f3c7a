// The main job, run by `npm start`: history in, fitted models, scenarios out. See --help.
import { resolve } from 'node:path';
import { MacrosimError } from 'macrosim';
import { USAGE, UsageError, readArguments, readFileAsTable } from './main/input.js';
import { projectSeries } from './main/one-series.js';
import { showShippedData } from './main/shipped-data.js';
import { projectWilkie, wilkieHistory } from './main/wilkie-history.js';

async function main() {
  const { file, options } = readArguments(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
  if (file === undefined) return showShippedData(options.run);

  // npm runs scripts in the package's folder, and says in INIT_CWD where the user stands.
  const table = await readFileAsTable(resolve(process.env.INIT_CWD ?? '.', file), options.table);
  console.log(`${file}\n`, table);
  const history = options.column === undefined ? wilkieHistory(table, options.series) : undefined;
  return history ? projectWilkie(history, options) : projectSeries(table, options);
}

try {
  await main();
} catch (error) {
  if (!(error instanceof MacrosimError || error instanceof UsageError)) throw error;
  console.error(`\n${error.message}\nFor the options, run: npm start -- --help`);
  process.exitCode = 1;
}
