import { checkNumber, checkNumbers, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { type DataTraits, TRAIT_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import type { Measure } from '../../series/inflation-options.js';
import { describeMeasure, essentialMeasure } from '../../series/measure.js';

/** The weak pull of one variable toward its own mean. */
export interface WeakReversion {
  /** A continuously compounded rate a year, in decimals. It plays no part at a speed of 0. */
  readonly mean: number;
  /** The pull a year, as in an Ornstein-Uhlenbeck process; 0 turns it off. */
  readonly speed: number;
}

/** Inflation and the interest rate at one date: continuously compounded rates a year, in decimals. */
export interface RealRateState {
  readonly inflation: number;
  readonly interestRate: number;
}

/** The parameters of `RealRateBootstrap`. `measure` is that of inflation, and must be a rate a year. */
export interface RealRateBootstrapParameters extends DataTraits {
  /** Years a step: the spacing of the innovations. */
  readonly dt: number;
  readonly inflation: WeakReversion;
  readonly interestRate: WeakReversion;
  /** The target of the interest rate less inflation, and the years in which its pull alone halves the gap. */
  readonly realRate: { readonly mean: number; readonly halfLife: number };
  /** μ, from 0 to 1: the share of the real rate's correction made by inflation. The interest rate makes the rest. */
  readonly split: number;
  /** The shocks to draw from. Position i of both belongs to one date. They are used as given, so centre them. */
  readonly innovations: { readonly inflation: readonly number[]; readonly interestRate: readonly number[] };
}

const WHERE = 'RealRateBootstrap';

function checkWeakReversion(name: string, given: WeakReversion): WeakReversion {
  const { mean, speed } = checkOptions(WHERE, given, ['mean', 'speed'], name);
  return {
    mean: checkNumber(WHERE, `${name}.mean`, mean),
    speed: checkNumber(WHERE, `${name}.speed`, speed, { min: 0 }),
  };
}

/** Refuses inflation by the period, which can be neither set against an interest rate nor grown over `dt` years. */
export function checkRateAYear(where: string, measure: Measure | undefined, dt: number): void {
  if (!measure || measure.annualise || essentialMeasure(measure, dt).over === 'year') return;
  fail(
    'incompatible',
    where,
    `inflation is ${describeMeasure(measure)}, but the model takes a rate a year. Make it with inflation({ over: 'period', annualise: true }) or inflation({ over: 'year' }).`,
  );
}

/** A warning if inflation is known to be a simple rate. */
export function compoundingWarnings({ measure }: RealRateBootstrapParameters): Warning[] {
  const message =
    'Inflation is a simple rate, but the model takes it as continuously compounded, so priceIndex rises too fast. Fit inflation.logRate(), and the same of the interest rate.';
  return measure?.compounding === 'simple' ? [{ code: 'other-measure', message }] : [];
}

/** A checked copy. */
export function checkParameters(parameters: RealRateBootstrapParameters): RealRateBootstrapParameters {
  const known = ['inflation', 'interestRate', 'realRate', 'split', 'innovations', ...TRAIT_KEYS];
  const given = checkOptions(WHERE, parameters, known, 'parameters');
  const { mean, halfLife } = checkOptions(WHERE, given.realRate, ['mean', 'halfLife'], 'realRate');
  const pool = checkOptions(WHERE, given.innovations, ['inflation', 'interestRate'], 'innovations');
  const inflation = checkNumbers(WHERE, 'innovations.inflation', pool.inflation);
  if (inflation.length === 0) fail('invalid-argument', WHERE, 'innovations is empty. Give at least one pair to draw.');
  const dt = checkNumber(WHERE, 'dt', given.dt, { above: 0, hint: 'It is the years a step: 1 / 4 for quarters.' });
  const traits = checkTraits(WHERE, given);
  checkRateAYear(WHERE, traits.measure, dt);
  return {
    ...traits,
    dt,
    inflation: checkWeakReversion('inflation', given.inflation),
    interestRate: checkWeakReversion('interestRate', given.interestRate),
    realRate: {
      mean: checkNumber(WHERE, 'realRate.mean', mean),
      halfLife: checkNumber(WHERE, 'realRate.halfLife', halfLife, { above: 0 }),
    },
    split: checkNumber(WHERE, 'split', given.split, { min: 0, max: 1 }),
    innovations: {
      inflation,
      interestRate: checkNumbers(WHERE, 'innovations.interestRate', pool.interestRate, { length: inflation.length }),
    },
  };
}
