"""Cairns curves for a ragged panel, by NumPy's lstsq on each row. The argument says where the gaps lie."""
import json
import sys
import time

import numpy as np

DATES, MATURITIES = 8000, 50
day, column = np.arange(DATES)[:, None], np.arange(MATURITIES)[None, :]
years = 0.5 * (column + 1)
rates = (0.05 + 0.02 * np.sin(day / 700) - 0.02 * np.cos(day / 300) * np.exp(-years / 4)
         + 1e-4 * np.sin(day + 7 * column * column))
if sys.argv[1] == "ends":
    rates[(column < day * 7 % 5) | (column >= MATURITIES - day * 11 % 17)] = np.nan
else:
    rates[(day * 50 + column) ** 2 % 1000003 % 10 == 0] = np.nan


def fit():
    x = years.T * np.array([0.2, 0.4, 0.8, 1.6])
    design = np.hstack([np.ones((MATURITIES, 1)), -np.expm1(-x) / x])
    known = ~np.isnan(rates)
    coefficients = np.empty((DATES, 5))
    for i in range(DATES):
        coefficients[i] = np.linalg.lstsq(design[known[i]], rates[i, known[i]], rcond=None)[0]
    return coefficients, np.sqrt(np.nanmean((rates - coefficients @ design.T) ** 2, axis=1))


seconds = np.inf
for _ in range(10):
    start = time.perf_counter()
    coefficients, rmse = fit()
    seconds = min(seconds, time.perf_counter() - start)
print(json.dumps({"seconds": seconds, "rmse": rmse.tolist(), "coefficients": coefficients[::100].ravel().tolist()}))
