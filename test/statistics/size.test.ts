// Under its null hypothesis each test rejects as often as its level says, and under an alternative nearly always.
import { describe, expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/distributions.js';
import { archTest } from '../../src/statistics/arch-test.js';
import { breuschGodfreyTest } from '../../src/statistics/breusch-godfrey.js';
import { hegyTest } from '../../src/statistics/hegy.js';
import { kpssTest } from '../../src/statistics/kpss.js';
import { ksTest } from '../../src/statistics/ks-test.js';
import { ljungBoxTest } from '../../src/statistics/ljung-box.js';
import { jarqueBeraTest, linMudholkarTest } from '../../src/statistics/normality.js';
import { adfTest, phillipsPerronTest } from '../../src/statistics/unit-root.js';
import { drawer, expectSize, rejectionRates } from './samples.js';

const skewed = (values) => values.map((z) => Math.exp(z / 2));
const clustered = (values) => values.map((z, t) => z * (Math.floor(t / 25) % 2 ? 4 : 1));
const onOwnLag = (y) => breuschGodfreyTest(y.subarray(1), { lags: 4, regressors: y.subarray(0, -1) });
const [walk, noise, persistent] = [1, 0, 0.7].map((phi) => (draw) => draw(200, phi));

describe.each([
  ['ADF', (y) => adfTest(y, { lags: 2 }), walk, persistent],
  ['ADF, no constant', (y) => adfTest(y, { lags: 2, trend: 'none' }), walk, persistent],
  ['ADF, trend and chosen lags', (y) => adfTest(y, { trend: 'linear', maxLags: 4 }), walk, persistent],
  ['Phillips-Perron', phillipsPerronTest, walk, persistent],
  ['KPSS', kpssTest, noise, (draw) => draw(2000, 1)],
  ['KPSS, trend', (y) => kpssTest(y, { trend: 'linear', lags: 4 }), noise, walk],
  ['Ljung-Box', ljungBoxTest, noise, persistent],
  ['Jarque-Bera', jarqueBeraTest, noise, (draw) => skewed(draw(200))],
  ['Lin-Mudholkar', linMudholkarTest, noise, (draw) => skewed(draw(200))],
  ['ARCH-LM', (y) => archTest(y, { lags: 4 }), noise, (draw) => clustered(draw(400))],
  ['Breusch-Godfrey', onOwnLag, persistent, (draw) => draw(200, 0.6, 2)],
  ['one-sample KS', (y) => ksTest(y.subarray(0, 40), normalCdf), noise, (draw) => skewed(draw(40))],
  ['Lilliefors', (y) => ksTest(y, 'normal'), (draw) => draw(80), (draw) => skewed(draw(200))],
  [
    'two-sample KS',
    (y) => ksTest(y.subarray(0, 47), y.subarray(47, 108)),
    noise,
    (draw) => draw(108).map((z, t) => z + t / 30),
  ],
])('%s', (name, run, underNull, underAlternative) => {
  const draw = drawer(name);
  test('size', () => expectSize(1500, () => run(underNull(draw)).pValue));
  test('power', () => expect(rejectionRates(50, () => run(underAlternative(draw)).pValue)[0]).toBeGreaterThan(0.85));
});

test.each([
  [4, 40, 1500, { lags: 1 }],
  [4, 120, 1000, { lags: 3, trend: 'linear' }],
  [4, 80, 1000, { lags: 0, trend: 'none' }],
  [4, 80, 1000, { lags: 2, seasonalDummies: false }],
  [12, 120, 600, { lags: 2 }],
  [12, 180, 400, { lags: 0, trend: 'linear', seasonalDummies: false }],
] as const)('size of every HEGY statistic, period %d, %d values', (period, n, draws, options) => {
  const draw = drawer(`HEGY ${period} ${n}`);
  expectSize(draws, () => {
    const { zeroFrequency, nyquist, harmonics, seasonal, all } = hegyTest(draw(n, 1, period), { period, ...options });
    return [zeroFrequency, nyquist, ...harmonics, seasonal, all].map(({ pValue }) => pValue);
  });
});
