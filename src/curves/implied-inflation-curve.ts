import { checkOptions, isRecord } from '../core/check.js';
import type { ModelJSON } from '../core/json.js';
import type { Changes } from '../core/plain-data.js';
import { CairnsCurve } from './cairns-curve.js';
import { InterpolatedCurve } from './interpolated-curve.js';
import { NelsonSiegelCurve, SvenssonCurve } from './nelson-siegel.js';
import { WilkieCurve } from './wilkie-curve.js';
import { YieldCurve, checkCurve } from './yield-curve.js';

/** The two curves, in their stored form. */
export interface ImpliedInflationCurveParameters {
  readonly nominal: ModelJSON;
  readonly real: ModelJSON;
}

type Given = Readonly<Record<'nominal' | 'real', YieldCurve | ModelJSON>>;

const WHERE = 'ImpliedInflationCurve';

function openCurve(name: string, given: unknown): YieldCurve {
  if (given instanceof YieldCurve || !isRecord(given)) return checkCurve(WHERE, given, name);
  const classes: { kind: string; fromJSON(json: unknown): unknown }[] = [
    CairnsCurve,
    ImpliedInflationCurve,
    InterpolatedCurve,
    NelsonSiegelCurve,
    SvenssonCurve,
    WilkieCurve,
  ];
  return checkCurve(WHERE, classes.find(({ kind }) => kind === given.kind)?.fromJSON(given) ?? given, name);
}

/** Nominal less real, in continuous rates. Its discount factor is 1 over the implied growth of prices. */
export class ImpliedInflationCurve extends YieldCurve<ImpliedInflationCurveParameters> {
  static readonly kind = 'ImpliedInflationCurve';
  readonly #nominal: YieldCurve;
  readonly #real: YieldCurve;

  constructor(curves: Given) {
    checkOptions(WHERE, curves, ['nominal', 'real'], 'the curves');
    const [nominal, real] = [openCurve('nominal', curves.nominal), openCurve('real', curves.real)];
    super({ nominal: nominal.toJSON(), real: real.toJSON() });
    this.#nominal = nominal;
    this.#real = real;
  }

  /** A copy with either curve replaced by another, or with some of its stored parameters changed. */
  override with(changes: Changes<ImpliedInflationCurveParameters> | Partial<Given>): this {
    const entries = Object.entries(checkOptions(`${WHERE}.with`, changes, ['nominal', 'real'], 'the changes'));
    const part = (isWhole: boolean): object =>
      Object.fromEntries(entries.filter(([, change]) => change instanceof YieldCurve === isWhole));
    return new ImpliedInflationCurve({ ...super.with(part(false)).parameters, ...part(true) }) as this;
  }

  protected spotRate(maturity: number): number {
    return this.#nominal.spot(maturity) - this.#real.spot(maturity);
  }

  protected forwardRate(maturity: number): number {
    return this.#nominal.forward(maturity) - this.#real.forward(maturity);
  }
}
