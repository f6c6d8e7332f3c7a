import { checkInteger, checkOptions } from '../core/check.js';
import { type Warning, fail, formatWarning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../core/progress.js';
import { formatNumber, textTable } from '../core/text-table.js';
import { Run } from '../scenarios/run.js';
import { ScenarioSet } from '../scenarios/scenario-set.js';
import { checkStorable } from '../scenarios/storage.js';
import { covariance } from '../statistics/moments.js';
import { type EconomyOptions, readEconomies } from './economy.js';
import type { HouseholdDefaultModel } from './model.js';

/** The options of a default curve. */
export interface DefaultCurveOptions extends EconomyOptions, ProgressOptions {
  /** The horizon, up to 1,200. */
  readonly months: number;
  /** Simulated lives for each client in each economy. */
  readonly paths: number;
  /** Default 1. */
  readonly seed?: number;
}

/** One member of a pool. */
export interface PoolClient {
  readonly model: HouseholdDefaultModel;
  /** The amount at risk, which weights this client. Default 1. */
  readonly exposure?: number;
}

const MOST_MONTHS = 1200;
/** About three hours of work. */
const MOST_SIMULATED_MONTHS = 1e12;
const CHUNK_VALUES = 32_768;
/** With fewer defaults than this, a standard error is itself unreliable. */
const FEW_DEFAULTS = 10;

/** The share of survivors that default in each month; 0 once there are none. */
const hazardOf = (cumulative: Float64Array): Float64Array =>
  cumulative.map((share, month) =>
    month > 0 && cumulative[month - 1] < 1 ? (share - cumulative[month - 1]) / (1 - cumulative[month - 1]) : 0,
  );

interface Tally {
  /** Each client's weight, and cumulative default averaged over the economies. */
  readonly clients: readonly { readonly weight: number; readonly cumulative: Float64Array }[];
  /** The pool's cumulative default in each economy. */
  readonly economies: readonly Float64Array[];
  readonly paths: number;
}

/**
 * The standard error of C(month) − carried·C(month − 1), for cumulative default C. It adds the clients' own noise to
 * that of sampling the economies. The first is exact in one economy, and an upper bound across several.
 */
function standardError({ clients, economies, paths }: Tally, month: number, carried: number): number {
  const measure = (curve: Float64Array): number => curve[month] - carried * curve[month - 1];
  let variance = 0;
  for (const { weight, cumulative } of clients) {
    // A life scores 1 if it defaults in this month, and 1 − carried if it did so earlier.
    const meanSquare = cumulative[month] - cumulative[month - 1] + (1 - carried) ** 2 * cumulative[month - 1];
    variance += (weight ** 2 * Math.max(0, meanSquare - measure(cumulative) ** 2)) / paths;
  }
  const measures = economies.map(measure);
  return Math.sqrt(variance + covariance(measures, measures) / economies.length);
}

/** Default rates by month, as decimals; position m is month m. Over scenarios they are means across the economies. */
export class DefaultCurve {
  /** @internal */
  static get name(): string {
    return 'DefaultCurve';
  }

  /** The chance of default by the end of each month. */
  readonly cumulative: Float64Array;
  /** The chance of default in each month, having come that far. */
  readonly hazard: Float64Array;
  /** The Monte Carlo error of each. */
  readonly standardErrors: { readonly cumulative: Float64Array; readonly hazard: Float64Array };
  /** 'cumulative' and 'hazard' with one path for each economy: the distribution of default rates. */
  readonly byEconomy: ScenarioSet;
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(tally: Tally, inherited: readonly Warning[]) {
    const { economies, clients, paths } = tally;
    this.byEconomy = ScenarioSet.from({ cumulative: economies, hazard: economies.map(hazardOf) }, { dt: 1 / 12 });
    const cumulative = (this.cumulative = this.byEconomy.mean('cumulative'));
    this.hazard = hazardOf(cumulative);
    this.standardErrors = Object.freeze({
      cumulative: cumulative.map((_, month) => (month > 0 ? standardError(tally, month, 0) : 0)),
      hazard: this.hazard.map((hazard, month) =>
        cumulative[month - 1] < 1 ? standardError(tally, month, 1 - hazard) / (1 - cumulative[month - 1]) : 0,
      ),
    });
    const defaults = Math.round(
      clients.reduce((sum, client) => sum + client.cumulative[cumulative.length - 1], 0) * paths * economies.length,
    );
    const message = `Only ${defaults} of the simulated lives default, so the rates and their standard errors are rough. Use more paths.`;
    this.warnings = deepFreeze([...(defaults < FEW_DEFAULTS ? [{ code: 'few-defaults', message }] : []), ...inherited]);
    Object.freeze(this);
  }

  /** A text table of the first month, every twelfth and the last. */
  summary(): string {
    const last = this.cumulative.length - 1;
    const months = [...this.cumulative.keys()].filter(
      (month) => month === 1 || month === last || (month > 0 && month % 12 === 0),
    );
    const columns = [this.cumulative, this.standardErrors.cumulative, this.hazard, this.standardErrors.hazard];
    const rows = months.map((month) => [month, ...columns.map((column) => formatNumber(column[month], 3))]);
    const table = textTable(['month', 'cumulative', 'std. error', 'hazard', 'std. error'], rows);
    return [table, ...this.warnings.map(formatWarning)].join('\n\n');
  }

  [INSPECT](): string {
    return `DefaultCurve\n${this.summary()}`;
  }
}

/** The share of a run's paths in default at each month, from one small buffer. */
function cumulativeDefault(run: Run, buffer: Float64Array, report: (done: number) => void): Float64Array {
  const { paths, steps } = run.layout;
  const counts = new Float64Array(steps + 1);
  const chunk = buffer.length / counts.length;
  for (let done = 0; done < paths; done += chunk) {
    const size = Math.min(chunk, paths - done);
    run.write([buffer], done, size);
    for (let path = 0; path < size; path++) {
      for (let month = steps; buffer[path * counts.length + month] === 1; month--) counts[month]++;
    }
    report(done + size);
  }
  return counts.map((count) => count / paths);
}

/** Simulates each client in each economy. Only counts are kept, so memory does not grow with the paths. */
export function simulateDefaults(
  where: string,
  members: readonly Required<PoolClient>[],
  options: DefaultCurveOptions,
): DefaultCurve {
  const { seed } = checkOptions(where, options, [
    'months',
    'paths',
    'seed',
    'economy',
    'holdFlat',
    ...PROGRESS_OPTIONS,
  ]);
  const months = checkInteger(where, 'months', options.months, { min: 1, max: MOST_MONTHS });
  const paths = checkInteger(where, 'paths', options.paths, { min: 1 });
  const readers = members.map(({ model }) => readEconomies(where, model.parameters, options, months));
  const { count } = readers[0];
  const lives = members.length * count * paths;
  if (lives * months > MOST_SIMULATED_MONTHS) {
    fail(
      'too-large',
      where,
      `${members.length} clients × ${count} economies × ${paths} paths × ${months} months are past the limit of 10¹² months. Use fewer paths.`,
    );
  }
  checkStorable(where, count, months, 2);
  const report = trackProgress(where, options, lives);
  const totalExposure = members.reduce((sum, { exposure }) => sum + exposure, 0);
  const buffer = new Float64Array(Math.ceil(CHUNK_VALUES / (months + 1)) * (months + 1));
  const exposed = Array.from({ length: count }, () => new Float64Array(months + 1));

  const clients = members.map(({ model, exposure }, k) => {
    const cumulative = new Float64Array(months + 1);
    exposed.forEach((pool, e) => {
      const request = {
        paths,
        steps: months,
        seed,
        variables: ['defaulted'],
        economy: readers[k].at(e),
        stream: k > 0 ? `client ${k}` : undefined,
      };
      const curve = cumulativeDefault(new Run(where, model, request), buffer, (done) =>
        report((k * count + e) * paths + done),
      );
      curve.forEach((share, month) => {
        cumulative[month] += share / count;
        pool[month] += exposure * share;
      });
    });
    return { weight: exposure / totalExposure, cumulative };
  });
  const economies = exposed.map((pool) => pool.map((amount) => amount / totalExposure));
  const inherited = options.economy instanceof ScenarioSet ? options.economy.warnings : [];
  return new DefaultCurve({ clients, economies, paths }, inherited);
}
