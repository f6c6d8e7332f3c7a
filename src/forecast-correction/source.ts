import { isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { Fit, SeriesFit } from '../estimation/fit.js';
import { type LawRequest, ONE_STEP, type OneStep, latestOf } from '../estimation/one-step-law.js';
import { type DataTraits, matchTraits } from '../scenarios/data-traits.js';
import { Model } from '../scenarios/model.js';
import { completeSample } from '../series/sample.js';
import type { SeriesLike } from '../series/time-series.js';
import { type OneStepModel, userLaw } from './one-step-model.js';

/** What {@link correctForecast} takes: a one-variable model of this library, its fit, or a model of your own. */
export type CorrectableModel = Model<DataTraits> | SeriesFit<Model<DataTraits>> | OneStepModel;

const ACCEPTED =
  'an OrnsteinUhlenbeck, Autoregression, SETAR, MarkovSwitchingAR or RadialBasisAR, a fit of one, or your own { mean, scale }';

function askModel(model: Model & { [ONE_STEP]?(request: LawRequest): OneStep }, request: LawRequest): OneStep {
  return (
    model[ONE_STEP]?.(request) ??
    fail('invalid-argument', request.where, `the model must be ${ACCEPTED}; got a ${model.kind}.`)
  );
}

function askUser(model: object, { where, history }: LawRequest): OneStep {
  if (!('scale' in model) && !('mean' in model && typeof model.mean === 'function'))
    fail('invalid-argument', where, `the model must be ${ACCEPTED}; got some other object.`);
  const law = userLaw(where, model as OneStepModel, (count) => latestOf(history(count), count));
  return { history: history(1), law };
}

/** The law of the next value after the history. */
export function readSource(
  where: string,
  given: CorrectableModel,
  options: { readonly history?: SeriesLike; readonly dt?: number },
): OneStep {
  if (!isRecord(given)) fail('invalid-argument', where, `the model must be ${ACCEPTED}; got ${show(given)}.`);
  const inner: unknown = given instanceof Fit ? given.model : given;
  const model = inner instanceof Model ? (inner as Model<DataTraits>) : undefined;
  const fit = given instanceof SeriesFit ? given : undefined;
  const request: LawRequest = {
    where,
    dt: options.dt,
    fit: fit as LawRequest['fit'],
    state: options.history ? undefined : fit?.state,
    history(atLeast, traits = model?.parameters ?? {}) {
      const data = options.history ?? fit?.data;
      if (data === undefined)
        fail('invalid-argument', where, 'a model does not know where its data end. Give history, or pass a fit.');
      const history = completeSample(where, data, { name: 'history', atLeast, allowConstant: true });
      if (fit?.data.isDated && history.isDated && history.frequency !== fit.data.frequency) {
        const fault = `history is ${history.frequency}, but the model was fitted to ${fit.data.frequency} data`;
        fail('incompatible', where, `${fault}. Resample it, or fit again.`);
      }
      return matchTraits(where, 'history', traits, history);
    },
    needShocks(sizes) {
      if (sizes.every((size) => size > 0)) return;
      const fault = `this ${model?.kind} has shocks of size 0, and so no density`;
      fail('invalid-argument', where, `${fault}. Give them a size above 0.`);
    },
  };
  const step = model ? askModel(model, request) : askUser(given, request);
  if (options.dt !== undefined && step.dt === undefined)
    fail(
      'invalid-argument',
      where,
      'dt goes only with an OrnsteinUhlenbeck; other models count in steps. Leave it out.',
    );
  return step;
}
