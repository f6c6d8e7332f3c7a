import { YEAR_ON_YEAR } from '../../series/measure.js';

/** What the model's two rates of inflation measure. */
export const MEASURES = { inflation: YEAR_ON_YEAR, wageInflation: YEAR_ON_YEAR };
