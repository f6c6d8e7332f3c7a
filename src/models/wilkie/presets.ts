// The unrounded estimates in Tables 1.1 to 1.9 of Şahin (2010).
import type { WilkieParameters } from './parameters.js';

/** UK 1923–2009, the same with ARCH inflation, and Wilkie's own period, 1923–1994. */
export type WilkiePreset = 'uk-2009' | 'uk-2009-arch' | 'uk-1994';

const UK_2009: WilkieParameters = {
  inflation: { QMU: 0.0429, QA: 0.5779, QSD: 0.0397 },
  wages: { WW1: 0.602, WW2: 0.2693, WMU: 0.02, WSD: 0.0219 },
  dividendYield: { YW: 1.5466, YMU: 0.0372, YA: 0.6297, YSD: 0.157 },
  dividends: { DW: 0.4279, DD: 0.1551, DMU: 0.0111, DY: -0.2142, DB: 0.4477, DSD: 0.0708 },
  longRate: { CD: 0.045, CMU: 0.0223, CA: 0.9117, CY: 0.3729, CSD: 0.2571 },
  // BSD is the figure that counts the cut of 2009 as an ordinary shock.
  shortRate: { BMU: 0.1699, BA: 0.7308, BSD: 0.2951, BI: 2.1881 },
  realYield: { form: 'levels', RMU: 0.0296, RA: 0.95, RBC: 0.0079, RSD: 0.0029 },
};

export const PRESETS: Readonly<Record<WilkiePreset, WilkieParameters>> = {
  'uk-2009': UK_2009,
  'uk-2009-arch': { ...UK_2009, inflation: { QMU: 0.0352, QA: 0.593, QSA: 0.0227, QSB: 0.6336, QSC: 0.0352 } },
  'uk-1994': {
    inflation: { QMU: 0.0473, QA: 0.5773, QSD: 0.0427 },
    wages: { WW1: 0.6021, WW2: 0.2671, WMU: 0.0214, WSD: 0.0233 },
    dividendYield: { YW: 1.794, YMU: 0.0377, YA: 0.5492, YSD: 0.1552 },
    dividends: { DW: 0.5793, DD: 0.1344, DMU: 0.0157, DY: -0.1761, DB: 0.5733, DSD: 0.0671 },
    longRate: { CD: 0.045, CMU: 0.0305, CA: 0.8974, CY: 0.3371, CSD: 0.1853 },
    shortRate: { BMU: 0.2273, BA: 0.742, BSD: 0.1808 },
    realYield: { form: 'logs', RMU: 0.0403, RA: 0.5686, RBC: 0.2234, RSD: 0.0518 },
  },
};
