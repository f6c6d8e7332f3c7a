"""A two-regime SETAR of order 2 and delay 2, vectorised across paths, with every step stored.

Usage: setar_simulation.py PATHS STEPS
Prints the best time of three and the last step's mean and standard deviation, as JSON.
"""
import json
import sys
import time

import numpy as np

THRESHOLD, START = 3.31, 3.0
# One column a regime: the lynx model.
INTERCEPT, LAG1, LAG2, SIGMA = np.array([[0.588, 1.166], [1.264, 1.599], [-0.428, -1.012], [0.184, 0.225]])


def simulate(paths, steps, seed):
    """Time runs down the rows, so each step works on contiguous memory. Look-ups beat np.where on a random mask."""
    random = np.random.default_rng(seed)
    values = np.empty((steps + 2, paths))
    values[:2] = START
    for t in range(2, steps + 2):
        regime = (values[t - 2] > THRESHOLD).astype(np.intp)
        row = random.standard_normal(out=values[t])
        row *= SIGMA[regime]
        row += INTERCEPT[regime]
        row += LAG1[regime] * values[t - 1]
        row += LAG2[regime] * values[t - 2]
    return values[1:]


if __name__ == "__main__":
    best = np.inf
    for seed in range(3):
        start = time.perf_counter()
        values = simulate(*map(int, sys.argv[1:3]), seed)
        best = min(best, time.perf_counter() - start)
        moments = [values[-1].mean(), values[-1].std()]
        del values
    print(json.dumps({"seconds": best, "moments": moments}))
