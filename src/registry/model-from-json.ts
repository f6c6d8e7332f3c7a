import { fail, show } from '../core/error.js';
import { openEnvelope } from '../core/json.js';
import { suggest } from '../core/nearest.js';
import { HouseholdDefaultModel } from '../credit/model.js';
import { TimeToDefault } from '../credit/time-to-default.js';
import { CairnsCurve } from '../curves/cairns-curve.js';
import { ImpliedInflationCurve } from '../curves/implied-inflation-curve.js';
import { InterpolatedCurve } from '../curves/interpolated-curve.js';
import { NelsonSiegelCurve, SvenssonCurve } from '../curves/nelson-siegel.js';
import { WilkieCurve } from '../curves/wilkie-curve.js';
import { MAOperator } from '../filters/ma-operator.js';
import { FixedRateBond } from '../liabilities/bonds/fixed-rate-bond.js';
import { InflationLinkedBond } from '../liabilities/bonds/inflation-linked-bond.js';
import { RealCashFlows } from '../liabilities/hedging/real-cash-flows.js';
import { PensionPlan } from '../liabilities/pensions/pension-plan.js';
import { Autoregression } from '../models/autoregression/model.js';
import { Economy } from '../models/economy/model.js';
import { GARCH } from '../models/garch/model.js';
import { JointModel } from '../models/joint/model.js';
import { MarkovSwitchingAR } from '../models/markov-switching/model.js';
import { OrnsteinUhlenbeck } from '../models/ornstein-uhlenbeck/model.js';
import { MarketAdjustment } from '../models/price-gap/adjustment.js';
import { PriceGapModel } from '../models/price-gap/model.js';
import { RadialBasisAR } from '../models/radial-basis/model.js';
import { RealRateBootstrap } from '../models/real-rate-bootstrap/model.js';
import { SETAR } from '../models/setar/model.js';
import { VectorAutoregression } from '../models/vector-autoregression/model.js';
import { WilkieModel } from '../models/wilkie/model.js';
import { YieldMacroModel } from '../models/yield-macro/model.js';
import { YieldOnlyModel } from '../models/yield-only/model.js';
import { noteCurves } from '../scenarios/curve-kinds.js';
import { provideOpener } from '../scenarios/stored-models.js';

const CLASSES = [
  Autoregression,
  CairnsCurve,
  Economy,
  FixedRateBond,
  GARCH,
  HouseholdDefaultModel,
  ImpliedInflationCurve,
  InflationLinkedBond,
  InterpolatedCurve,
  JointModel,
  MAOperator,
  MarketAdjustment,
  MarkovSwitchingAR,
  NelsonSiegelCurve,
  OrnsteinUhlenbeck,
  PensionPlan,
  PriceGapModel,
  RadialBasisAR,
  RealCashFlows,
  RealRateBootstrap,
  SETAR,
  SvenssonCurve,
  TimeToDefault,
  VectorAutoregression,
  WilkieCurve,
  WilkieModel,
  YieldMacroModel,
  YieldOnlyModel,
] as const;

/** Any model, curve or contract that JSON can hold. Narrow it with `instanceof`. */
export type StoredModel = InstanceType<(typeof CLASSES)[number]>;

/** Opens the parsed JSON of any kind of model. `Model.fromJSON` does the same for one kind, in a smaller bundle. */
export function modelFromJSON(json: unknown): StoredModel {
  const where = 'modelFromJSON';
  const { kind, parameters } = openEnvelope(where, json);
  if (kind === 'Fit')
    fail('unsupported-format', where, 'this is a stored fit. Open it with fitFromJSON, or give json.model here.');
  const Class = CLASSES.find((candidate) => candidate.kind === kind);
  if (!Class) {
    const kinds = CLASSES.map((known) => known.kind);
    fail(
      'unsupported-format',
      where,
      `the kind ${show(kind)} is unknown. ${suggest(kind, kinds)} A kind from defineModel opens with its own fromJSON.`,
    );
  }
  return new Class(parameters as never);
}

/** Makes every model's curves known, for scenarios whose model this program has not made. */
export function noteAllCurves(): void {
  CLASSES.forEach(noteCurves);
}

provideOpener(modelFromJSON);
