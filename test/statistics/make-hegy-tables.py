"""Writes src/statistics/hegy-quarterly.ts and hegy-monthly.ts. Needs NumPy and a few minutes; no test runs it.

Seasonal random walks are simulated over a grid of lengths and lags, and each quantile of each statistic is
regressed on 1, x, x^2, z and x*z, where x = period/df, z = lags/df and df is the residual degrees of freedom.
Run it from the project's root, then run prettier on the two files.
"""
import numpy as np

PROBABILITIES = np.array([0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99])
GRIDS = {
    4: dict(name="quarterly", draws=50_000, years=[5, 7, 10, 15, 25, 50, 100], lags=[0, 1, 2, 4, 6, 8]),
    12: dict(name="monthly", draws=25_000, years=[5, 7, 10, 20, 50], lags=[0, 3, 12, 24]),
}
CASES = ["none", "constant", "linear", "constantSeasonal", "linearSeasonal"]
STATISTICS = ["zeroFrequency", "nyquist", "harmonic", "seasonal", "all"]
BATCH = 250


def deterministic_basis(period, rows):
    """Orthonormal columns, and for each case those that span its deterministic terms."""
    t = np.arange(rows)
    dummies = (t[:, None] % period == np.arange(1, period)).astype(float)
    basis = np.linalg.qr(np.column_stack([np.ones(rows), dummies, t]))[0]
    trend = (t - t.mean()) / np.linalg.norm(t - t.mean())
    spans = [[], [0], [0, period + 1], list(range(period)), list(range(period + 1))]
    return np.column_stack([basis, trend]), spans


def simulate(random, period, rows, lags):
    """One batch of statistics by (case, lags, df). Large values reject: t is negated, and F is rooted."""
    length = period + lags + rows
    shocks = random.standard_normal((BATCH, -(-length // period), period))
    walk, shocks = shocks.cumsum(axis=1).reshape(BATCH, -1), shocks.reshape(BATCH, -1)
    lagged = lambda values, k: values[:, length - rows - k : length - k]
    columns = [lagged(shocks, k + 1) for k in range(lags)] + [lagged(walk, k + 1) for k in range(period)]
    data = np.stack([*columns, lagged(shocks, 0)], axis=1)
    angles = 2 * np.pi * np.arange(1, period + 1) / period
    waves = [f(j * angles) for j in range(1, period // 2) for f in (np.cos, np.sin)]
    data[:, lags:-1] = np.array([np.cos(0 * angles), np.cos(period / 2 * angles), *waves]) @ data[:, lags:-1]
    basis, spans = deterministic_basis(period, rows)
    whole, projections = data @ data.transpose(0, 2, 1), data @ basis
    for case, span in zip(CASES, spans):
        df = rows - period - len(span) - lags
        if df < 2 * period + 2 or lags > df / 2:
            continue
        gram = whole - projections[:, :, span] @ projections[:, :, span].transpose(0, 2, 1)
        factor = np.linalg.cholesky(gram)[:, lags:, lags:]
        scores = factor[:, -1, :-1] / factor[:, -1, -1:] * np.sqrt(df)
        inverse = np.linalg.inv(factor[:, :-1, :-1])
        v = np.einsum("nij,nij->nj", inverse, inverse)
        t = np.einsum("nij,ni->nj", inverse, scores) / np.sqrt(v)
        rho = np.einsum("nij,nij->nj", inverse[:, :, 2::2], inverse[:, :, 3::2]) / np.sqrt(v[:, 2::2] * v[:, 3::2])
        pairs = (t[:, 2::2] ** 2 + t[:, 3::2] ** 2 - 2 * rho * t[:, 2::2] * t[:, 3::2]) / (2 * (1 - rho**2))
        joint = [np.mean(scores[:, 1:] ** 2, axis=1), np.mean(scores**2, axis=1)]
        yield (case, lags, df), [-t[:, 0], -t[:, 1], np.sqrt(pairs).ravel(), *np.sqrt(joint)]


for period, grid in GRIDS.items():
    random = np.random.default_rng(period)
    cells = {case: [] for case in CASES}
    for years in grid["years"]:
        drawn = {}
        for lags in grid["lags"] * (grid["draws"] // BATCH):
            for key, values in simulate(random, period, years * period, lags):
                drawn.setdefault(key, []).append(values)
        for (case, lags, df), batches in drawn.items():
            x, z = period / df, lags / df
            quantiles = [np.quantile(np.concatenate(values), 1 - PROBABILITIES) for values in zip(*batches)]
            cells[case].append(([1, x, x * x, z, x * z], np.concatenate(quantiles)))

    lines = [
        f"// Written by test/statistics/make-hegy-tables.py, from {grid['draws']:,} seasonal random walks for each length and lag.",
        "import type { HegyTable } from './hegy-probability.js';",
    ]
    # One constant a case, so that a bundler keeps only those in use.
    constants = {case: case.replace("Seasonal", "_seasonal").upper() for case in CASES}
    for case in CASES:
        design, quantiles = (np.array(part) for part in zip(*cells[case]))
        surface = np.linalg.lstsq(design, quantiles, rcond=None)[0]
        errors = (quantiles - design @ surface).reshape(len(design), len(STATISTICS), -1)
        print(period, case, "root mean square error at 5%:", np.sqrt(np.mean(errors[:, :, 4] ** 2, axis=0)).round(3))
        lines.append(f"\nexport const {constants[case]}: HegyTable[string] = {{")
        for name, block in zip(STATISTICS, np.split(np.rint(1000 * surface).astype(int), len(STATISTICS), axis=1)):
            lines.append(f"{name}: {block.tolist()},")
        lines.append("};")
    members = ", ".join(f"{case}: {constant}" for case, constant in constants.items())
    lines.append(f"\nexport const {grid['name'].upper()}_TABLE: HegyTable = {{ {members} }};\n")
    with open(f"src/statistics/hegy-{grid['name']}.ts", "w") as file:
        file.write("\n".join(lines))
