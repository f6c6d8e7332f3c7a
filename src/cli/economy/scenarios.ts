// An economy's paths, a chunk at a time, so that memory does not grow with their number.
import { type Economy, type ScenarioSet, ScenarioSummary, simulateInChunks, toSpotRate } from '../../index.js';
import type { Flags, RunSize } from '../flags.js';
import { showProgress } from '../progress.js';
import type { Chunks } from '../scenario-file.js';
import type { Terminal } from '../terminal.js';
import { UsageError } from '../usage-error.js';

type Rate = { readonly name: string; readonly maturity: number; readonly curve: 'nominal' | 'real' };

/** The rates on the screen. The report knows their histories by these names. */
export const SHOWN_RATES: readonly Rate[] = [
  { name: '1-year rate', maturity: 1, curve: 'nominal' },
  { name: '10-year rate', maturity: 10, curve: 'nominal' },
  { name: '10-year real rate', maturity: 10, curve: 'real' },
];

const SHOWN = ['inflation', ...SHOWN_RATES.map(({ name }) => name), 'priceIndex', 'cashIndex', 'equityIndex'];

/** From this many years, one point a year draws a smooth fan. */
const YEARLY_FROM = 20;
/** With no more paths than bins, a summary's percentiles are exact. */
const BINS = { yearly: 16_384, finer: 4096 };

function* chunksWith(
  model: Economy,
  { paths, years, seed }: RunSize,
  rates: readonly Rate[],
  thin: (chunk: ScenarioSet) => ScenarioSet,
  onProgress: ReturnType<typeof showProgress>,
): Generator<ScenarioSet> {
  const own = rates.filter(({ curve }) => curve === 'nominal' || model.longRun.real);
  for (const chunk of simulateInChunks(model, {
    paths,
    steps: Math.round(years / model.parameters.dt),
    seed,
    onProgress,
  }))
    yield own.reduce((set: ScenarioSet, rate) => toSpotRate(set, rate), thin(chunk));
}

/** The distribution of what the screen and the report show. */
export function summariseEconomy(terminal: Terminal, model: Economy, size: RunSize): ScenarioSummary {
  const isYearly = size.years >= YEARLY_FROM && Number.isInteger(size.years);
  const thin = (chunk: ScenarioSet): ScenarioSet => (isYearly ? chunk.resample('annual') : chunk);
  function* shown(): Generator<ScenarioSet> {
    for (const chunk of chunksWith(model, size, SHOWN_RATES, thin, showProgress(terminal, 'Simulating')))
      yield chunk.select(SHOWN.filter((name) => chunk.variables.includes(name)));
  }
  return ScenarioSummary.from(shown(), { bins: isYearly ? BINS.yearly : BINS.finer });
}

/** The rates that the file of scenarios holds, beside the model's own variables. */
export function writtenRates({ maturities = '1,2,5,10,20,30' }: Flags): Rate[] {
  const years = maturities.split(',').map(Number);
  if (!years.every((each) => each > 0 && each < Infinity))
    throw new UsageError(`--maturities takes years, as in 0.25,1,10; not ${maturities}.`);
  return (['nominal', 'real'] as const).flatMap((curve) =>
    [...new Set(years)].map((maturity) => ({
      name: `${curve === 'real' ? 'realSpot' : 'spot'}${maturity}y`,
      maturity,
      curve,
    })),
  );
}

/** The same paths again, with those rates. */
export function economyChunks(terminal: Terminal, model: Economy, size: RunSize, rates: readonly Rate[]): Chunks {
  return (thin) => chunksWith(model, size, rates, thin, showProgress(terminal, 'Writing the scenarios'));
}
