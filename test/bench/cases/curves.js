import { CairnsCurve, YieldOnlyModel, YieldPanel } from 'macrosim';
import { HUGE_PAGES, bestOf, peerPath, pythonPeer } from '../harness.js';

const range = (length) => Array.from({ length }, (_, i) => i);

const GAPS = {
  // The shortest and longest bonds come and go, as in central banks' data: 85 patterns, a new one each day.
  ends: (day, column) => column < (day * 7) % 5 || column >= 50 - ((day * 11) % 17),
  // A tenth of the rates, anywhere: hardly two days share a factorisation.
  anywhere: (day, column) => ((day * 50 + column) ** 2 % 1000003) % 10 === 0,
};

function dailyPanel(gaps) {
  const maturities = range(50).map((column) => 0.5 * (column + 1));
  const rate = (day, years, column) =>
    0.05 +
    0.02 * Math.sin(day / 700) -
    0.02 * Math.cos(day / 300) * Math.exp(-years / 4) +
    1e-4 * Math.sin(day + 7 * column * column);
  return YieldPanel.from({
    dates: range(8000).map((day) => new Date(Date.UTC(1990, 0, 1 + day)).toISOString().slice(0, 10)),
    maturities,
    rates: range(8000).map((day) => maturities.map((years, j) => (GAPS[gaps](day, j) ? NaN : rate(day, years, j)))),
  });
}

const within = (a, b, tolerance) => a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) < tolerance);

function panelFit(gaps, name, target) {
  return {
    name: `Curves: Cairns panel fit, 8,000 × 50, ${name}`,
    run() {
      const panel = dailyPanel(gaps);
      return bestOf(
        10,
        () => CairnsCurve.fitPanel(panel),
        ({ rmse, curves }) => ({
          rmse: [...rmse],
          coefficients: curves.filter((_, i) => i % 100 === 0).flatMap((curve) => curve.parameters.coefficients),
        }),
      );
    },
    peer: pythonPeer('NumPy lstsq', peerPath('cairns_panel.py'), [gaps]),
    agree: (ours, theirs) =>
      within(ours.rmse, theirs.rmse, 1e-14) && within(ours.coefficients, theirs.coefficients, 1e-10),
    target,
  };
}

const [paths, steps] = [10_000, 600];
const curves = ['nominal', 'inflation', 'real'];
const dynamics = {
  variables: curves.flatMap((curve) => ['Level', 'Slope', 'Curvature'].map((factor) => curve + factor)),
  intercept: range(9).map((i) => 1e-4 * (i - 4)),
  coefficients: [range(9).map((i) => range(9).map((j) => (i === j ? [0.99, 0.96, 0.86][i % 3] : 0)))],
  covariance: range(9).map((i) => range(9).map((j) => (3e-4 * 0.5 ** Math.abs(i - j)) / 2 ** ((i % 3) + (j % 3)))),
};
const shape = {
  maturities: [1, 10, 25],
  mean: [0.02, 0.03, 0.03],
  loadings: [
    [0.1, 0.1, 0.1],
    [-0.2, 0, 0.1],
    [-0.1, 0.1, -0.1],
  ],
};

function lastStep(scenarios) {
  const total = scenarios.derive('sum', (path) =>
    dynamics.variables.map(path).reduce((sum, values) => sum.map((value, t) => value + values[t])),
  );
  return {
    means: dynamics.variables.map((name) => scenarios.mean(name)[steps]),
    deviations: dynamics.variables.map((name) => scenarios.standardDeviation(name)[steps]),
    sumDeviation: total.standardDeviation('sum')[steps],
  };
}

const yieldOnly = {
  name: 'Curves: yield-only simulation, 10,000 × 600, nine factors',
  run() {
    const model = new YieldOnlyModel({ curves: Object.fromEntries(curves.map((name) => [name, shape])), dynamics });
    return bestOf(3, () => model.simulate({ paths, steps }), lastStep);
  },
  peer: pythonPeer('NumPy', peerPath('yield_only.py'), [paths, steps, JSON.stringify(dynamics)]),
  // Four standard errors of the difference between two runs. The deviation of the sum checks the correlations.
  agree: (ours, theirs) =>
    ours.means.every((mean, i) => Math.abs(mean - theirs.means[i]) < 4 * theirs.deviations[i] * Math.sqrt(2 / paths)) &&
    [...ours.deviations, ours.sumDeviation].every(
      (deviation, i) => Math.abs(deviation / (theirs.deviations[i] ?? theirs.sumDeviation) - 1) < 4 / Math.sqrt(paths),
    ),
  target: 1,
};

export default [
  panelFit('ends', 'ragged ends', 5),
  panelFit('anywhere', 'gaps anywhere'),
  yieldOnly,
  { ...yieldOnly, name: `${yieldOnly.name}, huge pages`, env: HUGE_PAGES },
];
