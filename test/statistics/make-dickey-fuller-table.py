"""Prints the simulated rows of src/statistics/dickey-fuller-distribution.ts. Needs NumPy; no test runs it.

Random walks are simulated over a grid of lengths, and each quantile of the t statistic is regressed on 1, 1/n and
1/n^2. The 1%, 5% and 10% points are printed as a check: the library takes those from MacKinnon (2010).
"""
import numpy as np

PROBABILITIES = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99]
LENGTHS = np.array([10, 14, 20, 30, 50, 100, 250, 500])
DRAWS, BATCH = 1_000_000, 10_000


def statistics(random, rows):
    """One batch of t statistics for each trend: none, constant and linear."""
    shocks = random.standard_normal((BATCH, rows))
    level = shocks.cumsum(axis=1) - shocks
    basis = np.linalg.qr(np.column_stack([np.ones(rows), np.arange(rows)]))[0]
    a, b = level @ basis, shocks @ basis
    products = lambda x, y: np.einsum("ij,ij->i", x, y)
    whole = [products(level, level), products(level, shocks), products(shocks, shocks)]
    for terms in range(3):
        x, y = a[:, :terms], b[:, :terms]
        xx, xy, yy = whole[0] - products(x, x), whole[1] - products(x, y), whole[2] - products(y, y)
        yield xy / np.sqrt((xx * yy - xy**2) / (rows - terms - 1))


random = np.random.default_rng(1)
points = np.array(
    [
        np.quantile(np.hstack([list(statistics(random, n)) for _ in range(DRAWS // BATCH)]), PROBABILITIES, axis=1)
        for n in LENGTHS
    ]
)
for k, trend in enumerate(["none", "constant", "linear"]):
    print(trend)
    for p, row in zip(PROBABILITIES, np.polyfit(1 / LENGTHS, points[:, :, k], 2)[::-1].T):
        print(f"  [{row[0]:.3f}, {row[1]:.2f}, {row[2]:.1f}], // {p}")
