// The main job, run by `npm start`: history in, fitted models, scenarios and a report out. See --help.
import { basename, resolve } from 'node:path';
import { MacrosimError } from 'macrosim';
import { USAGE, UsageError, readArguments, readFileAsTable } from './main/input.js';
import { projectSeries } from './main/one-series.js';
import { writeReport } from './main/report.js';
import { showShippedData } from './main/shipped-data.js';
import { projectWilkie, wilkieHistory } from './main/wilkie-history.js';

// npm runs scripts in the package's folder, and says in INIT_CWD where the user stands.
const fromUser = (path) => resolve(process.env.INIT_CWD ?? '.', path);

async function projectFile(file, options) {
  const table = await readFileAsTable(fromUser(file), options.table);
  console.log(`${file}\n`, table);
  const history = options.column === undefined ? wilkieHistory(table, options.series) : undefined;
  const part = history ? projectWilkie(history, options) : projectSeries(table, options);
  return { ...part, notes: [...table.warnings.map(({ message }) => message), ...part.notes] };
}

async function main() {
  const { file, options } = readArguments(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
  const parts = file === undefined ? showShippedData(options.run) : await projectFile(file, options);
  const title = file === undefined ? 'US rates and the UK Wilkie model' : `Projection of ${basename(file)}`;
  await writeReport(fromUser('macrosim-report.html'), parts, title);
}

try {
  await main();
} catch (error) {
  if (!(error instanceof MacrosimError || error instanceof UsageError)) throw error;
  console.error(`\n${error.message}\nFor the options, run: npm start -- --help`);
  process.exitCode = 1;
}
