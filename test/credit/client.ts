import { HouseholdDefaultModel } from 'macrosim';

/** The thesis's borrower. */
export const client = new HouseholdDefaultModel({
  income: 20_000,
  instalment: 7000,
  savings: 5000,
  subsistence: 5000,
  propensity: { income: 0.5, savings: 0.5 },
  shock: { scale: 0.025, degreesOfFreedom: 5 },
});
