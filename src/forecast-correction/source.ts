import { checkNumber, isRecord } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { Fit, SeriesFit } from '../estimation/fit.js';
import { type DataTraits, matchTraits } from '../scenarios/data-traits.js';
import { Model } from '../scenarios/model.js';
import { completeSample } from '../series/sample.js';
import { describeStep, isSameStep } from '../series/step.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import { type AutoregressionParameters, longestLag } from '../models/autoregression/equation.js';
import type { Autoregression } from '../models/autoregression/model.js';
import type { MarkovSwitchingAR } from '../models/markov-switching/model.js';
import { orderOf } from '../models/markov-switching/parameters.js';
import { startFrom } from '../models/markov-switching/start.js';
import type { OrnsteinUhlenbeckFit } from '../models/ornstein-uhlenbeck/fit.js';
import type { OrnsteinUhlenbeck } from '../models/ornstein-uhlenbeck/model.js';
import { transition } from '../models/ornstein-uhlenbeck/transition.js';
import type { RadialBasisAR } from '../models/radial-basis/model.js';
import type { SETAR } from '../models/setar/model.js';
import { memoryOf } from '../models/setar/parameters.js';
import type { Law } from './law.js';
import { linearLaw, markovLaw, radialBasisLaw, thresholdLaw } from './library-laws.js';
import { type OneStepModel, userLaw } from './one-step-model.js';

type LibraryModel = OrnsteinUhlenbeck | Autoregression | SETAR | MarkovSwitchingAR | RadialBasisAR;

/** What {@link correctForecast} takes: a one-variable model of this library, its fit, or a model of your own. */
export type CorrectableModel = LibraryModel | SeriesFit<LibraryModel> | OneStepModel;

/** A linear model with normal shocks, whose forecasts need no simulation. */
export interface Linear {
  readonly equation: AutoregressionParameters;
  readonly latest: readonly number[];
}

/** A short-term model, standing at the end of its history. */
export interface Source {
  readonly history: TimeSeries;
  readonly law: Law;
  readonly linear?: Linear;
  readonly warnings?: readonly Warning[];
}

const ACCEPTED =
  'an OrnsteinUhlenbeck, Autoregression, SETAR, MarkovSwitchingAR or RadialBasisAR, a fit of one, or your own { mean, scale }';

function stepWarnings(history: TimeSeries, dt: number): Warning[] {
  if (!history.isDated || isSameStep(dt, history.dt)) return [];
  const message = `The forecast takes steps of ${describeStep(dt)}, but is dated in the history's steps of ${describeStep(history.dt)}. Leave dt out, here and in the fit.`;
  return [{ code: 'other-step', message }];
}

/** Models are told apart by `kind`, so that none of their estimators enters a bundle with this function. */
export function readSource(
  where: string,
  given: CorrectableModel,
  options: { readonly history?: SeriesLike; readonly dt?: number },
): Source {
  if (!isRecord(given)) fail('invalid-argument', where, `the model must be ${ACCEPTED}; got ${show(given)}.`);
  const model: unknown = given instanceof Fit ? given.model : given;
  const fit = given instanceof SeriesFit ? given : undefined;
  const kind = model instanceof Model ? model.kind : undefined;
  const readHistory = (atLeast: number): TimeSeries => {
    const data = options.history ?? fit?.data;
    if (data === undefined)
      fail('invalid-argument', where, 'a model does not know where its data end. Give history, or pass a fit.');
    const history = completeSample(where, data, { name: 'history', atLeast, allowConstant: true });
    if (fit?.data.isDated && history.isDated && history.frequency !== fit.data.frequency) {
      const fault = `history is ${history.frequency}, but the model was fitted to ${fit.data.frequency} data`;
      fail('incompatible', where, `${fault}. Resample it, or fit again.`);
    }
    const traits = model instanceof Model ? (model.parameters as DataTraits) : {};
    // A process in continuous time runs at any step, but inflation by the period is tied to its period.
    const isStepFree = kind === 'OrnsteinUhlenbeck' && traits.measure?.over !== 'period';
    return matchTraits(where, 'history', isStepFree ? { measure: traits.measure } : traits, history);
  };
  const latestOf = (count: number): number[] => [...readHistory(count).values.subarray(-count)];
  const needShocks = (sizes: readonly number[]): void => {
    if (!sizes.every((size) => size > 0))
      fail(
        'invalid-argument',
        where,
        `this ${kind} has shocks of size 0, and so no density. Give them a size above 0.`,
      );
  };
  const fromLaw = (law: Law): Source => ({ history: readHistory(1), law });
  const fromEquation = (equation: AutoregressionParameters): Source => {
    needShocks([equation.sigma]);
    const latest = latestOf(Math.max(1, longestLag(equation)));
    return { ...fromLaw(linearLaw(equation, latest)), linear: { equation, latest } };
  };
  if (options.dt !== undefined && kind !== 'OrnsteinUhlenbeck')
    fail(
      'invalid-argument',
      where,
      'dt goes only with an OrnsteinUhlenbeck; other models count in steps. Leave it out.',
    );

  switch (kind) {
    case undefined:
      if (!('scale' in given) && !('mean' in given && typeof given.mean === 'function'))
        fail('invalid-argument', where, `the model must be ${ACCEPTED}; got some other object.`);
      return fromLaw(userLaw(where, model as OneStepModel, latestOf));
    case 'Autoregression':
      return fromEquation((model as Autoregression).parameters);
    case 'OrnsteinUhlenbeck': {
      const [{ parameters }, history] = [model as OrnsteinUhlenbeck, readHistory(1)];
      const usual =
        (fit as OrnsteinUhlenbeckFit | undefined)?.dt ?? (history.isDated ? history.dt : (parameters.dt ?? 1));
      const dt = checkNumber(where, 'dt', options.dt ?? usual, { above: 0 });
      const { intercept, slope, shockSize } = transition(parameters, dt);
      return {
        ...fromEquation({ intercept, lags: [1], coefficients: [slope], sigma: shockSize }),
        warnings: stepWarnings(history, dt),
      };
    }
    case 'SETAR': {
      const { parameters } = model as SETAR;
      if (parameters.outside) {
        const fault = "an outside variable picks this SETAR's regime, so it has no long run of its own to correct";
        fail('incompatible', where, `${fault}. Fit it without thresholdVariable.`);
      }
      needShocks(parameters.regimes.map(({ sigma }) => sigma));
      return fromLaw(thresholdLaw(parameters, latestOf(memoryOf(parameters))));
    }
    case 'MarkovSwitchingAR': {
      const { parameters } = model as MarkovSwitchingAR;
      needShocks(parameters.regimes.map(({ sigma }) => sigma));
      const initial = fit && !options.history ? fit.state : readHistory(Math.max(1, orderOf(parameters))).values;
      return fromLaw(markovLaw(parameters, startFrom(where, parameters, initial)));
    }
    case 'RadialBasisAR': {
      const { parameters } = model as RadialBasisAR;
      needShocks([parameters.scale]);
      return fromLaw(radialBasisLaw(parameters, latestOf(longestLag(parameters))));
    }
    default:
      return fail('invalid-argument', where, `the model must be ${ACCEPTED}; got a ${kind}.`);
  }
}
