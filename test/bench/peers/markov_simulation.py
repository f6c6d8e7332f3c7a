"""A two-regime AR(1) simulated in NumPy, a step at a time across all paths.

Usage: markov_simulation.py PATHS STEPS MODEL_JSON   Prints the best of three timings and the final moments, as JSON.
Steps run down the rows, so that each is contiguous; the regime takes one byte, and nothing is allocated twice.
"""
import json
import sys
import time

import numpy as np

paths, steps = int(sys.argv[1]), int(sys.argv[2])
model = json.loads(sys.argv[3])
intercept = np.array([regime["intercept"] for regime in model["regimes"]])
slope = np.array([regime["coefficients"][0] for regime in model["regimes"]])
sigma = np.array([regime["sigma"] for regime in model["regimes"]])
to_high = np.array([row[1] for row in model["transitions"]])


def simulate(seed):
    random = np.random.Generator(np.random.SFC64(seed))
    values = np.empty((steps + 1, paths))
    regimes = np.empty((steps + 1, paths), dtype=np.int8)
    values[0], regimes[0] = 0.05, 0
    regime = np.zeros(paths, dtype=np.intp)
    uniform = np.empty(paths)
    for step in range(1, steps + 1):
        random.random(out=uniform)
        regimes[step] = uniform < to_high.take(regime)
        regime[:] = regimes[step]
        row = random.standard_normal(out=values[step])
        row *= sigma.take(regime)
        row += intercept.take(regime)
        row += slope.take(regime) * values[step - 1]
    return values, regimes


times = []
for seed in range(3):
    values = regimes = None
    start = time.perf_counter()
    values, regimes = simulate(seed)
    times.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(times), "mean": values[-1].mean(), "deviation": values[-1].std(), "high": regimes[-1].mean()}))
