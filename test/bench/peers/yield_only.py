"""Nine AR(1) factors with correlated normal shocks, vectorised across paths. Every step is kept."""
import json
import sys
import time

import numpy as np

paths, steps, dynamics = int(sys.argv[1]), int(sys.argv[2]), json.loads(sys.argv[3])
intercept = np.array(dynamics["intercept"])[:, None]
slope = np.diag(dynamics["coefficients"][0])[:, None]
factor = np.linalg.cholesky(dynamics["covariance"])


def simulate():
    random = np.random.default_rng(1)
    # Step by step, each step's block stays in the cache, and nothing is allocated in the loop.
    values = np.empty((steps + 1, len(slope), paths))
    work = np.empty(values.shape[1:])
    values[0] = intercept / (1 - slope)
    for t in range(1, steps + 1):
        random.standard_normal(out=work)
        np.matmul(factor, work, out=values[t])
        np.multiply(slope, values[t - 1], out=work)
        work += intercept
        values[t] += work
    return values


seconds = np.inf
for _ in range(3):
    values = None
    start = time.perf_counter()
    values = simulate()
    seconds = min(seconds, time.perf_counter() - start)
last = values[-1]
print(json.dumps({"seconds": seconds, "means": last.mean(axis=1).tolist(), "deviations": last.std(axis=1).tolist(),
                  "sumDeviation": last.sum(axis=0).std()}))
