// A bond that is bought on one step's curve and sold on the next.

/** Both methods take a curve's discount factors at `maturities`, and give a price for 1 of face value. */
export interface RolledBond {
  /** Years. */
  readonly maturities: readonly number[];
  /** The price of a new bond. */
  buy(discounts: Float64Array): number;
  /** The price of the bond last bought, one step later, with what it has paid meanwhile. */
  sell(discounts: Float64Array): number;
}

/** Years that differ by less than this differ by rounding, as 1/12 and 1 − 11/12 do. */
const ROUNDING = 1e-9;

/** The fund grows by v(t + dt, n − dt)/v(t, n). */
export function zeroCouponBond(maturity: number, dt: number): RolledBond {
  return {
    maturities: [maturity, Math.max(0, maturity - dt)],
    buy: (discounts) => discounts[0],
    sell: (discounts) => discounts[1],
  };
}

/**
 * A bond whose coupon is the curve's `parYield`: coupons count back from maturity, and a short first period pays pro
 * rata. One that falls within the step earns the forward rate to the step's end, as fixed when the bond is bought.
 */
export function parBond(maturity: number, dt: number, couponsPerYear: number): RolledBond {
  const count = Math.max(1, Math.ceil(maturity * couponsPerYear - ROUNDING));
  // The last payment comes first.
  const dues = Array.from({ length: count }, (_, k) => maturity - k / couponsPerYear);
  const periods = Float64Array.from(dues, (due) => Math.min(due, 1 / couponsPerYear));
  const unpaid = Math.max(1, dues.filter((due) => due > dt - ROUNDING).length);
  const maturities = [...dues];
  const positionOf = (years: number): number => {
    const known = maturities.findIndex((own) => Math.abs(own - years) < ROUNDING);
    return known >= 0 ? known : maturities.push(years) - 1;
  };
  const sold = Int32Array.from({ length: unpaid }, (_, k) => positionOf(Math.max(0, dues[k] - dt)));
  const stepEnd = unpaid < count ? positionOf(dt) : 0;
  const held = { coupon: NaN, reinvested: NaN };

  return {
    maturities,
    buy(discounts) {
      let withinStep = 0;
      for (let k = unpaid; k < count; k++) withinStep += periods[k] * discounts[k];
      let annuity = withinStep;
      for (let k = 0; k < unpaid; k++) annuity += periods[k] * discounts[k];
      held.coupon = (1 - discounts[0]) / annuity;
      held.reinvested = withinStep / discounts[stepEnd];
      return 1;
    },
    sell(discounts) {
      let annuity = held.reinvested;
      for (let k = 0; k < unpaid; k++) annuity += periods[k] * discounts[sold[k]];
      return held.coupon * annuity + discounts[sold[0]];
    },
  };
}
