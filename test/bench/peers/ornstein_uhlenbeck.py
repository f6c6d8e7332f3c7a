"""Exact monthly steps of an Ornstein-Uhlenbeck process, vectorised over paths and computed in place.

Usage: ornstein_uhlenbeck.py PATHS STEPS   Prints the best of three timings and the last step's moments, as JSON.
"""
import json
import sys
import time

import numpy as np

MEAN, SPEED, VOLATILITY, DT = 0.04, 0.5, 0.02, 1 / 12


def simulate(paths, steps, seed):
    rng = np.random.default_rng(seed)
    slope = np.exp(-SPEED * DT)
    shock = VOLATILITY * np.sqrt((1 - slope**2) / (2 * SPEED))
    values = np.empty((steps + 1, paths))
    values[0] = MEAN
    for t in range(1, steps + 1):
        row = rng.standard_normal(out=values[t])
        row *= shock
        row += MEAN * (1 - slope) + slope * values[t - 1]
    return values


if __name__ == "__main__":
    times = []
    for seed in range(3):
        start = time.perf_counter()
        last = simulate(int(sys.argv[1]), int(sys.argv[2]), seed)[-1].copy()
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(times), "moments": {"value": [last.mean(), last.std()]}}))
