// Which lags an equation has, and how their coefficients are tied together.
import { checkChoice, checkInteger } from '../../core/check.js';
import { fail } from '../../core/error.js';
import type { TimeSeries } from '../../series/time-series.js';
import { LONGEST_LAG } from './equation.js';

/** 'free' gives each lag its own coefficient; 'multiplicative' makes them products of a regular and a seasonal factor. */
export type SeasonalForm = 'free' | 'multiplicative';

export interface Terms {
  /** In the order of the regression's columns, after the intercept. */
  readonly lags: readonly number[];
  /** Left out when the lags were listed one by one. */
  readonly orders?: Orders;
  readonly isMultiplicative: boolean;
}

export interface Orders {
  readonly order: number;
  readonly seasonalOrder: number;
}

export interface Season {
  /** Steps in a season's cycle; left out when there are no seasonal terms. */
  readonly period: number | undefined;
  readonly form: SeasonalForm;
}

/**
 * The lags l + i·period for l up to `order` and i up to `seasonalOrder`. Lag (l, i) takes column l·(seasonalOrder + 1) + i,
 * with the intercept in the place of lag 0, so that a lower order is the first columns of a higher one.
 */
export function termsOf({ order, seasonalOrder }: Orders, { period = 0, form }: Season): Terms {
  const lags: number[] = [];
  for (let l = 0; l <= order; l++) for (let i = 0; i <= seasonalOrder; i++) lags.push(l + i * period);
  return {
    lags: lags.slice(1),
    orders: { order, seasonalOrder },
    isMultiplicative: form === 'multiplicative' && order > 0 && seasonalOrder > 0,
  };
}

/** Lags listed one by one. */
export function listedTerms(lags: readonly number[]): Terms {
  return { lags, isMultiplicative: false };
}

/** How many numbers the lag coefficients are made from. */
export function slopeCount({ lags, orders, isMultiplicative }: Terms): number {
  return isMultiplicative && orders ? orders.order + orders.seasonalOrder : lags.length;
}

/** An order: a whole number from 0. */
export function checkOrder(where: string, name: string, order: unknown): number {
  return checkInteger(where, name, order, { min: 0, max: LONGEST_LAG });
}

/** Checks `period` and `form` against the orders that they are to go with. The period defaults to a year of the data. */
export function checkSeason(
  where: string,
  data: TimeSeries,
  options: { readonly period?: number; readonly form?: SeasonalForm },
  orders: readonly Orders[],
): Season {
  const form = checkChoice(where, 'form', options.form ?? 'free', ['free', 'multiplicative']);
  const given =
    options.period === undefined
      ? undefined
      : checkInteger(where, 'period', options.period, { min: 1, max: LONGEST_LAG });
  const seasonal = orders.filter(({ seasonalOrder }) => seasonalOrder > 0);
  if (seasonal.length === 0) return { period: undefined, form };
  const period = given ?? (data.frequency === 'monthly' ? 12 : data.frequency === 'quarterly' ? 4 : undefined);
  if (period === undefined) {
    const kind = data.isDated ? data.frequency : 'undated';
    fail(
      'invalid-argument',
      where,
      `seasonal terms on ${kind} data need a period: the steps in one cycle, such as 12.`,
    );
  }
  for (const { order, seasonalOrder } of seasonal) {
    if (order >= period) {
      const remedy = 'With seasonal terms the order must be below the period.';
      fail('invalid-argument', where, `an order of ${order} overlaps the seasonal lags of period ${period}. ${remedy}`);
    }
    const longest = order + seasonalOrder * period;
    if (longest > LONGEST_LAG)
      fail('too-large', where, `lag ${longest} is past the limit of ${LONGEST_LAG}. Lower the seasonal order.`);
  }
  return { period, form };
}
