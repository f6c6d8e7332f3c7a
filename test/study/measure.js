// A case draws a history from a known model and returns findings by the name of the figure. Every figure is stated at
// 95% or 5%, so a finding is the share of the time that it erred, which should average 5%. It may have
// a `remedy`: a function that follows the warning's advice and gives the finding then.
import { Autoregression, MacrosimError, confidenceIntervals } from 'macrosim';

export const STATED_ERROR = 0.05;
/** Steps that are simulated and dropped, so that a history starts in the model's long run. */
export const RUN_IN = 300;
/** True futures of each history, which take most of the noise out of an interval's coverage. */
export const FUTURES = 100;

const codesOf = (results) => results.flatMap((result) => result.warnings ?? []).map(({ code }) => code);
const finding = (kind, error, results) => ({ kind, error: Number(error), codes: codesOf(results) });

/** How many of the true outcomes at a step a forecast's interval misses. */
export function interval(forecast, step, outcomes) {
  const [lower, upper] = [forecast.lower, forecast.upper].map(({ values }) => values[step - 1]);
  const missed = outcomes.filter((outcome) => !(outcome >= lower && outcome <= upper));
  return finding('interval', missed.length / outcomes.length, [forecast]);
}

/** The findings of a forecast at some steps. The last step has a remedy, which `settings` keep quick. */
export function intervals(forecastOf, steps, outcomes, settings = { replications: 59 }) {
  const at = (step, options) => interval(forecastOf({ steps: step, ...options }), step, outcomes(step));
  const findings = Object.fromEntries(steps.map((step) => [`step ${step}`, at(step)]));
  const last = steps.at(-1);
  if (settings) findings[`step ${last}`].remedy = () => at(last, { parameterUncertainty: true, ...settings });
  return findings;
}

/** Whether some bounds miss the truth. `results` are those whose warnings the user would see. */
export const bounds = ({ lower, upper }, truth, ...results) =>
  finding('interval', !(truth >= lower && truth <= upper), results);

/** For each true parameter, whether the fit's confidence interval misses it. */
export function estimates(fit, truths, options) {
  const found = confidenceIntervals(fit, options);
  const names = Object.keys(truths).filter((name) => name in found);
  return {
    parts: Object.fromEntries(names.map((name) => [name, bounds(found[name], truths[name], fit, found[name])])),
  };
}

/** The same, with the bootstrap as the remedy. */
export const bootstrapped = (fit, truths) => ({
  ...estimates(fit, truths),
  remedy: () => estimates(fit, truths, { bootstrap: true, replications: 59 }),
});

/** A figure with a finding for each of several names. */
export const each = (names, findingOf) => ({ parts: Object.fromEntries(names.map((name) => [name, findingOf(name)])) });

/** Whether a true null hypothesis was rejected. */
export const verdict = (isRejected, ...results) => finding('test', isRejected, results);

/** The same for a test's result. A simulated p-value can be exactly 5%, and then rejects. */
export const rejection = (result, pValue = result.pValue) => verdict(pValue <= STATED_ERROR, result);

/** The random numbers of one trial. Each call has a stream of its own. */
function chance(label, seed) {
  let calls = 0;
  const simulate = (model, options) => model.simulate({ paths: 1, ...options, seed, stream: `${label} ${calls++}` });
  /** x(t) = slope·x(t − lag) + z(t), from 0. */
  const noise = (length, slope = 0, lag = 1) => {
    const model = new Autoregression({ intercept: 0, lags: [lag], coefficients: [slope], sigma: 1 });
    return simulate(model, { steps: length }).path('value', 0).slice(1);
  };
  return { simulate, noise, seed };
}

const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function tally(findings) {
  const error = average(findings.map((one) => one.error));
  const variance = average(findings.map((one) => (one.error - error) ** 2));
  const codes = {};
  for (const one of findings) for (const code of new Set(one.codes)) codes[code] = (codes[code] ?? 0) + 1;
  return {
    kind: findings[0].kind,
    trials: findings.length,
    isCount: findings.every((one) => Number.isInteger(one.error)),
    error,
    standardError: Math.sqrt(variance / findings.length),
    silentError: average(findings.map((one) => (one.codes.length > 0 ? 0 : one.error))),
    warned: average(findings.map((one) => Number(one.codes.length > 0))),
    commonestWarning: Object.keys(codes).sort((a, b) => codes[b] - codes[a])[0],
  };
}

/** A figure of several parts is as good as the worst of them. */
function summarise(findings) {
  if (!findings[0].parts) return tally(findings);
  const names = new Set(findings.flatMap(({ parts }) => Object.keys(parts)));
  const tallies = [...names].map((part) => ({ part, ...tally(findings.flatMap(({ parts }) => parts[part] ?? [])) }));
  return { ...tallies.reduce((a, b) => (b.error > a.error ? b : a)), tallies };
}

/** One row for each of a case's figures, from this share of its trials. Remedies run on the first `remedies`. */
export function measure({ subject, sample, trials, remedies = trials, trial }, share = 1) {
  const count = Math.ceil(trials * share);
  const figures = new Map();
  let refused = 0;
  for (let seed = 1; seed <= count; seed++) {
    try {
      for (const [figure, found] of Object.entries(trial(chance(`${subject}, ${sample}`, seed)))) {
        if (!figures.has(figure)) figures.set(figure, { plain: [], remedied: [] });
        figures.get(figure).plain.push(found);
        if (found.remedy && seed <= remedies * share) figures.get(figure).remedied.push(found.remedy());
        delete found.remedy;
      }
    } catch (error) {
      // A rare refusal misleads nobody.
      if (!(error instanceof MacrosimError) || ++refused > 2 + count / 20) throw error;
    }
  }
  return Array.from(figures, ([figure, { plain, remedied }]) => ({
    ...{ subject, sample, figure },
    ...summarise(plain),
    remedy: remedied.length > 0 ? summarise(remedied) : undefined,
  }));
}
