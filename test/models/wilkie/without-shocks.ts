/** A whole Wilkie model with every standard deviation at 0. */
export const withoutShocks = (model) =>
  model.with({
    inflation: { QSD: 0 },
    wages: { WSD: 0 },
    dividendYield: { YSD: 0 },
    dividends: { DSD: 0 },
    longRate: { CSD: 0 },
    shortRate: { BSD: 0 },
    realYield: { RSD: 0 },
  });
