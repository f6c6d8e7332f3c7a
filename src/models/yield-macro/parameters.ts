import { checkChoice, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { checkDynamics } from '../vector-autoregression/parameters.js';
import { checkFactorCurves, factorVariables } from '../../curves/factor-curves.js';
import { REALISED_INFLATION, checkAdjustments } from '../yield-factors/adjustments.js';
import { type YieldFactorParameters, checkFactorOrder } from '../yield-factors/model.js';

/** 'quarterly' models inflation with the curves; 'yearly' takes it from other scenarios. */
export type YieldMacroForm = 'quarterly' | 'yearly';

/**
 * In the quarterly form, the variables of `dynamics` are the factors, 'realisedInflation' and optionally 'outputGap'.
 * In the yearly form they are the factors, and 'realisedInflation' is the one exogenous series.
 */
export interface YieldMacroParameters extends YieldFactorParameters {
  readonly form: YieldMacroForm;
}

/** A form: 'quarterly' when not given. */
export function checkForm(where: string, form: unknown = 'quarterly'): YieldMacroForm {
  return checkChoice(where, 'form', form, ['quarterly', 'yearly']);
}

/** A checked copy. */
export function checkParameters(given: YieldMacroParameters): YieldMacroParameters {
  const where = 'YieldMacroModel';
  checkOptions(where, given, ['form', 'curves', 'dynamics', 'adjustments'], 'parameters');
  const form = checkForm(where, given.form);
  const curves = checkFactorCurves(where, given.curves);
  const dynamics = checkDynamics(where, given.dynamics, 'dynamics');
  const gap = dynamics.variables.includes('outputGap') ? ['outputGap'] : [];
  const [macro, exogenous] = form === 'yearly' ? [[], REALISED_INFLATION] : [[REALISED_INFLATION, ...gap], undefined];
  checkFactorOrder(where, dynamics.variables, [...factorVariables(curves), ...macro]);
  if (dynamics.exogenous?.variables.join() !== exogenous)
    fail('invalid-argument', where, `the ${form} form has ${exogenous ?? 'nothing'} as its exogenous series.`);
  return { form, curves, dynamics, ...checkAdjustments(where, given.adjustments, dynamics) };
}
