// Takes a dropped CSV file, fits a model and draws the fan, all in the browser. To bundle it, then open index.html:
//   npx esbuild examples/browser/page.js --bundle --minify --log-level=error --outdir=examples/browser/dist
import { MacrosimError, OrnsteinUhlenbeck } from 'macrosim';
import { readTable, toCSV } from 'macrosim/io';
import { fanChart, htmlReport } from 'macrosim/plot';

const byId = (id) => document.getElementById(id);
let table;
let result;

function chosenSeries() {
  const holds = byId('holds').value;
  const given = table.series(byId('column').value, { percent: holds === 'percent' });
  // Holidays leave gaps in daily figures.
  const series = given.frequency === 'daily' ? given.resample('monthly', 'last') : given;
  return holds === 'prices' ? series.inflation({ over: 'year' }) : series;
}

function project() {
  const fit = OrnsteinUhlenbeck.fit(chosenSeries());
  const steps = Math.round(byId('years').valueAsNumber / fit.dt);
  const scenarios = fit.simulate({ paths: 1000, steps, seed: byId('seed').valueAsNumber });
  const percent = byId('holds').value !== 'values';
  result = { fit, scenarios, percent };
  // A chart escapes every name in it, so it is safe as HTML.
  byId('fan').innerHTML = fanChart(scenarios, { history: fit.data, percent });
  byId('summary').textContent = fit.summary();
  byId('message').textContent = table.warnings.map(({ message }) => message).join('\n');
  byId('result').hidden = false;
}

/** Shows the library's message in place of a result that would be out of date. */
function attempt(work) {
  byId('result').hidden = true;
  try {
    work();
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    byId('message').textContent = error.message;
  }
}

async function open(file) {
  if (!file) return;
  const bytes = new Uint8Array(await file.arrayBuffer());
  table = undefined;
  byId('column').replaceChildren();
  attempt(() => {
    table = readTable(bytes);
    byId('column').replaceChildren(...table.columns.map((name) => new Option(name, name)));
    project();
  });
}

function save(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

byId('message').textContent = '';
document.addEventListener('dragover', (event) => event.preventDefault());
document.addEventListener('drop', (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
byId('file').addEventListener('change', (event) => open(event.target.files[0]));
byId('choices').addEventListener('change', () => table && attempt(project));
byId('save-paths').addEventListener('click', () => save('paths.csv', toCSV(result.scenarios), 'text/csv'));
byId('save-report').addEventListener('click', () => save('macrosim-report.html', htmlReport(result), 'text/html'));
